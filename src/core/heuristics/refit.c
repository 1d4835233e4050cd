#include "heuristics/refit.h"

/* Fewer rectangles are refitted too quickly to be worth a look at the clock. */
#define RECTS_BETWEEN_CHECKS 32

/* A quick search ends after this many positions in a row that are no better. */
#define MAX_FAILURES 2

/* What a rectangle that may overlap others gains by becoming @moved, which differs from it at @side. */
static RbpScore overlapping_change(const RbpLayout *layout, int slot, RbpRect moved, RbpSide side) {
  if (rbp_grid_gain(layout->grid, moved) == RBP_RULED_OUT)
    return RBP_RULED_OUT;
  RbpRect rect = layout->rects[slot];
  gboolean grows = rbp_rect_contains(moved, rect);
  RbpRect strip = rbp_rect_with_edge(grows ? moved : rect, rbp_side_opposite(side),
                                     rbp_rect_edge(grows ? rect : moved, side));
  return (grows ? 1 : -1) * rbp_layout_strip_gain(layout, slot, strip);
}

/* Tries distances that grow by half each time, and the whole of @reach: near the edge every cell is tried,
 * yet the cost does not grow with the mask. Inlined, so that @side is a constant. */
G_ALWAYS_INLINE static inline void try_direction(const RbpLayout *layout, int slot, RbpSide side,
                                                 int direction, int reach, int max_failures, RbpRect *best,
                                                 RbpScore *best_gain) {
  for (int distance = 0, failures = 0; distance < reach && failures < max_failures;) {
    distance = MIN(distance + 1 + distance / 2, reach);
    RbpRect moved = rbp_rect_grown(layout->rects[slot], side, direction * distance);
    RbpScore gain = G_UNLIKELY(layout->grid->bare) ? overlapping_change(layout, slot, moved, side)
                                                   : rbp_grid_gain(layout->grid, moved);
    failures = gain > *best_gain ? 0 : failures + 1;
    if (gain > *best_gain) {
      *best = moved;
      *best_gain = gain;
    }
  }
}

G_ALWAYS_INLINE static inline gboolean move_edge(RbpLayout *layout, int slot, RbpSide side,
                                                 int max_failures) {
  const RbpGrid *grid = layout->grid;
  RbpRect rect = layout->rects[slot], best = rect;
  RbpScore gain = grid->bare ? 0 : rbp_grid_gain(grid, rect), best_gain = gain;
  int to_border =
      (rbp_rect_edge(rbp_grid_frame(grid), side) - rbp_rect_edge(rect, side)) * rbp_side_outward(side);

  /* Finding the room takes a look at every rectangle, so first see whether growing would gain at all. */
  try_direction(layout, slot, side, 1, MIN(to_border, max_failures), max_failures, &best, &best_gain);
  if (best_gain > gain) {
    best = rect;
    best_gain = gain;
    try_direction(layout, slot, side, 1, rbp_layout_room(layout, rect, side), max_failures, &best,
                  &best_gain);
  }
  try_direction(layout, slot, side, -1, rbp_rect_length(rect, side) - 1, max_failures, &best, &best_gain);
  if (best_gain > gain)
    rbp_layout_set(layout, slot, best);
  return best_gain > gain;
}

gboolean rbp_refit_edge(RbpLayout *layout, int slot, RbpSide side, gboolean is_thorough) {
  int max_failures = is_thorough ? G_MAXINT : MAX_FAILURES;
  switch (side) {
  case RBP_LEFT:
    return move_edge(layout, slot, RBP_LEFT, max_failures);
  case RBP_TOP:
    return move_edge(layout, slot, RBP_TOP, max_failures);
  case RBP_RIGHT:
    return move_edge(layout, slot, RBP_RIGHT, max_failures);
  default:
    return move_edge(layout, slot, RBP_BOTTOM, max_failures);
  }
}

void rbp_refit_one(RbpLayout *layout, int slot, RbpSide first, gboolean is_thorough) {
  if (rbp_rect_is_empty(layout->rects[slot]))
    return;
  RbpSide side = first;
  for (int settled = 0; settled < RBP_SIDES; side = (side + 1) % RBP_SIDES)
    settled = rbp_refit_edge(layout, slot, side, is_thorough) ? 0 : settled + 1;
  if (rbp_layout_gain_of(layout, slot, layout->rects[slot]) <= 0)
    rbp_layout_set(layout, slot, (RbpRect){0});
}

/* FALSE once nothing changes, or the work has stopped. */
static gboolean refit_each(RbpControl *control, RbpLayout *layout) {
  RbpScore gain = layout->gain;
  int count = layout->count;
  for (int i = 0; i < layout->slots; i++) {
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
