/* Branching decisions as the sweep sees them.
 *
 * A decision cares only on which side of a few cuts each edge of a rectangle lies. Between the cuts are
 * pieces, and the rectangles with their four edges in the same four pieces are all allowed or all not. */
#pragma once

#include "model/decision.h"

#define RBP_MAX_CUTS 4 /* of one decision, along one axis */

/* Writes the cuts across the x axis, or the y axis if @is_vertical, in ascending order without repeats. A cut
 * at c lies between positions c - 1 and c. Returns their count. */
int rbp_decisions_cut(RbpDecisions decisions, gboolean is_vertical, int *cuts);

/* Copies to @kept the decisions that may rule out some rectangle inside @area, and returns those. */
RbpDecisions rbp_decisions_within(RbpDecisions decisions, RbpRect area, RbpDecision *kept);
