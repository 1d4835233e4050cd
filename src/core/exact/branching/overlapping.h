/* Branching where rectangles may overlap. Pairs are no valid decision then: one rectangle may hold both
 * pixels, and another just one.
 *
 * There are two other decisions:
 *
 * - A pixel that the LP covers in part is required in the first child, and stays bare in the second.
 * - A fractional rectangle is taken in the first child, where others may still overlap it. The second
 *   child uses neither it nor a part of it with the same overflow.
 *
 * "--branching pair" prefers the first kind. "--branching variable" and the rule "fewest" use only the
 * second. */
#pragma once

#include "exact/branching/branching.h"

/* @solution has the RbpColumn of a node with these @decisions. If @prefers_cell, this looks for a cell that
 * is partly covered. Failing that, it grows a fractional rectangle as far as that adds no overflow, and takes
 * it or forbids its parts. The kind is RBP_DECISION_NONE if the solution offers neither. */
RbpDecision rbp_branch_with_overlap(const RbpGrid *grid, RbpDecisions decisions, const GArray *solution,
                                    gboolean prefers_cell);
