/* Strong branching for the barrier master: a few decisions are tried on a small LP.
 *
 * An interior point mixes tied optima, and branching on a tie doubles the tree without raising the bound. So
 * the rule is given a vertex of the LP over the heaviest columns. Even that may be fractional where a whole
 * solution is just as good. So the rule is asked for several decisions, and both children of each are solved
 * over the heaviest columns that they allow. */
#pragma once

#include "exact/branching/branching.h"
#include "run/job.h"

/* The decision of @rule whose children lose the most gain, or one of kind RBP_DECISION_NONE. */
RbpDecision rbp_strong_branching(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                                 const RbpSolution *solution, RbpBranchingRule rule);
