#include "state/rect-editor.h"

#include "render/overlaps.h"
#include "state/rect-fitting.h"

#include <string.h>

RbpRectEditor rbp_rect_editor_new(RbpDocument *document) {
  return (RbpRectEditor){document, .k = RBP_MAX_K, .rects = rbp_rects_new(), .dragged = -1,
                         .shown = rbp_rects_new()};
}

void rbp_rect_editor_clear(RbpRectEditor *self) {
  g_clear_pointer(&self->rects, g_array_unref);
  g_clear_pointer(&self->shown, g_array_unref);
}

static gboolean is_in_mask(const RbpRectEditor *self, RbpRect rect) {
  return rbp_rect_contains(rbp_mask_frame(rbp_document_mask(self->document)), rect);
}

static gboolean may_overlap(const RbpRectEditor *self) {
  return rbp_document_problem(self->document)->rules.overlap;
}

/* Fills @kept with the first @limit of @rects that lie inside the mask and overlap only if they may, and
 * returns it. */
static GArray *keep_in_mask(const RbpRectEditor *self, GArray *kept, const RbpRect *rects, guint count,
                            guint limit) {
  g_array_set_size(kept, 0);
  for (guint i = 0; i < count && kept->len < limit; i++)
    if (is_in_mask(self, rects[i]) &&
        (may_overlap(self) || !rbp_rect_overlaps_any(rects[i], rbp_rects(kept), (int)kept->len)))
      g_array_append_val(kept, rects[i]);
  return kept;
}

void rbp_rect_editor_reset(RbpRectEditor *self) {
  const RbpProblem *problem = rbp_document_problem(self->document);
  const GArray *own = rbp_document_own_blanket(self->document);
  self->dragged = -1;
  if (self->is_pinning && problem)
    keep_in_mask(self, self->rects, problem->pins, problem->pin_count, G_MAXUINT);
  else
    keep_in_mask(self, self->rects, rbp_rects(own), own->len, self->k);
}

void rbp_rect_editor_offer(RbpRectEditor *self, const RbpRect *rects, int count) {
  g_array_append_vals(g_array_set_size(self->shown, 0), rects, count);
}

/* The index of the one of @rects that a pointer at the pixel means, or -1. */
static int index_at(const GArray *rects, RbpPixel at) {
  return rbp_overlaps_pick(rbp_rects(rects), (int)rects->len, at.x, at.y);
}

/* Whether @rect lies in the mask, and overlaps no rectangle but the dragged one. If they may overlap, it must
 * only differ from them. */
static gboolean has_room(const RbpRectEditor *self, RbpRect rect) {
  for (int i = 0; i < (int)self->rects->len; i++)
    if (i != self->dragged &&
        (may_overlap(self) ? rbp_rect_equal : rbp_rect_overlaps)(rbp_rects(self->rects)[i], rect))
      return FALSE;
  return !rbp_rect_is_empty(rect) && is_in_mask(self, rect);
}

/* A new list of the edited rectangles, and of those on screen that could be added to them as pins. */
static GArray *list_selectable(const RbpRectEditor *self) {
  GArray *selectable = g_array_copy(self->rects);
  for (guint i = 0; self->is_pinning && i < self->shown->len; i++)
    if (has_room(self, rbp_rects(self->shown)[i]))
      g_array_append_val(selectable, rbp_rects(self->shown)[i]);
  return selectable;
}

RbpRect rbp_rect_editor_selected(const RbpRectEditor *self) {
  if (self->dragged >= 0)
    return rbp_rects(self->rects)[self->dragged];
  if (rbp_rect_is_empty(self->selected))
    return self->selected;
  g_autoptr(GArray) selectable = list_selectable(self);
  return rbp_rects_find(selectable, self->selected) >= 0 ? self->selected : (RbpRect){0};
}

gboolean rbp_rect_editor_deselect(RbpRectEditor *self) {
  gboolean had_any = !rbp_rect_is_empty(rbp_rect_editor_selected(self));
  self->selected = (RbpRect){0};
  return had_any;
}

