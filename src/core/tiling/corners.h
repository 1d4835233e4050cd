/* A shape of right angles, given by its corners alone. Their coordinates are whole numbers from 0. */
#pragma once

#include "model/grid.h"

/* The four cells around a point. */
enum {
  RBP_ABOVE_LEFT = 1 << 0,
  RBP_ABOVE_RIGHT = 1 << 1,
  RBP_BELOW_LEFT = 1 << 2,
  RBP_BELOW_RIGHT = 1 << 3,
};

typedef struct {
  int x, y;
  guint8 cells; /* those that are shape: one, three, or two that touch only at the point */
} RbpCorner;

static inline gboolean rbp_corner_has(RbpCorner corner, int cells) {
  return (corner.cells & cells) == cells;
}

/* What a corner does to the vertical edges in its column, going down: it adds 1 where an edge with the shape
 * on its right begins, or one with the shape on its left ends; and -1 for the reverse. 0 if it is no corner.
 */
static inline int rbp_corner_sign(int cells) {
  return (cells & 1) - (cells >> 1 & 1) - (cells >> 2 & 1) + (cells >> 3);
}

/* A new array of the corners, in reading order, of the cells that gain. NULL if there are more than @most. */
GArray *rbp_corners_of_grid(const RbpGrid *grid, guint most);

/* The same for the union of disjoint RbpRect that lie between 0 and @width. */
GArray *rbp_corners_of_rects(const GArray *rects, int width);
