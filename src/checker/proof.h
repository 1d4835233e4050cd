/* The checker of proofs. It needs the C library alone, and computes in whole numbers. docs/proofs.md gives
 * the format and the argument; its numbered steps are named in the comments here.
 *
 * read.c turns the text into a Proof, check.c takes steps 1 to 4, and leaf.c takes steps 5 and 6. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define PROOF_VERSION 2

#define PROOF_MAX_BYTES ((size_t)256 << 20)
#define PROOF_MAX_SIDE 8192
#define PROOF_MAX_PIXELS 16800000
#define PROOF_MAX_K 1000
#define PROOF_MAX_RECTS 2000
#define PROOF_MAX_COST 1000
#define PROOF_MAX_SIZES 32
#define PROOF_MAX_DEPTH 10000
#define PROOF_MAX_LEAVES 500000
#define PROOF_MAX_WORK 1000000000000LL /* leaves × cells × rows of cells */

/* No number is larger. A long long holds more than nine times as much. */
#define PROOF_MAX_NUMBER 999999999999999999LL

/* Stands for null in the first line. */
#define PROOF_NULL (-1)

/* Holds the pixels or cells with left <= x < right and top <= y < bottom. */
typedef struct {
  int left, top, right, bottom;
} ProofRect;

typedef enum {
  PROOF_SHAPE,
  PROOF_SOFT,
  PROOF_KEEP_OUT,
  PROOF_MUST_COVER,
  PROOF_IGNORE,
  PROOF_PLANES
} ProofPlane;

typedef enum { PROOF_LEAF, PROOF_PAIR, PROOF_FIX, PROOF_TAKE, PROOF_CELL } ProofKind;

typedef struct {
  ProofKind kind;
  int line;

  ProofRect first, second; /* the two cells of a pair; or one cell or rectangle, and nothing */
  int yes, no; /* the nodes below: together and apart, with the rectangle and without, or covered and bare */

  int scale;          /* a leaf's prices count units of 2^-scale */
  long long fee;      /* the price of a rectangle */
  const char *prices; /* where those of the cells stand in the text */
} ProofNode;

typedef struct {
  /* The claim. */
  int version, k;
  long long lower_bound, error; /* under "fewest", the bound counts rectangles */

  /* The problem. A rule that is not in force has a value that rules nothing out. */
  int width, height;
  bool inside, cover, overlap, fewest;
  int uncovered_cost, overflow_cost;
  int min_width, max_width, min_height, max_height;
  int min_aspect[2], max_aspect[2];          /* width to height */
  int sizes[PROOF_MAX_SIZES][2], size_count; /* width and height */
  int snap, pad;
  unsigned char *planes[PROOF_PLANES]; /* a byte for each pixel, row by row; NULL if absent */

  /* The blanket: first the pins, then the others. */
  ProofRect rects[PROOF_MAX_RECTS];
  int pin_count, rect_count;

  /* The grid: the pixel positions of the edges of its cells. */
  int columns, rows;
  int xs[PROOF_MAX_SIDE + 1], ys[PROOF_MAX_SIDE + 1];

  /* The tree, whose root is the first node. */
  ProofNode *nodes;
  int node_count, leaf_count;

  const char *end; /* of the text */
} Proof;

/* What the caller and the checker tell each other. All fields may be zero at first. */
typedef struct {
  const char *(*translate)(const char *format);
  bool (*should_stop)(void *data); /* asked now and then; a check that is stopped has failed */
  void *data;
  char reason[512]; /* why the proof was refused */
} ProofReport;

/* NULL if the text is malformed, or is past a limit. The text must last as long as the proof. */
Proof *proof_read(const char *text, size_t size, ProofReport *report);
void proof_free(Proof *proof);

/* Fills in a leaf's price for each cell, row by row. */
void proof_read_prices(const Proof *proof, const ProofNode *leaf, long long *prices);

/* Whether the claim follows. */
bool proof_check(const Proof *proof, ProofReport *report);

/* Sets the reason, and returns false. */
bool proof_refuse(ProofReport *report, const char *format, ...) __attribute__((format(printf, 2, 3)));
