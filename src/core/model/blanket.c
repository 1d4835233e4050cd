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

RbpBlanket *rbp_blanket_new(const RbpMask *mask, const RbpRect *rects, int count) {
  RbpBlanket *blanket = g_atomic_rc_box_alloc0(sizeof(RbpBlanket) + count * sizeof(RbpRect));
  blanket->count = count;
  blanket->uncovered = rbp_mask_shape_pixels(mask);
  for (int i = 0; i < count; i++) {
    int covered = rbp_mask_count(mask, rects[i]);
    blanket->rects[i] = rects[i];
    blanket->uncovered -= covered;
    blanket->overflow += rbp_rect_area(rects[i]) - covered;
  }
  blanket->error = blanket->uncovered + blanket->overflow;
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
