/* Copies of a round of column generation, in pixel coordinates: to show, and to start another master from. */
#pragma once

#include "exact/pricing/duals.h"

/* The pins, the rectangles that @decisions fix, the master's columns, and what pricing found. */
RbpPicture *rbp_snapshot_picture(const RbpProblem *problem, const RbpGrid *grid, RbpDecisions decisions,
                                 const RbpSolution *solution, const RbpPriced *priced);

/* @prices may be NULL. The caller sets the result's gap. */
RbpWarmStart *rbp_snapshot_warm_start(const RbpGrid *grid, const RbpSolution *solution, const double *prices);
