/* An order of the columns in which the normal matrix factors cheaply: nested dissection.
 *
 * Columns on the two sides of a straight cut never overlap, so each side can be eliminated alone, and the
 * columns that cross the cut afterwards. Cutting the sides again gives a tree of fronts: small dense blocks
 * of columns that are eliminated together. */
#pragma once

#include "exact/numeric/lattice.h"

/* The most columns that one front eliminates. More are a chain of fronts, so that threads can share them. */
#define RBP_FRONT_WIDTH 128

/* A column's rank is its place in the order. */
typedef struct {
  int first, own; /* it eliminates this many ranks, from the first on */
  int parent;     /* the index of a later front, or -1 */
  int later;      /* how many later ranks its own are linked to, directly or through earlier ones */
  int *links;     /* those ranks, ascending; all belong to its ancestors */
} RbpFront;

typedef struct {
  int *order;     /* the index of the column of each rank */
  RbpRect *rects; /* and its patches */
  int count;
  RbpFront *fronts; /* by rank, so children come before their parents */
} RbpDissection;

/* The lattice has at least one column. */
RbpDissection *rbp_dissection_new(const RbpLattice *lattice);
void rbp_dissection_free(RbpDissection *dissection);
