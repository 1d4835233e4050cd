/* Branch and price. */
#pragma once

#include "exact/branching/branching.h"
#include "run/job.h"

/* The method behind bp and bp-classic, which differ only in their options. */
void rbp_solve_exact(RbpJob *job);

/* The grid that it works on. */
RbpGrid *rbp_search_grid_new(const RbpProblem *problem, const RbpOptions *options);

/* Searches just the blankets of @grid that obey @decisions, and bounds just those. @warm may be NULL. */
void rbp_search(RbpJob *job, RbpGrid *grid, RbpBranchingRule rule, RbpDecisions decisions,
                const RbpWarmStart *warm);
