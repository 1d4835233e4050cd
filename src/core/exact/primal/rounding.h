/* From the master's fractional solution to whole blankets, which are offered to the job. */
#pragma once

#include "exact/master/master.h"
#include "heuristics/cover-search.h"
#include "run/job.h"

/* Whether no blanket with an error of at least @bound can be better than the job's best. */
static inline gboolean rbp_bound_prunes(const RbpJob *job, double bound) {
  return rbp_bound_round_up(bound) >= job->best_error;
}

/* Rounds the solution. The node's LP has a value between @bound and @objective, and the closer they are, the
 * more work is spent. @is_coarse says that @grid is a coarser one than the search's. */
void rbp_rounding_offer(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, double bound, double objective, gboolean is_coarse);

/* Lets carve improve the rounded solution, if the best blanket is what keeps the node open: if its error is
 * above the LP's value, which is thought to lie within @uncertainty of @bound. */
void rbp_rounding_carve(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, double bound, double uncertainty);

/* Lets the search for a smaller cover go on, for about as long as the round took. If the LP is within @gap of
 * being solved, and that is little, it goes on from the rounded solution. */
void rbp_rounding_search_covers(RbpCoverSearch *covers, const RbpGrid *grid, const RbpSubproblem *subproblem,
                                const RbpSolution *solution, double gap);

/* Offers just the rectangles that the decisions fix. */
void rbp_rounding_offer_fixed(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem);
