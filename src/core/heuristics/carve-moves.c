#include "heuristics/carve-moves.h"

#include "heuristics/push.h"
#include "heuristics/refit.h"
#include "heuristics/size-repair.h"

/* Random cells looked at for an uncovered one: a good blanket leaves a few percent of them. */
#define INSERTION_TRIES 40

/* If there are hints, this percentage of the moves insert one. */
#define HINT_PERCENT 50

/* Under limits on size, this percentage slide a rectangle. */
#define SLIDE_PERCENT 20

#define MAX_FOUND (RBP_CARVE_SLOTS(RBP_CARVE_MAX_RECTS) + 1)

/* A number from 0 to @count - 1, without the division in g_rand_int_range(). */
static int pick(RbpCarver *carver, int count) {
  return (int)((guint64)g_rand_int(carver->random) * (guint)count >> 32);
}

/* A random slot that is in use, or one that is not. There must be one. */
static int pick_slot(RbpCarver *carver, gboolean is_used) {
  const RbpLayout *layout = carver->layout;
  int slot = pick(carver, layout->slots);
  while (rbp_rect_is_empty(layout->rects[slot]) == is_used)
    slot = is_used ? pick(carver, layout->slots) : (slot + 1) % layout->slots;
  return slot;
}

static RbpRect with_margin(RbpRect rect) {
  return (RbpRect){rect.left - 1, rect.top - 1, rect.right + 1, rect.bottom + 1};
}

