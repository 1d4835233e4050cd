/* Local improvement of a valid blanket. Empty rectangles in a list are unused slots, and are left alone. */
#pragma once

#include "heuristics/layout.h"
#include "run/control.h"

/* Moves one edge of a rectangle to a better free position. FALSE if it finds none. Unless @is_thorough, it
 * gives up on a direction after two positions that are no better. */
gboolean rbp_refit_edge(RbpLayout *layout, int slot, RbpSide side, gboolean is_thorough);

/* The same for each edge in turn, from @first on, until none moves. Empties the slot if it then gains
 * nothing. */
void rbp_refit_one(RbpLayout *layout, int slot, RbpSide first, gboolean is_thorough);

/* Refits every rectangle thoroughly. The error never rises. Many rectangles are left half refitted if
 * @control, which may be NULL, stops. */
void rbp_refit(RbpControl *control, const RbpGrid *grid, RbpRect *rects, int count);
