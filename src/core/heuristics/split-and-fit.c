/* Split and Fit. Start from one rectangle around the shape. Among all ways to split any rectangle at a
 * multiple of 1/ρ of a side, take the one that yields the least fit piece, which is the piece with the most
 * background, and fit both pieces to the shape in them. Repeat until there are K rectangles, then shrink
 * each. */
#include "run/job.h"

typedef struct {
  RbpRect pieces[2];
  int background; /* in the less fit piece: the paper's fitness is its inverse */
} Split;

static int background_in(const RbpGrid *grid, RbpRect rect) {
  return (rbp_rect_area(rect) - (int)rbp_grid_gain(grid, rect)) / 2;
}

/* With no background, or for a single pixel, the split's background is 0: there is nothing to gain. */
static Split best_split(const RbpGrid *grid, RbpRect rect, int rho) {
  Split best = {.background = 0};
  for (RbpSide side = RBP_LEFT; side <= RBP_TOP; side++)
    for (int i = 1; i < rho; i++) {
      int cut = rbp_rect_edge(rect, side) + (2 * rbp_rect_length(rect, side) * i + rho) / (2 * rho);
      RbpRect first = rbp_rect_with_edge(rect, rbp_side_opposite(side), cut);
      RbpRect second = rbp_rect_with_edge(rect, side, cut);
      if (rbp_rect_is_empty(first) || rbp_rect_is_empty(second))
        continue;
      int background = MAX(background_in(grid, first), background_in(grid, second));
      if (background > best.background)
        best = (Split){{first, second}, background};
    }
  return best;
}

static int shape_in(const RbpGrid *grid, RbpRect rect) {
  return rbp_rect_area(rect) - background_in(grid, rect);
}

/* The smallest rectangle around the shape pixels of @rect, of which there must be some. */
static RbpRect fitted(const RbpGrid *grid, RbpRect rect) {
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    while (shape_in(grid, rbp_rect_grown(rect, side, -1)) == shape_in(grid, rect))
      rect = rbp_rect_grown(rect, side, -1);
  return rect;
}

/* Replaces a rectangle by its fitted pieces. Both hold shape, since a fitted rectangle has some along each
 * edge. FALSE if none is worth splitting. */
static gboolean split_once(RbpJob *job, const RbpGrid *grid, GArray *rects) {
  Split best = {.background = 0};
  guint parent = 0;
  for (guint i = 0; i < rects->len; i++) {
    Split split = best_split(grid, rbp_rects(rects)[i], job->options->rho);
    if (split.background > best.background) {
      best = split;
      parent = i;
    }
  }
  if (best.background == 0)
    return FALSE;
  g_array_remove_index(rects, parent);
  for (int i = 0; i < 2; i++) {
    RbpRect piece = fitted(grid, best.pieces[i]);
    g_array_append_val(rects, piece);
  }
  rbp_job_offer(job, grid, rbp_rects(rects), (int)rects->len);
  rbp_job_record_rects(job, (RbpFrame){.step = RBP_STEP_SPLIT}, grid, rbp_rects(rects), (int)rects->len,
                       best.pieces, 2);
  return TRUE;
}

/* Moves in, a pixel at a time, the edge that lowers the error most, until every move would raise it. */
static RbpRect shrunk(const RbpGrid *grid, RbpRect rect) {
  while (!rbp_rect_is_empty(rect)) {
    RbpRect best = rbp_rect_grown(rect, RBP_LEFT, -1);
    for (RbpSide side = RBP_TOP; side < RBP_SIDES; side++)
      if (rbp_grid_gain(grid, rbp_rect_grown(rect, side, -1)) > rbp_grid_gain(grid, best))
        best = rbp_rect_grown(rect, side, -1);
    if (rbp_grid_gain(grid, best) < rbp_grid_gain(grid, rect))
      break;
    rect = best;
  }
  return rect;
}

RbpMethodFunction rbp_solve_sf;

void rbp_solve_sf(RbpJob *job) {
  RbpRect bounds = rbp_mask_bounds(job->mask);
  if (rbp_rect_is_empty(bounds))
    return;
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(job->mask));
  g_autoptr(GArray) rects = g_array_append_vals(rbp_rects_new(), &bounds, 1);
  rbp_job_offer(job, grid, &bounds, 1);
  rbp_job_record_rects(job, (RbpFrame){.step = RBP_STEP_ENCLOSE}, grid, &bounds, 1, &bounds, 1);

  while ((int)rects->len < job->options->k && !rbp_control_should_stop(&job->control))
    if (!split_once(job, grid, rects))
      break;

  for (guint i = 0; i < rects->len; i++)
    rbp_rects(rects)[i] = shrunk(grid, rbp_rects(rects)[i]);
  rbp_job_offer(job, grid, rbp_rects(rects), (int)rects->len);
  rbp_job_record_rects(job, (RbpFrame){.step = RBP_STEP_SHRINK}, grid, rbp_rects(rects), (int)rects->len,
                       NULL, 0);
}
