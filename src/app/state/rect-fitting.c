#include "state/rect-fitting.h"

#include <math.h>
#include <stdlib.h>

static int step_of(const RbpProblem *problem) {
  return MAX(problem->rules.snap, 1);
}

static int nearest_multiple(int value, int step) {
  return (int)lround((double)value / step) * step;
}

/* Moves both ends to the nearest multiple of @step, or to the frame's @length, and keeps them apart. */
static void snap_ends(int *low, int *high, int step, int length) {
  int far = nearest_multiple(*high, step);
  *low = nearest_multiple(*low, step);
  *high = abs(*high - length) <= abs(*high - far) ? length : far;
  if (*high <= *low && *low < length)
    *high = MIN(*low + step, length);
}

static RbpRect snapped(const RbpProblem *problem, RbpRect rect) {
  if (rbp_rect_is_empty(rect))
    return rect;
  snap_ends(&rect.left, &rect.right, step_of(problem), problem->mask->width);
  snap_ends(&rect.top, &rect.bottom, step_of(problem), problem->mask->height);
  return rect;
}

/* Gives @rect the nearest of the listed sizes that the limits allow. */
static RbpRect sized(const RbpRules *rules, RbpRect rect, guint sides) {
  RbpSize best = {rbp_rect_width(rect), rbp_rect_height(rect)};
  int least = G_MAXINT;
  for (const RbpSize *size = rules->listed.items; size < rules->listed.items + rules->listed.count; size++) {
    int distance = abs(size->width - rbp_rect_width(rect)) + abs(size->height - rbp_rect_height(rect));
    if (distance < least && rbp_rules_allow_size(rules, size->width, size->height)) {
      least = distance;
      best = *size;
    }
  }
  int left = sides >> RBP_LEFT & 1 ? rect.right - best.width : rect.left;
  int top = sides >> RBP_TOP & 1 ? rect.bottom - best.height : rect.top;
  return (RbpRect){left, top, left + best.width, top + best.height};
}

/* A listed size goes before snapping, so that only the top left corner then snaps. */
static RbpRect placed(const RbpProblem *problem, RbpRect rect) {
  RbpRect on_lines = snapped(problem, rect);
  if (problem->rules.listed.count == 0)
    return on_lines;
  return rbp_problem_allows(problem, rect)
             ? rect
             : rbp_rect_moved(rect, on_lines.left - rect.left, on_lines.top - rect.top);
}

RbpRect rbp_fit_moved(const RbpProblem *problem, RbpRect rect, int dx, int dy) {
  int step = step_of(problem);
  return placed(problem, rbp_rect_moved(rect, nearest_multiple(dx, step), nearest_multiple(dy, step)));
}

RbpRect rbp_fit_resized(const RbpProblem *problem, RbpRect rect, guint sides) {
  return placed(problem, sized(&problem->rules, rect, sides));
}

/* How far to move the span from @low to @high, in whole steps, for it to lie within @length. */
static int push_inside(int low, int high, int step, int length) {
  return low < 0 ? -low : -((MAX(high - length, 0) + step - 1) / step * step);
}

RbpRect rbp_fit_new(const RbpProblem *problem, RbpRect rect, guint sides) {
  const RbpMask *mask = problem->mask;
  int step = step_of(problem);
  if (!rbp_rect_contains(rbp_mask_frame(mask), rect))
    return rect;
  RbpRect blocks = {rect.left / step * step, rect.top / step * step,
                    MIN((rect.right + step - 1) / step * step, mask->width),
                    MIN((rect.bottom + step - 1) / step * step, mask->height)};
  rect = rbp_fit_resized(problem, blocks, sides);
  return rbp_rect_moved(rect, push_inside(rect.left, rect.right, step, mask->width),
                        push_inside(rect.top, rect.bottom, step, mask->height));
}
