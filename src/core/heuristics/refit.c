#include "heuristics/refit.h"

/* Fewer rectangles are refitted too quickly to be worth a look at the clock. */
#define RECTS_BETWEEN_CHECKS 32

/* How far the edge can move outward before it meets another rectangle or the border. */
static int room_beside(const RbpGrid *grid, const RbpRect *rects, int count, RbpRect rect, RbpSide side) {
  int edge = rbp_rect_edge(rect, side), outward = rbp_side_outward(side);
  int border = rbp_rect_edge(rbp_grid_frame(grid), side);
  RbpSide facing = rbp_side_opposite(side);
  RbpRect strip = rbp_rect_with_edge(rbp_rect_with_edge(rect, side, border), facing, edge);
  int room = (border - edge) * outward;
  for (int i = 0; i < count; i++) {
    int distance = (rbp_rect_edge(rects[i], facing) - edge) * outward;
    room = rbp_rect_overlaps(strip, rects[i]) ? MIN(room, distance) : room;
  }
  return room;
}

/* Tries distances that grow by half each time, and the whole room: near the best position every pixel is
 * tried, yet the cost does not grow with the mask. Inlined, so that @side is a constant. */
G_ALWAYS_INLINE static inline gboolean move_edge(const RbpGrid *grid, RbpRect *rects, int count, int index,
                                                 RbpSide side) {
  RbpRect rect = rects[index];
  int room = room_beside(grid, rects, count, rect, side);
  int depth = (side == RBP_LEFT || side == RBP_RIGHT ? rbp_rect_width(rect) : rbp_rect_height(rect)) - 1;
  int best_gain = rbp_grid_gain(grid, rect), best = 0;
  for (int distance = 0; distance < room;) {
    distance = MIN(distance + 1 + distance / 2, room);
    int gain = rbp_grid_gain(grid, rbp_rect_grown(rect, side, distance));
    best = gain > best_gain ? distance : best;
    best_gain = MAX(gain, best_gain);
  }
  for (int distance = 1; distance <= depth; distance += 1 + distance / 2) {
    int gain = rbp_grid_gain(grid, rbp_rect_grown(rect, side, -distance));
    best = gain > best_gain ? -distance : best;
    best_gain = MAX(gain, best_gain);
  }
  rects[index] = rbp_rect_grown(rect, side, best);
  return best != 0;
}

void rbp_refit_one(const RbpGrid *grid, RbpRect *rects, int count, int index) {
  for (gboolean moved = !rbp_rect_is_empty(rects[index]); moved;) {
    moved = move_edge(grid, rects, count, index, RBP_LEFT);
    moved |= move_edge(grid, rects, count, index, RBP_TOP);
    moved |= move_edge(grid, rects, count, index, RBP_RIGHT);
    moved |= move_edge(grid, rects, count, index, RBP_BOTTOM);
  }
}

void rbp_refit(RbpControl *control, const RbpGrid *grid, RbpRect *rects, int count) {
  for (gboolean changed = TRUE; changed;) {
    changed = FALSE;
    for (int i = 0; i < count; i++) {
      if (control && (i + 1) % RECTS_BETWEEN_CHECKS == 0 && rbp_control_should_stop(control))
        return;
      RbpRect before = rects[i];
      rbp_refit_one(grid, rects, count, i);
      if (!rbp_rect_is_empty(rects[i]) && rbp_grid_gain(grid, rects[i]) <= 0)
        rects[i] = (RbpRect){0};
      changed |= !rbp_rect_equal(before, rects[i]);
    }
  }
}
