/* The fewest rectangles that tile a shape exactly. Unlike the blanket problem, this one is polynomial. */
#pragma once

#include "model/grid.h"

#include <gio/gio.h>

/* Their number: 0 for an empty mask; -1 if cancelled, or if it is clearly more than 20,000, which is far
 * beyond any K. */
int rbp_tiling_count(const RbpMask *mask, GCancellable *cancellable);

/* A new list of the rectangles, in cells. NULL if it takes more than @most, or if cancelled. The shape is the
 * cells that gain. */
GArray *rbp_tiling_find(const RbpGrid *grid, int most, GCancellable *cancellable);

/* The same, in reading order, for the union of disjoint @rects that lie between 0 and @width. */
GArray *rbp_tiling_of_rects(const GArray *rects, int width, GCancellable *cancellable, GError **error);
