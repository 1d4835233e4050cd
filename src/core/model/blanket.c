#include "model/blanket.h"

#include <stdlib.h>

gboolean rbp_blanket_is_valid(const RbpProblem *problem, const RbpRect *rects, int count) {
  for (int i = 0; i < count; i++)
    if (rbp_rect_is_empty(rects[i]) || !rbp_rect_contains(rbp_mask_frame(problem->mask), rects[i]) ||
        (!problem->rules.overlap && rbp_rect_overlaps_any(rects[i], rects, i)))
      return FALSE;
  return TRUE;
}

/* The gains follow the rectangles, in the same block of memory. */
static gsize gains_offset(int count) {
  return sizeof(RbpBlanket) + count * sizeof(RbpRect);
}

gsize rbp_blanket_size(int count) {
  return gains_offset(count) + count * sizeof(RbpScore);
}

RbpBlanket *rbp_blanket_new(const RbpProblem *problem, const RbpRect *rects, int count) {
  RbpBlanket *blanket = g_atomic_rc_box_alloc0(rbp_blanket_size(count));
  RbpPixelCosts left = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  int pins = 0;
  blanket->count = count;
  blanket->obeys = TRUE;
  blanket->empty_error = rbp_problem_error(problem, left.shape, 0);
  blanket->gains = (RbpScore *)(void *)((char *)blanket + gains_offset(count));
  for (int i = 0; i < count; i++)
    blanket->rects[i] = rects[i];
  qsort(blanket->rects, count, sizeof(RbpRect), rbp_rect_compare);
  for (int i = 0; i < count; i++) {
    RbpRect rect = blanket->rects[i];
    RbpPixelCosts covered = rbp_problem_costs(problem, rect);
    RbpPixelCosts first =
        problem->rules.overlap ? rbp_problem_costs_outside(problem, rect, blanket->rects, i) : covered;
    gboolean is_pin =
        rbp_problem_find_pin(problem, rect) >= 0 && (i == 0 || !rbp_rect_equal(rect, blanket->rects[i - 1]));
    blanket->gains[i] = rbp_problem_error(problem, first.shape, -covered.background);
    blanket->overflow += covered.background;
    blanket->obeys &= !covered.forbidden && (is_pin || rbp_problem_allows(problem, rect));
    left.shape -= first.shape;
    left.required -= first.required;
    pins += is_pin;
  }
  blanket->obeys &= left.required == 0 && pins == problem->pin_count;
  blanket->uncovered = left.shape;
  blanket->error = rbp_problem_error(problem, blanket->uncovered, blanket->overflow);
  blanket->objective = problem->rules.fewest ? count : blanket->error;
  return blanket;
}

RbpBlanket *rbp_blanket_ref(const RbpBlanket *blanket) {
  return g_atomic_rc_box_acquire((RbpBlanket *)blanket);
}

void rbp_blanket_unref(RbpBlanket *blanket) {
  g_atomic_rc_box_release(blanket);
}
