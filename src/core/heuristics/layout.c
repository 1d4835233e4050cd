#include "heuristics/layout.h"

/* Slots are searched this many at a time. The arrays are padded to a multiple with unused ones. */
#define BATCH 8

static int padded(int slots) {
  return (slots + BATCH - 1) / BATCH * BATCH;
}

RbpScore rbp_layout_strip_gain(const RbpLayout *layout, int slot, RbpRect strip) {
  const RbpGrid *grid = layout->grid;
  int count = 0;
  for (int i = rbp_layout_find(layout, strip, layout->found); i-- > 0;)
    if (layout->found[i] != slot)
      layout->near[count++] = layout->rects[layout->found[i]];
  return rbp_grid_bare_outside(grid, strip, layout->near, count) - rbp_grid_overflow(grid, strip);
}

RbpScore rbp_layout_overlapping_gain(const RbpLayout *layout, int slot, RbpRect rect) {
  RbpScore alone = rbp_grid_gain(layout->grid, rect);
  return rbp_rect_is_empty(rect) || alone == RBP_RULED_OUT ? alone
                                                           : rbp_layout_strip_gain(layout, slot, rect);
}

/* It leaves the gain as it is. */
static void put(RbpLayout *layout, int slot, RbpRect rect) {
  RbpRect before = layout->rects[slot];
  layout->count += rbp_rect_is_empty(before) - rbp_rect_is_empty(rect);
  layout->rects[slot] = rect;
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    layout->edges[side][slot] = (gint16)rbp_rect_edge(rect, side);
}

RbpLayout *rbp_layout_new(const RbpGrid *grid, int slots, const RbpRect *rects, int count) {
  RbpLayout *layout = g_new0(RbpLayout, 1);
  layout->grid = grid;
  layout->slots = slots;
  layout->rects = g_new0(RbpRect, slots);
  layout->changes = g_new(RbpLayoutChange, slots);
  layout->found = g_new(int, slots + 1);
  layout->near = g_new(RbpRect, slots);
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    layout->edges[side] = g_new0(gint16, padded(slots));
  for (int i = 0; i < count; i++)
    if (!rbp_rect_is_empty(rects[i]) && !(grid->bare && rbp_grid_gain(grid, rects[i]) == RBP_RULED_OUT)) {
      layout->gain += rbp_layout_gain_of(layout, i, rects[i]);
      put(layout, i, rects[i]);
    }
  layout->kept_gain = layout->gain;
  return layout;
}

void rbp_layout_free(RbpLayout *layout) {
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    g_free(layout->edges[side]);
  g_free(layout->rects);
  g_free(layout->changes);
  g_free(layout->found);
  g_free(layout->near);
  g_free(layout);
}

void rbp_layout_set(RbpLayout *layout, int slot, RbpRect rect) {
  int change = 0;
  while (change < layout->change_count && layout->changes[change].slot != slot)
    change++;
  if (change == layout->change_count)
    layout->changes[layout->change_count++] = (RbpLayoutChange){slot, layout->rects[slot]};
  rect = rbp_rect_is_empty(rect) ? (RbpRect){0} : rect;
  layout->gain +=
      rbp_layout_gain_of(layout, slot, rect) - rbp_layout_gain_of(layout, slot, layout->rects[slot]);
  put(layout, slot, rect);
}

void rbp_layout_keep(RbpLayout *layout) {
  layout->kept_gain = layout->gain;
  layout->change_count = 0;
}

void rbp_layout_undo(RbpLayout *layout) {
  for (int i = 0; i < layout->change_count; i++)
    put(layout, layout->changes[i].slot, layout->changes[i].before);
  layout->gain = layout->kept_gain;
  layout->change_count = 0;
}

typedef gint16 Batch __attribute__((vector_size(BATCH * sizeof(gint16)), aligned(sizeof(gint16)), may_alias));

static Batch batch_at(const gint16 *edges, int first) {
  return *(const Batch *)(edges + first);
}

int rbp_layout_find(const RbpLayout *layout, RbpRect area, int *slots) {
  gint16 left = (gint16)MAX(area.left, 0), top = (gint16)area.top, right = (gint16)area.right,
         bottom = (gint16)area.bottom;
  int count = 0;
  for (int first = 0; first < layout->slots; first += BATCH) {
    union {
      Batch each;
      guint64 halves[2];
    } overlaps = {(batch_at(layout->edges[RBP_LEFT], first) < right) &
                  (batch_at(layout->edges[RBP_RIGHT], first) > left) &
                  (batch_at(layout->edges[RBP_TOP], first) < bottom) &
                  (batch_at(layout->edges[RBP_BOTTOM], first) > top)};
    for (int i = 0; (overlaps.halves[0] | overlaps.halves[1]) && i < BATCH; i++) {
      slots[count] = first + i;
      count += overlaps.each[i] != 0;
    }
  }
  return count;
}

int rbp_layout_room(const RbpLayout *layout, RbpRect rect, RbpSide side) {
  RbpSide start = side % 2 ? RBP_LEFT : RBP_TOP, end = rbp_side_opposite(start); /* along the edge */
  const gint16 *starts = layout->edges[start], *ends = layout->edges[end];
  const gint16 *facing = layout->edges[rbp_side_opposite(side)];
  gint16 from = (gint16)rbp_rect_edge(rect, start), to = (gint16)rbp_rect_edge(rect, end);
  gint16 edge = (gint16)rbp_rect_edge(rect, side), outward = (gint16)rbp_side_outward(side);
  gint16 room = (gint16)((rbp_rect_edge(rbp_grid_frame(layout->grid), side) - edge) * outward);
  int slots = layout->grid->bare ? 0 : padded(layout->slots);
  for (int i = 0; i < slots; i++) {
    gint16 distance = (gint16)((gint16)(facing[i] - edge) * outward);
    gint16 is_clear = (gint16)(-((starts[i] >= to) | (ends[i] <= from) | (distance < 0)));
    gint16 limit = (gint16)((distance | is_clear) & G_MAXINT16);
    room = MIN(room, limit);
  }
  return room;
}
