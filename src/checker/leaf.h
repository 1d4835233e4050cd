/* What check.c knows when it reaches a node of the tree, and what it asks leaf.c there. */
#pragma once

#include "proof.h"

/* A cell of the grid, or a single pixel, for the rectangles other than pins. */
typedef struct {
  long long gain; /* by how much covering it lowers the error */
  long long bare; /* the part of that which only its first rectangle gains */
  bool is_closed; /* they must not cover it */
  bool is_required;
  unsigned short taken; /* how many taken rectangles hold it */
} Cell;

/* What is left of it for a further rectangle. */
static inline Cell proof_cell_left(Cell cell) {
  return cell.taken > 0 ? (Cell){.gain = cell.gain - cell.bare} : cell;
}

/* A decision, and the ones above it in the tree. */
typedef struct Decision {
  const ProofNode *node;
  bool is_yes;
  ProofRect core; /* of a rectangle to take: the smallest around its overflow, or an empty one */
  const struct Decision *above;
} Decision;

typedef struct {
  const Proof *proof;
  ProofReport *report;
  long long magnitude; /* what all pixels add if bare and if covered. It is below 2^53. */
  long long excluded;  /* every error is to be proved greater than this, which is from 0 to the magnitude */
  Cell *cells;         /* those under a fixed rectangle are closed */

  /* For each horizontal edge and each column, over the cells above the edge: */
  long long *positive, *negative; /* the sums of the worths of either sign */
  unsigned short *closed;         /* the number of closed cells */

  /* Working memory. */
  long long *sums; /* for each vertical edge */
  int *queue;      /* for each vertical edge */
  unsigned sets;   /* of bands, that have been looked at */
} Checker;

/* The blankets that a node stands for. */
typedef struct {
  const Decision *decisions;
  int spare;       /* how many rectangles they may have besides pins and fixed or taken ones */
  long long error; /* with the pins and the fixed rectangles alone, from 0 to the magnitude */
} Branch;

bool proof_limits_size(const Proof *proof);
bool proof_allows_size(const Proof *proof, long long width, long long height);

/* Whether a rectangle of cells has an allowed size and obeys @decisions. It may still cover a closed cell. */
bool proof_allows(const Proof *proof, const Decision *decisions, ProofRect rect);

/* Whether every blanket of @branch has an error above the excluded one. */
bool proof_check_leaf(Checker *checker, Branch branch, const ProofNode *leaf);
