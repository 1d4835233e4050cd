#include "heuristics/push.h"

#define MAX_PUSHES 32

typedef struct {
  RbpLayout *layout;
  int *found;
  int pushes;
} Pusher;

/* How far @other must move to be beyond @side of @rect. */
static int depth_in(RbpRect rect, RbpRect other, RbpSide side) {
  return (rbp_rect_edge(rect, side) - rbp_rect_edge(other, rbp_side_opposite(side))) * rbp_side_outward(side);
}

static RbpRect moved_clear(RbpRect rect, RbpRect other) {
  RbpSide nearest = 0;
  for (RbpSide side = 1; side < RBP_SIDES; side++)
    nearest = depth_in(rect, other, side) < depth_in(rect, other, nearest) ? side : nearest;
  int depth = depth_in(rect, other, nearest);
  return rbp_rect_grown(rbp_rect_grown(other, nearest, depth), rbp_side_opposite(nearest), -depth);
}

static gboolean push(Pusher *pusher, int slot, RbpRect rect) {
  RbpLayout *layout = pusher->layout;
  if (++pusher->pushes > MAX_PUSHES || !rbp_rect_contains(rbp_grid_frame(layout->grid), rect) ||
      rbp_grid_gain(layout->grid, rect) == RBP_RULED_OUT)
    return FALSE;
  rbp_layout_set(layout, slot, rect);
  while (!layout->grid->bare && rbp_layout_find(layout, layout->rects[slot], pusher->found) > 1) {
    int other = pusher->found[pusher->found[0] == slot];
    if (!push(pusher, other, moved_clear(layout->rects[slot], layout->rects[other])))
      return FALSE;
  }
  return TRUE;
}

int rbp_push_into(RbpLayout *layout, int slot, RbpRect rect) {
  Pusher pusher = {layout, g_newa(int, layout->slots + 1), 0};
  if (!push(&pusher, slot, rect))
    rbp_layout_undo(layout);
  return pusher.pushes;
}
