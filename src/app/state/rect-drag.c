#include "state/rect-drag.h"

RbpRectDrag rbp_rect_drag_new(void) {
  return (RbpRectDrag){.rects = rbp_rects_new(), .held = -1};
}

void rbp_rect_drag_clear(RbpRectDrag *hand) {
  g_clear_pointer(&hand->rects, g_array_unref);
}

void rbp_rect_drag_take(RbpRectDrag *hand, const RbpRect *rects, int count, const RbpMask *mask, int k) {
  rbp_rect_drag_release(hand);
  g_array_set_size(hand->rects, 0);
  for (int i = 0; i < count && (int)hand->rects->len < k; i++)
    if (rbp_rect_contains(rbp_mask_frame(mask), rects[i]))
      g_array_append_val(hand->rects, rects[i]);
}

static int find(const RbpRectDrag *hand, RbpPixel at) {
  for (guint i = 0; i < hand->rects->len; i++)
    if (rbp_rect_holds(rbp_rects(hand->rects)[i], at.x, at.y))
      return (int)i;
  return -1;
}

/* A narrow rectangle keeps a middle to be moved by; one of a single pixel grows right and down. */
guint rbp_sides_near(RbpRect rect, RbpPixel at, int reach) {
  const int distances[RBP_SIDES] = {at.x - rect.left, at.y - rect.top, rect.right - 1 - at.x,
                                    rect.bottom - 1 - at.y};
  guint sides = 0;
  for (RbpSide side = RBP_LEFT; side <= RBP_TOP; side++) {
    RbpSide far = rbp_side_opposite(side), nearer = distances[side] < distances[far] ? side : far;
    if (distances[nearer] <= MIN(reach, (distances[side] + distances[far]) / 4))
      sides |= 1U << nearer;
  }
  return sides ? sides : RBP_ALL_SIDES;
}

void rbp_rect_drag_hold(RbpRectDrag *hand, RbpRect rect, RbpPixel at, guint sides) {
  hand->held = find(hand, (RbpPixel){rect.left, rect.top});
  hand->before = rect;
  hand->anchor = at;
  hand->sides = sides;
  if (hand->held >= 0)
    return;
  hand->held = (int)hand->rects->len;
  g_array_append_val(hand->rects, rect);
}

gboolean rbp_rect_drag_begin(RbpRectDrag *hand, const RbpMask *mask, int k, RbpPixel at) {
  RbpRect pixel = rbp_rect_of_pixel(at.x, at.y);
  if ((int)hand->rects->len >= k || !rbp_rect_drag_has_room(hand, mask, pixel))
    return FALSE;
  rbp_rect_drag_hold(hand, pixel, at, 0);
  return TRUE;
}

gboolean rbp_rect_drag_has_room(const RbpRectDrag *hand, const RbpMask *mask, RbpRect rect) {
  for (int i = 0; i < (int)hand->rects->len; i++)
    if (i != hand->held && rbp_rect_overlaps(rbp_rects(hand->rects)[i], rect))
      return FALSE;
  return !rbp_rect_is_empty(rect) && rbp_rect_contains(rbp_mask_frame(mask), rect);
}

static RbpRect dragged_to(const RbpRectDrag *hand, RbpPixel to) {
  if (!hand->sides)
    return rbp_rect_between(hand->anchor, to);
  RbpRect rect = hand->before;
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    if (hand->sides >> side & 1)
      rect = rbp_rect_with_edge(
          rect, side, rbp_rect_edge(rect, side) + (side % 2 ? to.y - hand->anchor.y : to.x - hand->anchor.x));
  return rect;
}

/* Goes straight there if that is free. Otherwise it creeps from where the drag began, sliding along whatever
 * stops it. */
void rbp_rect_drag_drag(RbpRectDrag *hand, const RbpMask *mask, RbpPixel to) {
  if (hand->held < 0)
    return;
  RbpPixel at = rbp_rect_drag_has_room(hand, mask, dragged_to(hand, to)) ? to : hand->anchor;
  for (gboolean moved = TRUE; moved;) {
    RbpPixel across = {at.x + (to.x > at.x) - (to.x < at.x), at.y};
    moved = across.x != at.x && rbp_rect_drag_has_room(hand, mask, dragged_to(hand, across));
    at = moved ? across : at;
    RbpPixel down = {at.x, at.y + (to.y > at.y) - (to.y < at.y)};
    if (down.y != at.y && rbp_rect_drag_has_room(hand, mask, dragged_to(hand, down))) {
      at = down;
      moved = TRUE;
    }
  }
  rbp_rects(hand->rects)[hand->held] = dragged_to(hand, at);
}

void rbp_rect_drag_release(RbpRectDrag *hand) {
  hand->held = -1;
}

void rbp_rect_drag_remove(RbpRectDrag *hand, RbpPixel at) {
  rbp_rect_drag_release(hand);
  int index = find(hand, at);
  if (index >= 0)
    g_array_remove_index(hand->rects, index);
}
