#include "heuristics/layout.h"

/* Places are searched this many at a time. The arrays are made up to a multiple with unused ones. */
#define BATCH 8

static int padded(int places) {
  return (places + BATCH - 1) / BATCH * BATCH;
}

static void put(RbpLayout *layout, int place, RbpRect rect) {
  RbpRect before = layout->rects[place];
  layout->count += rbp_rect_is_empty(before) - rbp_rect_is_empty(rect);
  layout->gain += rbp_grid_gain(layout->grid, rect) - rbp_grid_gain(layout->grid, before);
  layout->rects[place] = rect;
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    layout->edges[side][place] = (gint16)rbp_rect_edge(rect, side);
}

RbpLayout *rbp_layout_new(const RbpGrid *grid, int places, const RbpRect *rects, int count) {
  RbpLayout *layout = g_new0(RbpLayout, 1);
  layout->grid = grid;
  layout->places = places;
  layout->rects = g_new0(RbpRect, places);
  layout->changes = g_new(RbpLayoutChange, places);
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    layout->edges[side] = g_new0(gint16, padded(places));
  for (int i = 0; i < count; i++)
    if (!rbp_rect_is_empty(rects[i]))
      put(layout, i, rects[i]);
  return layout;
}

void rbp_layout_free(RbpLayout *layout) {
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    g_free(layout->edges[side]);
  g_free(layout->rects);
  g_free(layout->changes);
  g_free(layout);
}

void rbp_layout_set(RbpLayout *layout, int place, RbpRect rect) {
  int change = 0;
  while (change < layout->change_count && layout->changes[change].place != place)
    change++;
  if (change == layout->change_count)
    layout->changes[layout->change_count++] = (RbpLayoutChange){place, layout->rects[place]};
  put(layout, place, rbp_rect_is_empty(rect) ? (RbpRect){0} : rect);
}

void rbp_layout_keep(RbpLayout *layout) {
  layout->change_count = 0;
}

void rbp_layout_undo(RbpLayout *layout) {
  for (int i = 0; i < layout->change_count; i++)
    put(layout, layout->changes[i].place, layout->changes[i].before);
  layout->change_count = 0;
}

typedef gint16 Batch __attribute__((vector_size(BATCH * sizeof(gint16)), aligned(sizeof(gint16)), may_alias));

static Batch batch_at(const gint16 *edges, int first) {
  return *(const Batch *)(edges + first);
}

int rbp_layout_find(const RbpLayout *layout, RbpRect area, int *places) {
  gint16 left = (gint16)MAX(area.left, 0), top = (gint16)area.top, right = (gint16)area.right,
         bottom = (gint16)area.bottom;
  int count = 0;
  for (int first = 0; first < layout->places; first += BATCH) {
    union {
      Batch each;
      guint64 halves[2];
    } overlaps = {(batch_at(layout->edges[RBP_LEFT], first) < right) &
                  (batch_at(layout->edges[RBP_RIGHT], first) > left) &
                  (batch_at(layout->edges[RBP_TOP], first) < bottom) &
                  (batch_at(layout->edges[RBP_BOTTOM], first) > top)};
    for (int i = 0; (overlaps.halves[0] | overlaps.halves[1]) && i < BATCH; i++) {
      places[count] = first + i;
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
  int places = padded(layout->places);
  for (int i = 0; i < places; i++) {
    gint16 distance = (gint16)((gint16)(facing[i] - edge) * outward);
    gint16 is_clear = (gint16)(-((starts[i] >= to) | (ends[i] <= from) | (distance < 0)));
    gint16 limit = (gint16)((distance | is_clear) & G_MAXINT16);
    room = MIN(room, limit);
  }
  return room;
}
