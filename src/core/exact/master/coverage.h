/* What fractional rectangles achieve where they may overlap. A cell is covered to the sum of the weights on
 * it, but at most to 1. */
#pragma once

#include "exact/numeric/lattice.h"
#include "model/grid.h"

typedef struct {
  double gain;     /* what the cells no longer add to the error by being bare */
  double required; /* the required pixels that are covered */
} RbpCoverage;

/* Of the columns of @lattice, and the RbpRect in @fixed, whose weight is 1. @table is of the lattice's size,
 * to work in. */
RbpCoverage rbp_coverage_of(const RbpGrid *grid, const RbpLattice *lattice, const double *weights,
                            const GArray *fixed, RbpSummedArea *table);
