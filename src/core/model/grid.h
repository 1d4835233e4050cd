/* A problem as the solvers see it: a grid of cells, each a block of pixels, with a summed-area table of their
 * gains. A blanket's error is the base error less the gain of its rectangles. Rectangles here are in cells,
 * unless a name says pixels.
 *
 * Pins count as placed already, and block their cells as forbidden pixels do. A rectangle that is blocked or
 * has a forbidden size gets the gain RBP_RULED_OUT. Each required pixel adds a bonus both to its gain and to
 * the base error, so a blanket that covers them all has its true error, and any other a greater one. */
#pragma once

#include "model/problem.h"

/* The gain of a rectangle that is not allowed. */
#define RBP_RULED_OUT (-(1LL << 54))

typedef struct {
  int width, height;   /* in cells; both 0 for the reduced grid of a problem with nothing to gain */
  int *xs, *ys;        /* the pixel position of each cell edge: width + 1 and height + 1 of them */
  RbpScore *table;     /* (height + 1) rows of (width + 1): the gain above and left of each corner */
  RbpScore base_error; /* the error with the pins alone, and every bonus */
  int unit;            /* see rbp_problem_unit() */

  gboolean has_limits; /* some rectangles are not allowed */
  RbpRules sizes;      /* all zeros unless they limit sizes */
  int *blocked;        /* the same kind of table, of the blocked cells; NULL if there are none */
  int *required;       /* likewise, of the required pixels that no pin covers */
  RbpScore bonus;
  RbpScore magnitude; /* the absolute gains sum to at most this, apart from the bonus */
} RbpGrid;

/* One cell for each pixel. */
RbpGrid *rbp_grid_new(const RbpProblem *problem);

/* Cropped to the pixels worth covering, with identical neighbouring rows and columns merged. This keeps the
 * optimum: in a strip of identical columns, a blanket can cover each as it covers the best of them. Merging
 * and cropping change sizes, so with size limits nothing is merged, and a margin of the least size less
 * one pixel stays. Under a limit on aspect, nothing is cropped. */
RbpGrid *rbp_grid_new_reduced(const RbpProblem *problem);

/* The grid must have required pixels. Every bound that was found with another bonus still holds. */
void rbp_grid_set_bonus(RbpGrid *grid, RbpScore bonus);

/* Keeps just the edges of @grid that have the ascending numbers @xs and @ys: @width + 1 and @height + 1 of
 * them. Cells outside those are left out, but stay in the base error. */
RbpGrid *rbp_grid_new_on_edges(const RbpGrid *grid, int width, int height, const int *xs, const int *ys);

void rbp_grid_free(RbpGrid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpGrid, rbp_grid_free)

static inline gsize rbp_grid_size(const RbpGrid *grid) {
  return (gsize)grid->width * grid->height;
}

static inline RbpRect rbp_grid_frame(const RbpGrid *grid) {
  return (RbpRect){0, 0, grid->width, grid->height};
}

#define RBP_GRID_SUM(grid, sums, rect)                                                                       \
  ((sums)[(gsize)(rect).bottom * ((grid)->width + 1) + (rect).right] -                                       \
   (sums)[(gsize)(rect).bottom * ((grid)->width + 1) + (rect).left] -                                        \
   (sums)[(gsize)(rect).top * ((grid)->width + 1) + (rect).right] +                                          \
   (sums)[(gsize)(rect).top * ((grid)->width + 1) + (rect).left])

/* The summed gain of the cells, even if @rect is not allowed. A blocked cell gains 0. */
static inline RbpScore rbp_grid_sum(const RbpGrid *grid, RbpRect rect) {
  return RBP_GRID_SUM(grid, grid->table, rect);
}

static inline gboolean rbp_grid_blocks(const RbpGrid *grid, RbpRect rect) {
  return grid->blocked && RBP_GRID_SUM(grid, grid->blocked, rect) > 0;
}

static inline int rbp_grid_required(const RbpGrid *grid, RbpRect rect) {
  return grid->required ? RBP_GRID_SUM(grid, grid->required, rect) : 0;
}

static inline gboolean rbp_grid_allows_size(const RbpGrid *grid, RbpRect rect) {
  return rbp_rules_allow_size(&grid->sizes, grid->xs[rect.right] - grid->xs[rect.left],
                              grid->ys[rect.bottom] - grid->ys[rect.top]);
}

/* 0 for an empty rectangle, and RBP_RULED_OUT for one that is not allowed. */
static inline RbpScore rbp_grid_gain(const RbpGrid *grid, RbpRect rect) {
  if (G_UNLIKELY(grid->has_limits) && !rbp_rect_is_empty(rect) &&
      (!rbp_grid_allows_size(grid, rect) || rbp_grid_blocks(grid, rect)))
    return RBP_RULED_OUT;
  return rbp_grid_sum(grid, rect);
}

static inline RbpRect rbp_grid_to_pixels(const RbpGrid *grid, RbpRect rect) {
  return (RbpRect){grid->xs[rect.left], grid->ys[rect.top], grid->xs[rect.right], grid->ys[rect.bottom]};
}

/* The number of pixels in @rect. */
static inline int rbp_grid_area(const RbpGrid *grid, RbpRect rect) {
  return rbp_rect_area(rbp_grid_to_pixels(grid, rect));
}

/* A new array of the width in pixels of each column of cells. */
double *rbp_grid_cell_widths(const RbpGrid *grid);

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
