/* From the master's fractional solution to whole blankets, which are offered to the job. */
#pragma once

#include "exact/master/master.h"
#include "run/job.h"

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  gboolean is_coarse; /* the grid is a coarse one, whose LP is left long before it is solved */
} RbpRounder;

/* Rounds one round's solution. The node's LP has a value between @bound and @objective, and the closer they
 * are, the more work is spent. */
void rbp_round(RbpRounder *rounder, const RbpSubproblem *subproblem, const RbpSolution *solution,
               double bound, double objective);

/* Lets carve mend the rounded solution, if the best blanket is what keeps the node open: if its error is
 * above the LP's value, which is thought to lie within @doubt of @bound. */
void rbp_round_by_carving(RbpRounder *rounder, const RbpSubproblem *subproblem, const RbpSolution *solution,
                          double bound, double doubt);

/* Offers just the rectangles that the decisions fix. */
void rbp_round_fixed(RbpRounder *rounder, const RbpSubproblem *subproblem);
