/* The fewest rectangles that tile a shape exactly. Unlike the blanket problem, this one is polynomial. */
#pragma once

#include "model/grid.h"

#include <gio/gio.h>

/* Their number: 0 for an empty mask, and -1 if cancelled. */
int rbp_tiling_count(const RbpMask *mask, GCancellable *cancellable);

/* A new list of the rectangles, in cells, or NULL if it takes more than @most. Each cell of @grid must be all
 * shape or all background. */
GArray *rbp_tiling_find(const RbpGrid *grid, int most);
