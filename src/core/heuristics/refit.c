#include "heuristics/refit.h"

/* Fewer rectangles are refitted too quickly to be worth a look at the clock. */
#define RECTS_BETWEEN_CHECKS 32

/* A quick search ends after this many positions in a row that are no better. */
#define PATIENCE 2

/* Tries distances that grow by half each time, and the whole of @reach: near the edge every cell is tried,
 * yet the cost does not grow with the mask. Inlined, so that @side is a constant. */
G_ALWAYS_INLINE static inline void try_direction(const RbpGrid *grid, RbpRect rect, RbpSide side,
                                                 int direction, int reach, int patience, RbpRect *best,
                                                 RbpScore *best_gain) {
  for (int distance = 0, failures = 0; distance < reach && failures < patience;) {
    distance = MIN(distance + 1 + distance / 2, reach);
    RbpRect moved = rbp_rect_grown(rect, side, direction * distance);
    RbpScore gain = rbp_grid_gain(grid, moved);
    failures = gain > *best_gain ? 0 : failures + 1;
    if (gain > *best_gain) {
      *best = moved;
      *best_gain = gain;
    }
  }
}

G_ALWAYS_INLINE static inline gboolean move_edge(RbpLayout *layout, int place, RbpSide side, int patience) {
  const RbpGrid *grid = layout->grid;
  RbpRect rect = layout->rects[place], best = rect;
  RbpScore gain = rbp_grid_gain(grid, rect), best_gain = gain;
  int to_border =
      (rbp_rect_edge(rbp_grid_frame(grid), side) - rbp_rect_edge(rect, side)) * rbp_side_outward(side);

  /* Finding the room takes a look at every rectangle, so first see whether the edge wants any. */
  try_direction(grid, rect, side, 1, MIN(to_border, patience), patience, &best, &best_gain);
  if (best_gain > gain) {
    best = rect;
    best_gain = gain;
    try_direction(grid, rect, side, 1, rbp_layout_room(layout, rect, side), patience, &best, &best_gain);
  }
  try_direction(grid, rect, side, -1, rbp_rect_length(rect, side) - 1, patience, &best, &best_gain);
  if (best_gain > gain)
    rbp_layout_set(layout, place, best);
  return best_gain > gain;
}

gboolean rbp_refit_edge(RbpLayout *layout, int place, RbpSide side, gboolean is_thorough) {
  int patience = is_thorough ? G_MAXINT : PATIENCE;
  switch (side) {
  case RBP_LEFT:
    return move_edge(layout, place, RBP_LEFT, patience);
  case RBP_TOP:
    return move_edge(layout, place, RBP_TOP, patience);
  case RBP_RIGHT:
    return move_edge(layout, place, RBP_RIGHT, patience);
  default:
    return move_edge(layout, place, RBP_BOTTOM, patience);
  }
}

void rbp_refit_one(RbpLayout *layout, int place, RbpSide first, gboolean is_thorough) {
  if (rbp_rect_is_empty(layout->rects[place]))
    return;
  RbpSide side = first;
  for (int settled = 0; settled < RBP_SIDES; side = (side + 1) % RBP_SIDES)
    settled = rbp_refit_edge(layout, place, side, is_thorough) ? 0 : settled + 1;
  if (rbp_grid_gain(layout->grid, layout->rects[place]) <= 0)
    rbp_layout_set(layout, place, (RbpRect){0});
}

/* FALSE once nothing changes, or the work has stopped. */
static gboolean refit_each(RbpControl *control, RbpLayout *layout) {
  RbpScore gain = layout->gain;
  int count = layout->count;
  for (int i = 0; i < layout->places; i++) {
    if (control && (i + 1) % RECTS_BETWEEN_CHECKS == 0 && rbp_control_should_stop(control))
      return FALSE;
    rbp_refit_one(layout, i, RBP_LEFT, TRUE);
    rbp_layout_keep(layout);
  }
  return layout->gain != gain || layout->count != count;
}

void rbp_refit(RbpControl *control, const RbpGrid *grid, RbpRect *rects, int count) {
  g_autoptr(RbpLayout) layout = rbp_layout_new(grid, count, rects, count);
  while (refit_each(control, layout))
    continue;
  for (int i = 0; i < count; i++)
    rects[i] = layout->rects[i];
}
