/* The mask as solvers see it: cells, each a block of pixels, and a summed-area table of their gains.
 *
 * A pixel's gain is +1 on the shape and -1 off it, so a blanket's error is the shape's size less the gain
 * of its rectangles. Rectangles here count cells, unless a name says pixels. */
#pragma once

#include "model/mask.h"

typedef struct {
  int width, height; /* in cells; both 0 for the reduced grid of an empty mask */
  int *xs, *ys;      /* the pixel position of each cell edge: width + 1 and height + 1 of them */
  int *table;        /* (height + 1) rows of (width + 1): the gain above and left of each corner */
  int shape_pixels;
} RbpGrid;

/* One cell for each pixel. */
RbpGrid *rbp_grid_new(const RbpMask *mask);

/* Cropped to the shape, with identical neighbouring rows and columns merged. This keeps the optimum: in a
 * strip of identical columns, the column that a blanket covers best can be copied across the strip. */
RbpGrid *rbp_grid_new_reduced(const RbpMask *mask);

/* Joins every @factor rows and columns of @grid. Its blankets are the mask's too, but the optimum of the
 * mask may not be among them. */
RbpGrid *rbp_grid_new_coarser(const RbpGrid *grid, int factor);

void rbp_grid_free(RbpGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpGrid, rbp_grid_free)

static inline gsize rbp_grid_size(const RbpGrid *grid) {
  return (gsize)grid->width * grid->height;
}

static inline RbpRect rbp_grid_frame(const RbpGrid *grid) {
  return (RbpRect){0, 0, grid->width, grid->height};
}

static inline int rbp_grid_gain(const RbpGrid *grid, RbpRect rect) {
  const int *top = grid->table + (gsize)rect.top * (grid->width + 1);
  const int *bottom = grid->table + (gsize)rect.bottom * (grid->width + 1);
  return bottom[rect.right] - bottom[rect.left] - top[rect.right] + top[rect.left];
}

static inline RbpRect rbp_grid_to_pixels(const RbpGrid *grid, RbpRect rect) {
  return (RbpRect){grid->xs[rect.left], grid->ys[rect.top], grid->xs[rect.right], grid->ys[rect.bottom]};
}

/* The number of pixels in @rect. */
static inline int rbp_grid_area(const RbpGrid *grid, RbpRect rect) {
  return rbp_rect_area(rbp_grid_to_pixels(grid, rect));
}

/* Moves each edge to the nearest cell edge. The result may be empty; disjoint rectangles stay disjoint. */
RbpRect rbp_grid_from_pixels(const RbpGrid *grid, RbpRect pixels);

/* New lists of rectangles in cells and in pixels, without the empty ones. */
GArray *rbp_grid_snap(const RbpGrid *grid, const RbpRect *pixels, int count);
GArray *rbp_grid_to_pixel_list(const RbpGrid *grid, const RbpRect *cells, int count);

/* A new list of the @most rectangles of @cells that gain the most, best first, without those that gain
 * nothing. */
GArray *rbp_grid_strongest(const RbpGrid *grid, const RbpRect *cells, int count, int most);

/* The last i from 0 to @count with edges[i] <= position, or -1. @edges ascends and has @count + 1 entries. */
int rbp_edges_locate(const int *edges, int count, int position);
