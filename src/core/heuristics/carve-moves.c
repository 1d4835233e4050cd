#include "heuristics/carve-moves.h"

#include "heuristics/refit.h"
#include "heuristics/size-repair.h"

/* Random cells looked at for an uncovered one: a good blanket leaves a few percent of them. */
#define PLANTING_TRIES 40

/* If there are hints, this percentage of the moves plant one. */
#define HINT_PERCENT 50

/* Under limits on size, this percentage slide a rectangle. */
#define SLIDE_PERCENT 20

#define MAX_FOUND (RBP_CARVE_PLACES(RBP_CARVE_MAX_RECTS) + 1)

/* A number from 0 to @count - 1, without the division in g_rand_int_range(). */
static int pick(RbpCarver *carver, int count) {
  return (int)((guint64)g_rand_int(carver->random) * (guint)count >> 32);
}

/* A random place that is in use, or one that is not. There must be one. */
static int pick_place(RbpCarver *carver, gboolean is_used) {
  const RbpLayout *layout = carver->layout;
  int place = pick(carver, layout->places);
  while (rbp_rect_is_empty(layout->rects[place]) == is_used)
    place = is_used ? pick(carver, layout->places) : (place + 1) % layout->places;
  return place;
}

static RbpRect with_margin(RbpRect rect) {
  return (RbpRect){rect.left - 1, rect.top - 1, rect.right + 1, rect.bottom + 1};
}

/* The part of @rect, on one side of @intruder, that keeps the most gain; empty if none gains. */
static RbpRect carved(const RbpGrid *grid, RbpRect rect, RbpRect intruder) {
  RbpRect best = {0};
  RbpScore best_gain = 0;
  for (RbpSide side = 0; side < RBP_SIDES; side++) {
    RbpRect part = rbp_rect_with_edge(rect, side, rbp_rect_edge(intruder, rbp_side_opposite(side)));
    part = rbp_rect_is_empty(part) ? part : rbp_size_shrunk(grid, part, side);
    RbpScore gain = rbp_rect_is_empty(part) ? 0 : rbp_grid_gain(grid, part);
    if (gain > best_gain) {
      best = part;
      best_gain = gain;
    }
  }
  return best;
}

/* Lets the rectangles that border on a space grow into it. */
static void refit_around(RbpLayout *layout, RbpRect space, int except) {
  int found[MAX_FOUND], count = rbp_layout_find(layout, with_margin(space), found);
  for (int i = 0; i < count; i++)
    for (RbpSide side = 0; side < RBP_SIDES && found[i] != except; side++)
      if (!rbp_rect_is_empty(layout->rects[found[i]]) &&
          rbp_rect_overlaps(rbp_rect_beside(layout->rects[found[i]], side), space) &&
          rbp_refit_edge(layout, found[i], side, FALSE)) {
        rbp_refit_one(layout, found[i], side, FALSE);
        break;
      }
}

/* Puts @rect in @place and carves what it overlaps. Those, and the neighbours of the space @freed, refit
 * first: otherwise the moved rectangle would just spring back. */
static void put(RbpCarver *carver, int place, RbpRect rect, RbpRect freed) {
  RbpLayout *layout = carver->layout;
  if (layout->grid->has_limits && !rbp_rect_is_empty(rect)) {
    rect = rbp_size_fitted(layout->grid, rect, layout->rects[place], pick(carver, RBP_SIZE_CHOICES));
    if (rbp_rect_is_empty(rect) || rbp_grid_gain(layout->grid, rect) == RBP_RULED_OUT)
      return;
  }
  int found[MAX_FOUND], count = rbp_rect_is_empty(rect) ? 0 : rbp_layout_find(layout, rect, found);
  for (int i = 0; i < count; i++)
    if (found[i] != place)
      rbp_layout_set(layout, found[i], carved(layout->grid, layout->rects[found[i]], rect));
  rbp_layout_set(layout, place, rect);
  for (int i = 0; i < count; i++)
    if (found[i] != place)
      rbp_refit_one(layout, found[i], RBP_LEFT, FALSE);
  if (!rbp_rect_is_empty(freed))
    refit_around(layout, freed, place);
  rbp_refit_one(layout, place, pick(carver, RBP_SIDES), FALSE);
}

static void put_edge(RbpCarver *carver, int place, RbpSide side, int position) {
  RbpRect before = carver->layout->rects[place];
  RbpRect rect =
      rbp_rect_intersect(rbp_rect_with_edge(before, side, position), rbp_grid_frame(carver->layout->grid));
  if (!rbp_rect_is_empty(rect) && !rbp_rect_equal(rect, before))
    put(carver, place, rect, rbp_rect_with_edge(before, rbp_side_opposite(side), rbp_rect_edge(rect, side)));
}

