#include "heuristics/carve-moves.h"

#include "heuristics/refit.h"
#include "model/blanket.h"

/* Random cells looked at for an uncovered one: a good blanket leaves a few percent of them. */
#define PLANTING_TRIES 40

/* A number from 0 to @count - 1, without the division in g_rand_int_range(). */
static int pick(RbpCarver *carver, int count) {
  return (int)((guint64)g_rand_int(carver->random) * (guint)count >> 32);
}

/* The part of @rect, on one side of @intruder, that keeps the most gain; empty if none gains. */
static RbpRect carved(const RbpGrid *grid, RbpRect rect, RbpRect intruder) {
  RbpRect best = {0};
  int best_gain = 0;
  for (RbpSide side = 0; side < RBP_SIDES; side++) {
    RbpRect part = rbp_rect_with_edge(rect, side, rbp_rect_edge(intruder, rbp_side_opposite(side)));
    int gain = rbp_rect_is_empty(part) ? 0 : rbp_grid_gain(grid, part);
    if (gain > best_gain) {
      best = part;
      best_gain = gain;
    }
  }
  return best;
}

/* Puts @rect in place @index and carves what it overlaps. Those, and the neighbours of the space given up,
 * refit first: otherwise the moved rectangle would just spring back. */
static void place(RbpCarver *carver, int index, RbpRect rect) {
  RbpRect *rects = carver->rects, old = rects[index];
  int touched[RBP_MAX_K], touched_count = 0;
  gboolean frees_space = !rbp_rect_is_empty(old) && !rbp_rect_contains(rect, old);
  RbpRect around = {old.left - 1, old.top - 1, old.right + 1, old.bottom + 1};
  rects[index] = rect;
  for (int i = 0; i < carver->count; i++) {
    if (i == index)
      continue;
    if (rbp_rect_overlaps(rects[i], rect))
      rects[i] = carved(carver->grid, rects[i], rect);
    else if (!frees_space || !rbp_rect_overlaps(rects[i], around))
      continue;
    touched[touched_count++] = i;
  }
  touched[touched_count++] = index;
  for (int i = 0; i < touched_count; i++)
    rbp_refit_one(carver->grid, rects, carver->count, touched[i]);
}

static void place_edge(RbpCarver *carver, int index, RbpSide side, int position) {
  RbpRect rect = rbp_rect_with_edge(carver->rects[index], side, position);
  rect = rbp_rect_intersect(rect, rbp_grid_frame(carver->grid));
  if (!rbp_rect_is_empty(rect) && !rbp_rect_equal(rect, carver->rects[index]))
    place(carver, index, rect);
}

/* Distances are spread evenly over their orders of magnitude. */
static void shift_edge(RbpCarver *carver, int index) {
  RbpSide side = pick(carver, RBP_SIDES);
  int magnitudes = (int)g_bit_storage(MAX(carver->grid->width, carver->grid->height) / 2);
  int distance = 1 + pick(carver, 1 << pick(carver, magnitudes));
  int direction = pick(carver, 3) ? rbp_side_outward(side) : -rbp_side_outward(side);
  place_edge(carver, index, side, rbp_rect_edge(carver->rects[index], side) + direction * distance);
}

static void snap_edge(RbpCarver *carver, int index) {
  RbpSide side = pick(carver, RBP_SIDES);
  RbpRect other = carver->rects[pick(carver, carver->count)];
  place_edge(carver, index, side, rbp_rect_edge(other, pick(carver, 2) ? side : rbp_side_opposite(side)));
}

static gboolean is_covered(const RbpCarver *carver, RbpRect cell) {
  for (int i = 0; i < carver->count; i++)
    if (rbp_rect_overlaps(carver->rects[i], cell))
      return TRUE;
  return FALSE;
}

static void plant(RbpCarver *carver, int index) {
  for (int attempt = 0; attempt < PLANTING_TRIES; attempt++) {
    int x = pick(carver, carver->grid->width), y = pick(carver, carver->grid->height);
    RbpRect cell = rbp_rect_of_pixel(x, y);
    if (rbp_grid_gain(carver->grid, cell) > 0 && !is_covered(carver, cell)) {
      place(carver, index, cell);
      return;
    }
  }
}

static void cut_out(RbpCarver *carver, int index) {
  RbpRect host = carver->rects[pick(carver, carver->count)];
  RbpSide side = pick(carver, RBP_SIDES);
  int length = side == RBP_LEFT || side == RBP_RIGHT ? rbp_rect_width(host) : rbp_rect_height(host);
  if (length > 1)
    place(carver, index, rbp_rect_grown(host, side, -1 - pick(carver, length - 1)));
}

/* The weaker of two at random; an unused place is weakest. */
static int pick_weak(RbpCarver *carver) {
  int first = pick(carver, carver->count), second = pick(carver, carver->count);
  return rbp_grid_gain(carver->grid, carver->rects[first]) <
                 rbp_grid_gain(carver->grid, carver->rects[second])
             ? first
             : second;
}

/* Reuses a place that the last move emptied, so that a swallowed rectangle is not simply lost. */
static void reuse_place(RbpCarver *carver) {
  int start = pick(carver, carver->count);
  for (int i = 0; i < carver->count; i++) {
    int index = (start + i) % carver->count;
    if (rbp_rect_is_empty(carver->rects[index])) {
      (pick(carver, 2) ? plant : cut_out)(carver, index);
      return;
    }
  }
}

void rbp_carver_move(RbpCarver *carver) {
  int index = pick(carver, carver->count), kind = pick(carver, 10);
  if (rbp_rect_is_empty(carver->rects[index]))
    plant(carver, index);
  else if (kind < 5)
    shift_edge(carver, index);
  else if (kind < 8)
    snap_edge(carver, index);
  else if (kind < 9)
    cut_out(carver, pick_weak(carver));
  else
    plant(carver, pick_weak(carver));
  reuse_place(carver);
}

void rbp_carver_fill(RbpCarver *carver) {
  for (int i = 0; i < carver->count; i++)
    if (rbp_rect_is_empty(carver->rects[i]))
      plant(carver, i);
}
