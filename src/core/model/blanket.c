#include "model/blanket.h"

#include <stdlib.h>

gboolean rbp_blanket_is_valid(const RbpMask *mask, const RbpRect *rects, int count) {
  for (int i = 0; i < count; i++) {
    if (rbp_rect_is_empty(rects[i]) || !rbp_rect_contains(rbp_mask_frame(mask), rects[i]))
      return FALSE;
    for (int j = 0; j < i; j++)
      if (rbp_rect_overlaps(rects[i], rects[j]))
        return FALSE;
  }
  return TRUE;
}

static int compare_reading_order(const void *a, const void *b) {
  gint64 first = rbp_rect_key(*(const RbpRect *)a), second = rbp_rect_key(*(const RbpRect *)b);
  return (first > second) - (first < second);
}

RbpBlanket *rbp_blanket_new(const RbpProblem *problem, const RbpRect *rects, int count) {
  RbpBlanket *blanket = g_atomic_rc_box_alloc0(sizeof(RbpBlanket) + count * sizeof(RbpRect));
  RbpPixelCosts left = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  int pins = 0;
  blanket->count = count;
  blanket->obeys = TRUE;
  for (int i = 0; i < count; i++) {
    RbpPixelCosts covered = rbp_problem_costs(problem, rects[i]);
    gboolean is_pin = rbp_problem_find_pin(problem, rects[i]) >= 0;
    blanket->rects[i] = rects[i];
    blanket->overflow += covered.background;
    blanket->obeys &=
        !covered.forbidden && (is_pin || rbp_rules_allow_size(&problem->rules, rbp_rect_width(rects[i]),
                                                              rbp_rect_height(rects[i])));
    left.shape -= covered.shape;
    left.required -= covered.required;
    pins += is_pin;
  }
  blanket->obeys &= left.required == 0 && pins == problem->pin_count;
  blanket->uncovered = left.shape;
  blanket->error = rbp_problem_error(problem, blanket->uncovered, blanket->overflow);
  qsort(blanket->rects, count, sizeof(RbpRect), compare_reading_order);
  return blanket;
}

RbpBlanket *rbp_blanket_ref(const RbpBlanket *blanket) {
  return g_atomic_rc_box_acquire((RbpBlanket *)blanket);
}

void rbp_blanket_unref(RbpBlanket *blanket) {
  g_atomic_rc_box_release(blanket);
}

int rbp_blanket_find(const RbpBlanket *blanket, int x, int y) {
  for (int i = 0; i < blanket->count; i++)
    if (rbp_rect_holds(blanket->rects[i], x, y))
      return i;
  return -1;
}
