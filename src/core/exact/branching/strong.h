/* Choosing a decision for an interior master, by trying a few on a small LP.
 *
 * An interior point mixes tied optima, and branching on a tie raises no bound but doubles the tree. So the
 * rule is shown a vertex of the LP over the heaviest columns. Even a vertex may be fractional where a whole
 * choice is just as good. So the rule is asked for several decisions, and both children of each are solved
 * over the heaviest columns that they allow. This is strong branching. */
#pragma once

#include "exact/branching/branching.h"
#include "run/job.h"

/* The decision of @rule whose children lose the most gain, or one of kind RBP_DECISION_NONE. */
RbpDecision rbp_branch_strongly(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                                const RbpSolution *solution, RbpBranchingRule rule);
