/* FAST. Halve a window, from half the shape's size, until it fits inside what is left of the shape. Grow it
 * while its benefit Σ (pixel - τ) does not fall, erase it from the shape, and repeat K times.
 *
 * The first window is half of the shape's bounding box each way, so that it does not depend on the margin.
 * It takes the first place that fits, in reading order, and grows on its best side first, but never over
 * an earlier rectangle. At τ = 0.5 it grows exactly while its error does not rise. */
#include "run/job.h"

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  RbpRect bounds;
  RbpMask *remaining; /* the shape less the rectangles so far */
  GArray *rects;
  int width, height; /* of the window; what did not fit once never will */
  int top;           /* nor will this window fit any higher up */
} Fast;

/* The first place, in reading order, where the window lies inside the remaining shape; or an empty one.
 * Such a place has the highest benefit that the window can have. */
static RbpRect find_place(Fast *self) {
  g_autofree int *rows_above = g_new0(int, self->bounds.right); /* of shape, unbroken, in each column */
  for (int y = self->top; y < self->bounds.bottom; y++) {
    const guint8 *row = rbp_mask_row(self->remaining, y);
    for (int x = self->bounds.left, run = 0; x < self->bounds.right; x++) {
      rows_above[x] = row[x] ? rows_above[x] + 1 : 0;
      run = rows_above[x] >= self->height ? run + 1 : 0;
      if (run == self->width) {
        self->top = y + 1 - self->height;
        return (RbpRect){x + 1 - self->width, self->top, x + 1, y + 1};
      }
    }
  }
  return (RbpRect){0};
}

static RbpRect place_window(Fast *self) {
  for (;;) {
    RbpRect window = find_place(self);
    if (!rbp_rect_is_empty(window) || (self->width == 1 && self->height == 1) ||
        rbp_control_should_stop(&self->job->control))
      return window;
    self->width = MAX(1, self->width / 2);
    self->height = MAX(1, self->height / 2);
    self->top = self->bounds.top;
  }
}

/* The benefit of growing over @strip; negative if that is not allowed. */
static double benefit_of(const Fast *self, RbpRect strip) {
  if (!rbp_rect_contains(self->bounds, strip) ||
      rbp_rect_overlaps_any(strip, rbp_rects(self->rects), (int)self->rects->len))
    return -1;
  int area = rbp_rect_area(strip), shape = (area + (int)rbp_grid_gain(self->grid, strip)) / 2;
  return shape - self->job->options->tau * area;
}

static RbpRect grown(const Fast *self, RbpRect rect) {
  for (;;) {
    RbpRect best = rect;
    double most = -1;
    for (RbpSide side = 0; side < RBP_SIDES; side++) {
      double benefit = benefit_of(self, rbp_rect_beside(rect, side));
      if (benefit > most) {
        most = benefit;
        best = rbp_rect_grown(rect, side, 1);
      }
    }
    if (most < 0)
      return rect;
    rect = best;
  }
}

static void show_with(Fast *self, RbpStep step, RbpRect rect) {
  g_array_append_val(self->rects, rect);
  int count = (int)self->rects->len;
  rbp_job_offer(self->job, self->grid, rbp_rects(self->rects), count);
  rbp_job_record_rects(self->job, (RbpFrame){.step = step}, self->grid, rbp_rects(self->rects), count, &rect,
                       1);
}

RbpMethodFunction rbp_solve_fast;

void rbp_solve_fast(RbpJob *job) {
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(job->mask));
  g_autoptr(RbpMask) remaining = rbp_mask_copy(job->mask);
  g_autoptr(GArray) rects = rbp_rects_new();
  RbpRect bounds = rbp_mask_bounds(job->mask);
  int width = MAX(1, rbp_rect_width(bounds) / 2), height = MAX(1, rbp_rect_height(bounds) / 2);
  Fast self = {job, grid, bounds, remaining, rects, width, height, bounds.top};
  while ((int)rects->len < job->options->k && !rbp_control_should_stop(&job->control)) {
    RbpRect window = place_window(&self);
    if (rbp_rect_is_empty(window))
      break;
    RbpRect rect = grown(&self, window);
    show_with(&self, RBP_STEP_PLACE, window);
    g_array_set_size(rects, rects->len - 1);
    show_with(&self, RBP_STEP_GROW, rect);
    rbp_mask_fill(remaining, rect, FALSE);
  }
}
