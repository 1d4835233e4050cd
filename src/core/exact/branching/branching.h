/* Branching rules. Every blanket obeys a decision or its opposite, and a good decision leaves the fractional
 * solution in neither child. */
#pragma once

#include "exact/master/master.h"

/* Returns a decision such that both it and its opposite rule out one of the RbpColumn in @solution, or one of
 * kind RBP_DECISION_NONE if the solution offers none. */
typedef RbpDecision (*RbpBranchingRule)(const RbpGrid *grid, const GArray *solution);

/* The paper's RULE 1: one rectangle is in the blanket, or is not. */
RbpDecision rbp_branch_on_variable(const RbpGrid *grid, const GArray *solution);

/* The paper's RULE 2: two pixels are together, or apart. */
RbpDecision rbp_branch_on_pair(const RbpGrid *grid, const GArray *solution);
