/* Local improvement of a valid blanket. Empty rectangles in a list are unused places, and are left alone. */
#pragma once

#include "model/grid.h"
#include "run/control.h"

/* Moves one edge of rects[index] at a time to a better free position, until none is found. */
void rbp_refit_one(const RbpGrid *grid, RbpRect *rects, int count, int index);

/* Refits every rectangle, and empties those that gain nothing. The error never rises. Many rectangles are
 * left half refitted if @control, which may be NULL, stops. */
void rbp_refit(RbpControl *control, const RbpGrid *grid, RbpRect *rects, int count);
