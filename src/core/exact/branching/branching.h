/* Branching rules. Every blanket obeys a decision or its opposite, and a good decision leaves the fractional
 * solution in neither child. */
#pragma once

#include "exact/master/master.h"

/* How far a column's weight is from 0 or 1. Below RBP_MIN_FRACTION it counts as whole. */
#define RBP_MIN_FRACTION 1e-9
static inline double rbp_column_fraction(const RbpColumn *column) {
  return MIN(column->weight, 1 - column->weight);
}

/* Returns a decision such that both it and its opposite rule out one of the RbpColumn in @solution, or one of
 * kind RBP_DECISION_NONE if the solution offers none. */
typedef RbpDecision (*RbpBranchingRule)(const RbpGrid *grid, const GArray *solution);

/* The paper's RULE 1: one rectangle is in the blanket, or is not. */
RbpDecision rbp_branch_on_variable(const RbpGrid *grid, const GArray *solution);

/* The paper's RULE 2: two pixels are together, or apart. */
RbpDecision rbp_branch_on_pair(const RbpGrid *grid, const GArray *solution);
