#include "state/rect-editor.h"

#include <string.h>

RbpRectEditor rbp_rect_editor_new(RbpDocument *document) {
  return (RbpRectEditor){document, rbp_rect_drag_new(), .k = RBP_MAX_K, .offered = rbp_rects_new()};
}

void rbp_rect_editor_clear(RbpRectEditor *rect_editor) {
  rbp_rect_drag_clear(&rect_editor->hand);
  g_clear_pointer(&rect_editor->offered, g_array_unref);
}

static const RbpMask *mask_of(const RbpRectEditor *rect_editor) {
  return rbp_document_mask(rect_editor->document);
}

static void take_own(const RbpRectEditor *rect_editor, RbpRectDrag *hand) {
  const GArray *own = rbp_document_own(rect_editor->document);
  rbp_rect_drag_take(hand, rbp_rects(own), (int)own->len, mask_of(rect_editor), rect_editor->k);
}

void rbp_rect_editor_reset(RbpRectEditor *rect_editor) {
  const RbpProblem *problem = rbp_document_problem(rect_editor->document);
  if (rect_editor->is_pinning && problem)
    rbp_rect_drag_take(&rect_editor->hand, problem->pins, problem->pin_count, problem->mask, G_MAXINT);
  else
    take_own(rect_editor, &rect_editor->hand);
}

void rbp_rect_editor_offer(RbpRectEditor *rect_editor, const RbpRect *rects, int count) {
  g_array_append_vals(g_array_set_size(rect_editor->offered, 0), rects, count);
}

/* A new list of the hand's rectangles, and of those on show that could join them as pins. */
static GArray *list_choices(const RbpRectEditor *rect_editor) {
  GArray *choices = g_array_copy(rect_editor->hand.rects);
  for (guint i = 0; rect_editor->is_pinning && i < rect_editor->offered->len; i++)
    if (rbp_rect_drag_has_room(&rect_editor->hand, mask_of(rect_editor), rbp_rects(rect_editor->offered)[i]))
      g_array_append_val(choices, rbp_rects(rect_editor->offered)[i]);
  return choices;
}

RbpRect rbp_rect_editor_selected(const RbpRectEditor *rect_editor) {
  if (rect_editor->hand.held >= 0)
    return rbp_rects(rect_editor->hand.rects)[rect_editor->hand.held];
  if (rbp_rect_is_empty(rect_editor->selected))
    return rect_editor->selected;
  g_autoptr(GArray) choices = list_choices(rect_editor);
  for (guint i = 0; i < choices->len; i++)
    if (rbp_rect_equal(rbp_rects(choices)[i], rect_editor->selected))
      return rect_editor->selected;
  return (RbpRect){0};
}

gboolean rbp_rect_editor_deselect(RbpRectEditor *rect_editor) {
  gboolean had_any = !rbp_rect_is_empty(rbp_rect_editor_selected(rect_editor));
  rect_editor->selected = (RbpRect){0};
  return had_any;
}

static int compare_keys(gconstpointer a, gconstpointer b) {
  gint64 difference = rbp_rect_key(*(const RbpRect *)a) - rbp_rect_key(*(const RbpRect *)b);
  return (int)CLAMP(difference, -1, 1);
}

void rbp_rect_editor_select_next(RbpRectEditor *rect_editor, int direction) {
  g_autoptr(GArray) choices = list_choices(rect_editor);
  guint count = choices->len, at = 0;
  g_array_sort(choices, compare_keys);
  if (count == 0)
    return;
  if (!g_array_binary_search(choices, &rect_editor->selected, compare_keys, &at))
    at = direction < 0 ? 0 : count - 1;
  rect_editor->selected = rbp_rects(choices)[(at + (direction < 0 ? count - 1 : 1)) % count];
}

/* The selected rectangle's handles stick out, and so come before whatever lies under them. */
static RbpRect find_target(const RbpRectEditor *rect_editor, RbpPixel at, int reach) {
  RbpRect selected = rbp_rect_editor_selected(rect_editor);
  RbpRect around = {selected.left - reach, selected.top - reach, selected.right + reach,
                    selected.bottom + reach};
  if (!rbp_rect_is_empty(selected) && rbp_rect_holds(around, at.x, at.y))
    return selected;
  g_autoptr(GArray) choices = list_choices(rect_editor);
  for (guint i = 0; i < choices->len; i++)
    if (rbp_rect_holds(rbp_rects(choices)[i], at.x, at.y))
      return rbp_rects(choices)[i];
  return (RbpRect){0};
}

