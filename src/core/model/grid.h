/* A problem as the solvers see it: a grid of cells, each a block of pixels, with a summed-area table of their
 * gains. A blanket's error is the base error less the gain of its rectangles. Rectangles here are in cells,
 * unless a name says pixels.
 *
 * Pins count as placed already, and block their cells as forbidden pixels do. A rectangle that is blocked or
 * has a forbidden size gets the gain RBP_RULED_OUT. Each required pixel adds a bonus both to its gain and to
 * the base error, so a blanket that covers them all has its true error, and any other a greater one.
 *
 * Where rectangles may overlap, pins block nothing. A cell's gain then has two parts: what it adds to the
 * error if it is bare, which is saved once, and its overflow, which each rectangle on it pays.
 *
 * Under the rule "fewest", the error that the solvers speak of is the number of rectangles. Pixels gain just
 * their bonus, and each rectangle pays a fee of 1. */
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

  RbpScore
      *bare; /* if rectangles may overlap, the same kind of table, of what cells add if bare; else NULL */
  int fee;   /* what each rectangle adds to the error. It is no part of a gain. */
  int step;  /* the side of a cell that is not merged, in pixels. The frame may cut the last ones short. */

  gboolean has_limits; /* some rectangles are not allowed */
  RbpRules sizes;      /* all zeros unless they limit sizes */
  int *blocked;        /* the same kind of table, of the blocked cells; NULL if there are none */
  int *required;       /* likewise, of the required pixels that no pin covers */
  RbpScore bonus;      /* of a required pixel */
  RbpScore magnitude;  /* the absolute gains sum to at most this, apart from the bonus */
} RbpGrid;

/* One cell for each pixel, or if edges snap, for each block between the lines that they snap to. */
RbpGrid *rbp_grid_new(const RbpProblem *problem);

/* Cropped to the pixels worth covering, with identical neighbouring rows and columns merged. This keeps the
 * optimum: in a strip of identical columns, a blanket can cover each as it covers the best of them. Merging
 * and cropping change sizes, so with size limits nothing is merged, and a margin of the least size less
 * one pixel stays. With listed sizes that is the greatest size less one. Under a limit on aspect, nothing is
 * cropped. Snapped blocks are not merged. */
RbpGrid *rbp_grid_new_reduced(const RbpProblem *problem);

/* Every bound that was found with another bonus still holds. */
void rbp_grid_set_bonus(RbpGrid *grid, RbpScore bonus);

/* Makes the pixels of @cells required if @sign is 1, and undoes that if it is -1. None of them may be
 * required already, and rectangles must be allowed to overlap. */
void rbp_grid_require(RbpGrid *grid, RbpRect cells, int sign);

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

/* For a grid whose rectangles may overlap: the two parts of that sum. */
static inline RbpScore rbp_grid_bare(const RbpGrid *grid, RbpRect rect) {
  return RBP_GRID_SUM(grid, grid->bare, rect);
}

static inline RbpScore rbp_grid_overflow(const RbpGrid *grid, RbpRect rect) {
  return rbp_grid_bare(grid, rect) - rbp_grid_sum(grid, rect);
}

/* Likewise, what the cells of @rect that none of @count @others holds add if bare. */
RbpScore rbp_grid_bare_outside(const RbpGrid *grid, RbpRect rect, const RbpRect *others, int count);

/* Likewise, the smallest rectangle around the overflow in @rect; or an empty one. */
RbpRect rbp_grid_core(const RbpGrid *grid, RbpRect rect);

/* The required pixels in @rect that none of @count @others holds. */
int rbp_grid_required_outside(const RbpGrid *grid, RbpRect rect, const RbpRect *others, int count);

/* The smallest rectangle around the required pixels in @rect, which must have some. */
RbpRect rbp_grid_required_hull(const RbpGrid *grid, RbpRect rect);

typedef struct {
  RbpScore error; /* with the bonuses of the required pixels that are missed */
  int missed;
} RbpGridScore;

/* Of the pins and @rects together. Empty ones are skipped. The others overlap only if the grid lets them. */
RbpGridScore rbp_grid_score(const RbpGrid *grid, const RbpRect *rects, int count);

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

/* By how much an allowed rectangle that overlaps no other lowers the error. */
static inline RbpScore rbp_grid_net_gain(const RbpGrid *grid, RbpRect rect) {
  return rbp_grid_gain(grid, rect) - grid->fee;
}

/* The cells that the frame does not cut short. The grid must not be merged. */
static inline RbpRect rbp_grid_whole_cells(const RbpGrid *grid) {
  return (RbpRect){0, 0, (grid->xs[grid->width] - grid->xs[0]) / grid->step,
                   (grid->ys[grid->height] - grid->ys[0]) / grid->step};
}

/* The widths that the limits allow a rectangle of whole cells, given its height. Both count cells. */
RbpRange rbp_grid_widths(const RbpGrid *grid, int height);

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

/* A new array that has, for each i below @count, the edge that lies @length after edge i; or 0 if none does.
 */
int *rbp_edges_after(const int *edges, int count, int length);