/* The part of @rect, on one side of @other, that keeps the most gain; empty if none gains. */
static RbpRect trimmed(const RbpGrid *grid, RbpRect rect, RbpRect other) {
  RbpRect best = {0};
  RbpScore best_gain = 0;
  for (RbpSide side = 0; side < RBP_SIDES; side++) {
    RbpRect part = rbp_rect_with_edge(rect, side, rbp_rect_edge(other, rbp_side_opposite(side)));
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

/* Puts @rect in @slot and trims the rectangles that it overlaps. Those, and the neighbours of the space
 * @freed, are refitted first. Otherwise refitting @rect would just undo the move. If overlaps are allowed,
 * half of the moves trim nothing. */
static void put(RbpCarver *carver, int slot, RbpRect rect, RbpRect freed) {
  RbpLayout *layout = carver->layout;
  if (layout->grid->has_limits && !rbp_rect_is_empty(rect)) {
    rect = rbp_size_fitted(layout->grid, rect, layout->rects[slot],
                           pick(carver, RBP_SIZE_CHOICES * MAX(1, layout->grid->sizes.listed.count)));
    if (rbp_rect_is_empty(rect) || rbp_grid_gain(layout->grid, rect) == RBP_RULED_OUT)
      return;
  }
  int found[MAX_FOUND], count = rbp_rect_is_empty(rect) ? 0 : rbp_layout_find(layout, rect, found);
  gboolean trims = !layout->grid->bare || (!rbp_size_is_fixed(layout->grid) && pick(carver, 2));
  for (int i = 0; trims && i < count; i++)
    if (found[i] != slot)
      rbp_layout_set(layout, found[i], trimmed(layout->grid, layout->rects[found[i]], rect));
  rbp_layout_set(layout, slot, rect);
  for (int i = 0; i < count; i++)
    if (found[i] != slot)
      rbp_refit_one(layout, found[i], RBP_LEFT, FALSE);
  if (!rbp_rect_is_empty(freed))
    refit_around(layout, freed, slot);
  rbp_refit_one(layout, slot, pick(carver, RBP_SIDES), FALSE);
}

static void put_edge(RbpCarver *carver, int slot, RbpSide side, int position) {
  RbpRect before = carver->layout->rects[slot];
  RbpRect rect =
      rbp_rect_intersect(rbp_rect_with_edge(before, side, position), rbp_grid_frame(carver->layout->grid));
  if (!rbp_rect_is_empty(rect) && !rbp_rect_equal(rect, before))
    put(carver, slot, rect, rbp_rect_with_edge(before, rbp_side_opposite(side), rbp_rect_edge(rect, side)));
}

/* Distances are spread evenly over their orders of magnitude, up to a few times the rectangle's length. */
static void shift_edge(RbpCarver *carver, int slot) {
  RbpSide side = pick(carver, RBP_SIDES);
  RbpRect rect = carver->layout->rects[slot];
  int magnitudes = (int)g_bit_storage(rbp_rect_length(rect, side)) + 3;
  int distance = 1 + pick(carver, 1 << pick(carver, magnitudes));
  int direction = pick(carver, 3) ? rbp_side_outward(side) : -rbp_side_outward(side);
  put_edge(carver, slot, side, rbp_rect_edge(rect, side) + direction * distance);
}

static RbpRect moved_a_little(RbpCarver *carver, RbpRect rect) {
  int distance = (1 + pick(carver, 1 << pick(carver, 4))) * (pick(carver, 2) ? 1 : -1),
      across = pick(carver, 2);
  return rbp_rect_moved(rect, across * distance, !across * distance);
}

/* A rectangle at a limit of its size can move only as a whole. */
static void slide(RbpCarver *carver, int slot) {
  RbpRect before = carver->layout->rects[slot], rect = moved_a_little(carver, before);
  if (rbp_rect_contains(rbp_grid_frame(carver->layout->grid), rect))
    put(carver, slot, rect, before);
}

/* Moves an edge into line with an edge of a neighbour. */
static void snap_edge(RbpCarver *carver, int slot) {
  const RbpLayout *layout = carver->layout;
  RbpSide side = pick(carver, RBP_SIDES);
  int found[MAX_FOUND], count = rbp_layout_find(layout, with_margin(layout->rects[slot]), found);
  int other = found[pick(carver, count)];
  other = other == slot ? pick_slot(carver, TRUE) : other;
  put_edge(carver, slot, side,
           rbp_rect_edge(layout->rects[other], pick(carver, 3) ? side : rbp_side_opposite(side)));
}

static gboolean insert_at(RbpCarver *carver, RbpRect cell) {
  const RbpGrid *grid = carver->layout->grid;
  int found[MAX_FOUND];
  if (!rbp_rect_contains(rbp_grid_frame(grid), cell) || rbp_grid_sum(grid, cell) <= 0 ||
      rbp_layout_find(carver->layout, cell, found) > 0)
    return FALSE;
  put(carver, pick_slot(carver, FALSE), cell, (RbpRect){0});
  return TRUE;
}

static RbpRect pick_cell(RbpCarver *carver, RbpRect area) {
  int x = area.left + pick(carver, rbp_rect_width(area));
  return rbp_rect_of_pixel(x, area.top + pick(carver, rbp_rect_height(area)));
}

/* Looks for uncovered shape anywhere, or else next to the rectangles, where most of it is. */
static void insert(RbpCarver *carver, gboolean is_anywhere) {
  const RbpLayout *layout = carver->layout;
  for (int attempt = 0; attempt < INSERTION_TRIES; attempt++) {
    RbpRect area = rbp_grid_frame(layout->grid);
    if (!is_anywhere) {
      RbpRect neighbour = layout->rects[pick_slot(carver, TRUE)];
      area = rbp_rect_beside(neighbour, pick(carver, RBP_SIDES));
    }
    if (insert_at(carver, pick_cell(carver, area)))
      return;
  }
}

static void cut_in_two(RbpCarver *carver, int slot) {
  RbpRect whole = carver->layout->rects[slot];
  RbpSide side = pick(carver, RBP_SIDES);
  int length = rbp_rect_length(whole, side);
  if (length > 1) {
    RbpRect part = rbp_rect_grown(whole, side, -1 - pick(carver, length - 1));
    put(carver, pick_slot(carver, FALSE), part, (RbpRect){0});
  }
}

/* A copy of @rect that touches one of its sides: in line with it, or shifted along that side. */
static RbpRect next_to(RbpCarver *carver, RbpRect rect) {
  int width = rbp_rect_width(rect), height = rbp_rect_height(rect), direction = pick(carver, 2) ? 1 : -1,
      is_shifted = pick(carver, 2);
  if (pick(carver, 2))
    return rbp_rect_moved(rect, direction * width, is_shifted * (pick(carver, 2 * height) - height));
  return rbp_rect_moved(rect, is_shifted * (pick(carver, 2 * width) - width), direction * height);
}

/* With one fixed size nothing can be trimmed or cut, so rectangles push each other aside. */
static int move_piece(RbpCarver *carver, int slot, int percent) {
  RbpLayout *layout = carver->layout;
  int pushes = 1;
  if (percent < 70)
    pushes = rbp_push_into(layout, slot, moved_a_little(carver, layout->rects[slot]));
  else if (percent < 78 || layout->count == layout->slots)
    rbp_layout_set(layout, slot, (RbpRect){0});
  else if (percent < 94)
    pushes = rbp_push_into(layout, pick_slot(carver, FALSE), next_to(carver, layout->rects[slot]));
  else
    insert(carver, percent % 2);
  return pushes;
}

int rbp_carver_move(RbpCarver *carver) {
  const RbpLayout *layout = carver->layout;
  if (layout->count == 0) {
    insert(carver, TRUE);
    return 1;
  }
  const GArray *hints = carver->hints;
  if (hints && hints->len > 0 && layout->count < layout->slots && pick(carver, 100) < HINT_PERCENT) {
    RbpRect rect = rbp_rects(hints)[pick(carver, (int)hints->len)];
    put(carver, pick_slot(carver, FALSE), rect, (RbpRect){0});
    return 1;
  }
  int slot = pick_slot(carver, TRUE), percent = pick(carver, 100);
  if (rbp_size_is_fixed(layout->grid))
    return move_piece(carver, slot, percent);
  if (rbp_rules_limit_size(&layout->grid->sizes) && pick(carver, 100) < SLIDE_PERCENT)
    slide(carver, slot);
  else if (percent < 22)
    shift_edge(carver, slot);
  else if (percent < 56)
    snap_edge(carver, slot);
  else if (percent < 69 || layout->count == layout->slots)
    put(carver, slot, (RbpRect){0}, layout->rects[slot]);
  else if (percent < 89)
    cut_in_two(carver, slot);
  else
    insert(carver, percent >= 97);
  return 1;
}

void rbp_carver_fill(RbpCarver *carver, int count) {
  for (int i = carver->layout->count; i < count; i++) {
    insert(carver, TRUE);
    rbp_layout_keep(carver->layout);
  }
}