void rbp_rect_editor_select_next(RbpRectEditor *self, int direction) {
  g_autoptr(GArray) selectable = list_selectable(self);
  guint count = selectable->len, at = 0;
  g_array_sort(selectable, rbp_rect_compare);
  if (count == 0)
    return;
  if (!g_array_binary_search(selectable, &self->selected, rbp_rect_compare, &at))
    at = direction < 0 ? 0 : count - 1;
  self->selected = rbp_rects(selectable)[(at + (direction < 0 ? count - 1 : 1)) % count];
}

/* The rectangle that a press would drag. The selected one comes first, since its handles stick out. */
static RbpRect find_target(const RbpRectEditor *self, RbpPixel at, int reach) {
  RbpRect selected = rbp_rect_editor_selected(self);
  RbpRect around = {selected.left - reach, selected.top - reach, selected.right + reach,
                    selected.bottom + reach};
  if (!rbp_rect_is_empty(selected) && rbp_rect_holds(around, at.x, at.y))
    return selected;
  g_autoptr(GArray) selectable = list_selectable(self);
  int index = index_at(selectable, at);
  return index >= 0 ? rbp_rects(selectable)[index] : (RbpRect){0};
}

/* A bit for each side within @reach pixels of @at; all four if there is none, which moves the whole
 * rectangle. The reach is at most a quarter of the rectangle's size, so that even a narrow one can be moved
 * by its middle. In a tie, as on a single pixel, the right and bottom sides are chosen. */
