#include "teach/position.h"

gboolean rbp_by_hand_suits(const RbpMask *mask) {
  return mask->width <= RBP_BY_HAND_MAX_SIDE && mask->height <= RBP_BY_HAND_MAX_SIDE;
}

RbpPosition *rbp_position_ref(const RbpPosition *position) {
  return g_atomic_rc_box_acquire((RbpPosition *)position);
}

static void position_clear(gpointer data) {
  RbpPosition *position = data;
  g_clear_pointer(&position->before, rbp_position_unref);
  g_clear_pointer(&position->round.picture, rbp_picture_unref);
  rbp_mask_unref(position->mask);
  g_array_unref(position->columns);
  g_array_unref(position->nodes);
  g_array_unref(position->decisions);
  rbp_blanket_unref(position->best);
}

void rbp_position_unref(RbpPosition *position) {
  g_atomic_rc_box_release_full(position, position_clear);
}

int rbp_position_number(const RbpPosition *position, RbpRect rect) {
  for (guint i = 0; i < position->columns->len; i++)
    if (rbp_rect_equal(rbp_rects(position->columns)[i], rect))
      return (int)i + 1;
  return 0;
}

int rbp_position_nodes_solved(const RbpPosition *position) {
  int count = 1;
  for (; position; position = position->before)
    count += position->move.kind == RBP_MOVE_ENTER;
  return count;
}
