/* Copies of a round of column generation, in pixel coordinates: to show, and to start another master from. */
#pragma once

#include "exact/master/master.h"
#include "run/picture.h"

/* Its columns are the rectangles that @decisions fix, then the master's, then the pins. @prices may be NULL.
 */
RbpPicture *rbp_snapshot_picture(const RbpProblem *problem, const RbpGrid *grid, RbpDecisions decisions,
                                 const RbpSolution *solution, const GArray *added, const double *prices);

/* @prices may be NULL. The caller sets the result's gap. */
RbpWarmStart *rbp_snapshot_warm_start(const RbpGrid *grid, const RbpSolution *solution, const double *prices);