guint rbp_rect_editor_sides_at(const RbpRectEditor *rect_editor, RbpPixel at, int reach) {
  if (rect_editor->hand.held >= 0)
    return rect_editor->hand.sides;
  RbpRect target = find_target(rect_editor, at, reach);
  return rbp_rect_is_empty(target) ? 0 : rbp_sides_near(target, at, reach);
}

gboolean rbp_rect_editor_press(RbpRectEditor *rect_editor, RbpPixel at, int reach) {
  rect_editor->selected = find_target(rect_editor, at, reach);
  rect_editor->has_moved = FALSE;
  if (rbp_rect_is_empty(rect_editor->selected))
    return rbp_rect_drag_begin(&rect_editor->hand, mask_of(rect_editor), rect_editor->k, at);
  rbp_rect_drag_hold(&rect_editor->hand, rect_editor->selected, at,
                     rbp_sides_near(rect_editor->selected, at, reach));
  return TRUE;
}

void rbp_rect_editor_drag(RbpRectEditor *rect_editor, RbpPixel to) {
  rbp_rect_drag_drag(&rect_editor->hand, mask_of(rect_editor), to);
  rect_editor->has_moved = TRUE;
  if (rect_editor->is_pinning && rect_editor->hand.held >= 0)
    rbp_document_draft_pins(rect_editor->document, rect_editor->hand.rects);
}

/* Hands the blanket to the document, if it has changed. */
static void commit_own(RbpRectEditor *rect_editor, const GArray *rects) {
  RbpRectDrag before = rbp_rect_drag_new();
  take_own(rect_editor, &before);
  if (rects->len != before.rects->len ||
      (rects->len > 0 && memcmp(rects->data, before.rects->data, rects->len * sizeof(RbpRect)) != 0))
    rbp_document_set_own(rect_editor->document, rects);
  rbp_rect_drag_clear(&before);
}

static void commit(RbpRectEditor *rect_editor) {
  RbpProblem parts = *rbp_document_problem(rect_editor->document);
  parts.pins = rbp_rects(rect_editor->hand.rects);
  parts.pin_count = (int)rect_editor->hand.rects->len;
  if (rect_editor->is_pinning)
    rbp_document_set_problem(rect_editor->document, &parts);
  else
    commit_own(rect_editor, rect_editor->hand.rects);
}

void rbp_rect_editor_release(RbpRectEditor *rect_editor) {
  if (rect_editor->hand.held < 0)
    return;
  if (rect_editor->is_pinning && !rect_editor->has_moved) { /* a click only selects */
    rbp_rect_editor_reset(rect_editor);
    return;
  }
  rect_editor->selected = rbp_rect_editor_selected(rect_editor);
  rbp_rect_drag_release(&rect_editor->hand);
  commit(rect_editor);
}

void rbp_rect_editor_nudge(RbpRectEditor *rect_editor, RbpPixel offset, gboolean resizes) {
  RbpRect selected = rbp_rect_editor_selected(rect_editor);
  if (rbp_rect_is_empty(selected) || rect_editor->hand.held >= 0)
    return;
  rbp_rect_drag_hold(&rect_editor->hand, selected, (RbpPixel){0, 0},
                     resizes ? 1U << RBP_RIGHT | 1U << RBP_BOTTOM : RBP_ALL_SIDES);
  rbp_rect_drag_drag(&rect_editor->hand, mask_of(rect_editor), offset);
  rect_editor->has_moved = TRUE;
  rbp_rect_editor_release(rect_editor);
}

void rbp_rect_editor_remove(RbpRectEditor *rect_editor, RbpPixel at) {
  rbp_rect_drag_remove(&rect_editor->hand, at);
  commit(rect_editor);
}

void rbp_rect_editor_lay(RbpRectEditor *rect_editor, const RbpBlanket *blanket) {
  RbpRectDrag hand = rbp_rect_drag_new();
  rbp_rect_drag_take(&hand, blanket ? blanket->rects : NULL, blanket ? blanket->count : 0,
                     mask_of(rect_editor), rect_editor->k);
  commit_own(rect_editor, hand.rects);
  rbp_rect_drag_clear(&hand);
}
