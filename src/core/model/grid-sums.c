/* Sums over the parts of a grid that several rectangles make. */
#include "model/grid.h"

/* A sum over a rectangle, of amounts that are never negative. */
typedef RbpScore (*Measure)(const RbpGrid *grid, RbpRect rect);

static RbpScore required_in(const RbpGrid *grid, RbpRect rect) {
  return rbp_grid_required(grid, rect);
}

static inline RbpScore measure_outside(const RbpGrid *grid, Measure measure, RbpRect rect,
                                       const RbpRect *others, int count) {
  RbpScore sum = measure(grid, rect);
  while (sum > 0 && count > 0 && !rbp_rect_overlaps(rect, others[count - 1]))
    count--;
  if (sum == 0 || count == 0)
    return sum;
  RbpRect parts[RBP_SIDES];
  sum = 0;
  for (int i = rbp_rect_subtract(rect, others[count - 1], parts); i-- > 0;)
    sum += measure_outside(grid, measure, parts[i], others, count - 1);
  return sum;
}

RbpScore rbp_grid_bare_outside(const RbpGrid *grid, RbpRect rect, const RbpRect *others, int count) {
  return measure_outside(grid, rbp_grid_bare, rect, others, count);
}

int rbp_grid_required_outside(const RbpGrid *grid, RbpRect rect, const RbpRect *others, int count) {
  return (int)measure_outside(grid, required_in, rect, others, count);
}

static inline RbpRect hull_of(const RbpGrid *grid, Measure measure, RbpRect rect) {
  RbpScore sum = measure(grid, rect);
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    for (int step = 1 << g_bit_storage(rbp_rect_length(rect, side)); step > 0; step /= 2)
      if (step < rbp_rect_length(rect, side) && measure(grid, rbp_rect_grown(rect, side, -step)) == sum)
        rect = rbp_rect_grown(rect, side, -step);
  return sum > 0 ? rect : (RbpRect){0};
}

RbpRect rbp_grid_core(const RbpGrid *grid, RbpRect rect) {
  return hull_of(grid, rbp_grid_overflow, rect);
}

RbpRect rbp_grid_required_hull(const RbpGrid *grid, RbpRect rect) {
  return hull_of(grid, required_in, rect);
}

RbpGridScore rbp_grid_score(const RbpGrid *grid, const RbpRect *rects, int count) {
  RbpGridScore score = {grid->base_error, rbp_grid_required(grid, rbp_grid_frame(grid))};
  for (int i = 0; i < count; i++) {
    if (rbp_rect_is_empty(rects[i]))
      continue;
    score.error += grid->fee - (grid->bare ? rbp_grid_bare_outside(grid, rects[i], rects, i) -
                                                 rbp_grid_overflow(grid, rects[i])
                                           : rbp_grid_sum(grid, rects[i]));
    score.missed -= rbp_grid_required_outside(grid, rects[i], rects, grid->bare ? i : 0);
  }
  return score;
}
