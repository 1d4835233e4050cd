/* Exact rectangles as whole numbers, for output that has only those. The numbers count square steps from the
 * top left. The step is the longest that divides all distances: 10 for edges at 0, 30 and 100. If that takes
 * more than 2^26 steps a side, there are so many, and the edges are rounded without making any two equal. */
#pragma once

#include "model/exact-rects.h"

typedef struct {
  int width, height;
  RbpOrigin origin;
  GArray *rects; /* RbpRect, in the same order */
  gint64 area;   /* of them all */
} RbpStepGrid;

/* There must be a rectangle. @origin is that of the drawing's mask. A source that measures in pixels keeps
 * its frame, and its pixel is a whole number of steps. Otherwise the grid is the box around the rectangles.
 */
RbpStepGrid rbp_step_grid_new(const RbpExactRects *exact, const RbpOrigin *origin);
void rbp_step_grid_clear(RbpStepGrid *grid);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpStepGrid, rbp_step_grid_clear)