static guint sides_near(RbpRect rect, RbpPixel at, int reach) {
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

guint rbp_rect_editor_sides_at(const RbpRectEditor *self, RbpPixel at, int reach) {
  if (self->dragged >= 0)
    return self->sides;
  RbpRect target = find_target(self, at, reach);
  return rbp_rect_is_empty(target) ? 0 : sides_near(target, at, reach);
}

/* If @rect is not among the edited rectangles yet, it is added. There must be room for it. */
static void begin_drag(RbpRectEditor *self, RbpRect rect, RbpPixel at, guint sides) {
  self->dragged = rbp_rects_find(self->rects, rect);
  self->before = rect;
  self->anchor = at;
  self->sides = sides;
  self->has_moved = FALSE;
  if (self->dragged >= 0)
    return;
  self->dragged = (int)self->rects->len;
  g_array_append_val(self->rects, rect);
}

gboolean rbp_rect_editor_press(RbpRectEditor *self, RbpPixel at, int reach) {
  RbpRect first = rbp_fit_new(rbp_document_problem(self->document), rbp_rect_of_pixel(at.x, at.y), 0);
  self->selected = find_target(self, at, reach);
  if (!rbp_rect_is_empty(self->selected))
    begin_drag(self, self->selected, at, sides_near(self->selected, at, reach));
  else if ((int)self->rects->len < self->k && has_room(self, first))
    begin_drag(self, first, at, 0);
  return self->dragged >= 0;
}

/* What the dragged rectangle would be with the pointer at @to, if nothing were in its way. */
static RbpRect dragged_to(const RbpRectEditor *self, RbpPixel to) {
  const RbpProblem *problem = rbp_document_problem(self->document);
  if (!self->sides)
    return rbp_fit_new(problem, rbp_rect_between(self->anchor, to),
                       (guint)(to.x < self->anchor.x) << RBP_LEFT | (guint)(to.y < self->anchor.y)
                                                                        << RBP_TOP);
  if (self->sides == RBP_ALL_SIDES)
    return rbp_fit_moved(problem, self->before, to.x - self->anchor.x, to.y - self->anchor.y);
  RbpRect rect = self->before;
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    if (self->sides >> side & 1)
      rect = rbp_rect_with_edge(
          rect, side, rbp_rect_edge(rect, side) + (side % 2 ? to.y - self->anchor.y : to.x - self->anchor.x));
  return rbp_fit_resized(problem, rect, self->sides);
}

/* If there is no room at @to, the rectangle moves there pixel by pixel from where the drag began. An obstacle
 * stops it along one axis only, so it slides along the obstacle. */
static void move_towards(RbpRectEditor *self, RbpPixel to) {
  RbpPixel at = has_room(self, dragged_to(self, to)) ? to : self->anchor;
  for (gboolean moved = TRUE; moved;) {
    RbpPixel across = {at.x + (to.x > at.x) - (to.x < at.x), at.y};
    moved = across.x != at.x && has_room(self, dragged_to(self, across));
    at = moved ? across : at;
    RbpPixel down = {at.x, at.y + (to.y > at.y) - (to.y < at.y)};
    if (down.y != at.y && has_room(self, dragged_to(self, down))) {
      at = down;
      moved = TRUE;
    }
  }
  if (has_room(self, dragged_to(self, at)))
    rbp_rects(self->rects)[self->dragged] = dragged_to(self, at);
  self->has_moved = TRUE;
}

void rbp_rect_editor_drag(RbpRectEditor *self, RbpPixel to) {
  if (self->dragged < 0)
    return;
  move_towards(self, to);
  if (self->is_pinning)
    rbp_document_preview_pins(self->document, self->rects);
}

/* Adds no undo step if @rects are those that were shown before. */
static void commit_own_blanket(RbpRectEditor *self, const GArray *rects) {
  const GArray *own = rbp_document_own_blanket(self->document);
  g_autoptr(GArray) before = keep_in_mask(self, rbp_rects_new(), rbp_rects(own), own->len, self->k);
  if (rects->len != before->len ||
      (rects->len > 0 && memcmp(rects->data, before->data, rects->len * sizeof(RbpRect)) != 0))
    rbp_document_set_own_blanket(self->document, rects);
}

static void commit(RbpRectEditor *self) {
  RbpProblem parts = *rbp_document_problem(self->document);
  parts.pins = rbp_rects(self->rects);
  parts.pin_count = (int)self->rects->len;
  self->dragged = -1;
  if (self->is_pinning)
    rbp_document_set_problem(self->document, &parts);
  else
    commit_own_blanket(self, self->rects);
}

void rbp_rect_editor_release(RbpRectEditor *self) {
  if (self->dragged < 0)
    return;
  if (self->is_pinning && !self->has_moved) { /* a click only selects */
    rbp_rect_editor_reset(self);
    return;
  }
  self->selected = rbp_rect_editor_selected(self);
  commit(self);
}

/* The least multiple of @offset that changes the dragged rectangle, which under the rules may take many
 * pixels. */
static RbpPixel effective_offset(const RbpRectEditor *self, RbpPixel offset) {
  for (int times = 1; times <= RBP_MAX_SIDE; times++) {
    RbpPixel to = {times * offset.x, times * offset.y};
    if (!rbp_rect_equal(dragged_to(self, to), self->before))
      return to;
  }
  return offset;
}

void rbp_rect_editor_nudge(RbpRectEditor *self, RbpPixel offset, gboolean resizes) {
  RbpRect selected = rbp_rect_editor_selected(self);
  if (rbp_rect_is_empty(selected) || self->dragged >= 0)
    return;
  begin_drag(self, selected, (RbpPixel){0, 0}, resizes ? 1U << RBP_RIGHT | 1U << RBP_BOTTOM : RBP_ALL_SIDES);
  move_towards(self, effective_offset(self, offset));
  rbp_rect_editor_release(self);
}

static void remove_index(RbpRectEditor *self, int index) {
  if (index >= 0)
    g_array_remove_index(self->rects, index);
  commit(self);
}

void rbp_rect_editor_remove(RbpRectEditor *self, RbpPixel at) {
  remove_index(self, index_at(self->rects, at));
}

void rbp_rect_editor_remove_selected(RbpRectEditor *self) {
  remove_index(self, rbp_rects_find(self->rects, rbp_rect_editor_selected(self)));
}

void rbp_rect_editor_set_own_blanket(RbpRectEditor *self, const RbpBlanket *blanket) {
  g_autoptr(GArray) rects = rbp_rects_new();
  if (blanket)
    keep_in_mask(self, rects, blanket->rects, blanket->count, self->k);
  commit_own_blanket(self, rects);
}
