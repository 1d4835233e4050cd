/* Which cells a pass of the barrier master visits, and in what order, for one set of columns.
 *
 * The rows of the columns' lattice are stripes, in which coverage does not change from row to row.
 * Neighbouring stripes make a slice, which is one task for a thread. A pass skips most of the background that
 * no column touches, where the price is 0. */
#pragma once

#include "exact/numeric/lattice.h"
#include "model/grid.h"

/* The cells of a row from first to before end. */
typedef struct {
  int first, end;
} RbpCellRange;

typedef struct {
  int first_stripe;
  GArray *entering; /* int: the columns that cover the stripe before it */
} RbpSlice;

typedef struct {
  RbpLattice *lattice;
  const RbpRect *columns; /* the caller's, in cells */
  int slice_count;
  RbpSlice *slices; /* and one for the end */
  GArray *spans;    /* RbpCellRange: the cells to visit, stripe by stripe */
  int *first_span;  /* of each stripe, and of the end */
} RbpTraversal;

RbpTraversal *rbp_traversal_new(const RbpGrid *grid, const RbpRect *columns, int count);
void rbp_traversal_free(RbpTraversal *traversal);