/* Distances are spread evenly over their orders of magnitude, up to a few times the rectangle's length. */
static void shift_edge(RbpCarver *carver, int place) {
  RbpSide side = pick(carver, RBP_SIDES);
  RbpRect rect = carver->layout->rects[place];
  int magnitudes = (int)g_bit_storage(rbp_rect_length(rect, side)) + 3;
  int distance = 1 + pick(carver, 1 << pick(carver, magnitudes));
  int direction = pick(carver, 3) ? rbp_side_outward(side) : -rbp_side_outward(side);
  put_edge(carver, place, side, rbp_rect_edge(rect, side) + direction * distance);
}

/* A rectangle at a limit of its size can move only as a whole. */
static void slide(RbpCarver *carver, int place) {
  RbpRect before = carver->layout->rects[place];
  int distance = (1 + pick(carver, 1 << pick(carver, 4))) * (pick(carver, 2) ? 1 : -1),
      across = pick(carver, 2);
  RbpRect rect = rbp_rect_moved(before, across * distance, !across * distance);
  if (rbp_rect_contains(rbp_grid_frame(carver->layout->grid), rect))
    put(carver, place, rect, before);
}

/* Moves an edge into line with an edge of a neighbour. */
static void snap_edge(RbpCarver *carver, int place) {
  const RbpLayout *layout = carver->layout;
  RbpSide side = pick(carver, RBP_SIDES);
  int found[MAX_FOUND], count = rbp_layout_find(layout, with_margin(layout->rects[place]), found);
  int other = found[pick(carver, count)];
  other = other == place ? pick_place(carver, TRUE) : other;
  put_edge(carver, place, side,
           rbp_rect_edge(layout->rects[other], pick(carver, 3) ? side : rbp_side_opposite(side)));
}

static gboolean plant_at(RbpCarver *carver, RbpRect cell) {
  const RbpGrid *grid = carver->layout->grid;
  int found[MAX_FOUND];
  if (!rbp_rect_contains(rbp_grid_frame(grid), cell) || rbp_grid_sum(grid, cell) <= 0 ||
      rbp_layout_find(carver->layout, cell, found) > 0)
    return FALSE;
  put(carver, pick_place(carver, FALSE), cell, (RbpRect){0});
  return TRUE;
}

static RbpRect pick_cell(RbpCarver *carver, RbpRect area) {
  int x = area.left + pick(carver, rbp_rect_width(area));
  return rbp_rect_of_pixel(x, area.top + pick(carver, rbp_rect_height(area)));
}

/* Looks for uncovered shape anywhere, or else next to the rectangles, where most of it is. */
static void plant(RbpCarver *carver, gboolean is_anywhere) {
  const RbpLayout *layout = carver->layout;
  for (int attempt = 0; attempt < PLANTING_TRIES; attempt++) {
    RbpRect area = rbp_grid_frame(layout->grid);
    if (!is_anywhere) {
      RbpRect neighbour = layout->rects[pick_place(carver, TRUE)];
      area = rbp_rect_beside(neighbour, pick(carver, RBP_SIDES));
    }
    if (plant_at(carver, pick_cell(carver, area)))
      return;
  }
}

static void cut_in_two(RbpCarver *carver, int place) {
  RbpRect host = carver->layout->rects[place];
  RbpSide side = pick(carver, RBP_SIDES);
  int length = rbp_rect_length(host, side);
  if (length > 1) {
    RbpRect part = rbp_rect_grown(host, side, -1 - pick(carver, length - 1));
    put(carver, pick_place(carver, FALSE), part, (RbpRect){0});
  }
}

void rbp_carver_move(RbpCarver *carver) {
  const RbpLayout *layout = carver->layout;
  if (layout->count == 0) {
    plant(carver, TRUE);
    return;
  }
  const GArray *hints = carver->hints;
  if (hints && hints->len > 0 && layout->count < layout->places && pick(carver, 100) < HINT_PERCENT) {
    RbpRect rect = rbp_rects(hints)[pick(carver, (int)hints->len)];
    put(carver, pick_place(carver, FALSE), rect, (RbpRect){0});
    return;
  }
  int place = pick_place(carver, TRUE), percent = pick(carver, 100);
  if (rbp_rules_limit_size(&layout->grid->sizes) && pick(carver, 100) < SLIDE_PERCENT)
    slide(carver, place);
  else if (percent < 22)
    shift_edge(carver, place);
  else if (percent < 56)
    snap_edge(carver, place);
  else if (percent < 69 || layout->count == layout->places)
    put(carver, place, (RbpRect){0}, layout->rects[place]);
  else if (percent < 89)
    cut_in_two(carver, place);
  else
    plant(carver, percent >= 97);
}

void rbp_carver_fill(RbpCarver *carver, int count) {
  for (int i = carver->layout->count; i < count; i++) {
    plant(carver, TRUE);
    rbp_layout_keep(carver->layout);
  }
}
