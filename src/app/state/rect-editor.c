#include "state/rect-editor.h"

#include <string.h>

RbpArranger rbp_arranger_new(RbpDocument *document) {
  return (RbpArranger){document, rbp_hand_new(), .k = RBP_MAX_K, .offered = rbp_rects_new()};
}

void rbp_arranger_clear(RbpArranger *arranger) {
  rbp_hand_clear(&arranger->hand);
  g_clear_pointer(&arranger->offered, g_array_unref);
}

static const RbpMask *mask_of(const RbpArranger *arranger) {
  return rbp_document_mask(arranger->document);
}

static void take_own(const RbpArranger *arranger, RbpHand *hand) {
  const GArray *own = rbp_document_own(arranger->document);
  rbp_hand_take(hand, rbp_rects(own), (int)own->len, mask_of(arranger), arranger->k);
}

void rbp_arranger_reset(RbpArranger *arranger) {
  const RbpProblem *problem = rbp_document_problem(arranger->document);
  if (arranger->is_pinning && problem)
    rbp_hand_take(&arranger->hand, problem->pins, problem->pin_count, problem->mask, G_MAXINT);
  else
    take_own(arranger, &arranger->hand);
}

void rbp_arranger_offer(RbpArranger *arranger, const RbpRect *rects, int count) {
  g_array_append_vals(g_array_set_size(arranger->offered, 0), rects, count);
}

/* A new list of the hand's rectangles, and of those on show that could join them as pins. */
static GArray *list_choices(const RbpArranger *arranger) {
  GArray *choices = g_array_copy(arranger->hand.rects);
  for (guint i = 0; arranger->is_pinning && i < arranger->offered->len; i++)
    if (rbp_hand_has_room(&arranger->hand, mask_of(arranger), rbp_rects(arranger->offered)[i]))
      g_array_append_val(choices, rbp_rects(arranger->offered)[i]);
  return choices;
}

RbpRect rbp_arranger_selected(const RbpArranger *arranger) {
  if (arranger->hand.held >= 0)
    return rbp_rects(arranger->hand.rects)[arranger->hand.held];
  if (rbp_rect_is_empty(arranger->selected))
    return arranger->selected;
  g_autoptr(GArray) choices = list_choices(arranger);
  for (guint i = 0; i < choices->len; i++)
    if (rbp_rect_equal(rbp_rects(choices)[i], arranger->selected))
      return arranger->selected;
  return (RbpRect){0};
}

gboolean rbp_arranger_deselect(RbpArranger *arranger) {
  gboolean had_any = !rbp_rect_is_empty(rbp_arranger_selected(arranger));
  arranger->selected = (RbpRect){0};
  return had_any;
}

static int compare_keys(gconstpointer a, gconstpointer b) {
  gint64 difference = rbp_rect_key(*(const RbpRect *)a) - rbp_rect_key(*(const RbpRect *)b);
  return (int)CLAMP(difference, -1, 1);
}

void rbp_arranger_select_next(RbpArranger *arranger, int direction) {
  g_autoptr(GArray) choices = list_choices(arranger);
  guint count = choices->len, at = 0;
  g_array_sort(choices, compare_keys);
  if (count == 0)
    return;
  if (!g_array_binary_search(choices, &arranger->selected, compare_keys, &at))
    at = direction < 0 ? 0 : count - 1;
  arranger->selected = rbp_rects(choices)[(at + (direction < 0 ? count - 1 : 1)) % count];
}

/* The selected rectangle's handles stick out, and so come before whatever lies under them. */
static RbpRect find_target(const RbpArranger *arranger, RbpPixel at, int reach) {
  RbpRect selected = rbp_arranger_selected(arranger);
  RbpRect around = {selected.left - reach, selected.top - reach, selected.right + reach,
                    selected.bottom + reach};
  if (!rbp_rect_is_empty(selected) && rbp_rect_holds(around, at.x, at.y))
    return selected;
  g_autoptr(GArray) choices = list_choices(arranger);
  for (guint i = 0; i < choices->len; i++)
    if (rbp_rect_holds(rbp_rects(choices)[i], at.x, at.y))
      return rbp_rects(choices)[i];
  return (RbpRect){0};
}

guint rbp_arranger_sides_at(const RbpArranger *arranger, RbpPixel at, int reach) {
  if (arranger->hand.held >= 0)
    return arranger->hand.sides;
  RbpRect target = find_target(arranger, at, reach);
  return rbp_rect_is_empty(target) ? 0 : rbp_sides_near(target, at, reach);
}

gboolean rbp_arranger_press(RbpArranger *arranger, RbpPixel at, int reach) {
  arranger->selected = find_target(arranger, at, reach);
  arranger->has_moved = FALSE;
  if (rbp_rect_is_empty(arranger->selected))
    return rbp_hand_begin(&arranger->hand, mask_of(arranger), arranger->k, at);
  rbp_hand_hold(&arranger->hand, arranger->selected, at, rbp_sides_near(arranger->selected, at, reach));
  return TRUE;
}

void rbp_arranger_drag(RbpArranger *arranger, RbpPixel to) {
  rbp_hand_drag(&arranger->hand, mask_of(arranger), to);
  arranger->has_moved = TRUE;
  if (arranger->is_pinning && arranger->hand.held >= 0)
    rbp_document_draft_pins(arranger->document, arranger->hand.rects);
}

/* Hands the blanket to the document, if it has changed. */
static void commit_own(RbpArranger *arranger, const GArray *rects) {
  RbpHand before = rbp_hand_new();
  take_own(arranger, &before);
  if (rects->len != before.rects->len ||
      (rects->len > 0 && memcmp(rects->data, before.rects->data, rects->len * sizeof(RbpRect)) != 0))
    rbp_document_set_own(arranger->document, rects);
  rbp_hand_clear(&before);
}

static void commit(RbpArranger *arranger) {
  RbpProblem parts = *rbp_document_problem(arranger->document);
  parts.pins = rbp_rects(arranger->hand.rects);
  parts.pin_count = (int)arranger->hand.rects->len;
  if (arranger->is_pinning)
    rbp_document_set_problem(arranger->document, &parts);
  else
    commit_own(arranger, arranger->hand.rects);
}

void rbp_arranger_release(RbpArranger *arranger) {
  if (arranger->hand.held < 0)
    return;
  if (arranger->is_pinning && !arranger->has_moved) { /* a click only selects */
    rbp_arranger_reset(arranger);
    return;
  }
  arranger->selected = rbp_arranger_selected(arranger);
  rbp_hand_release(&arranger->hand);
  commit(arranger);
}

void rbp_arranger_nudge(RbpArranger *arranger, RbpPixel offset, gboolean resizes) {
  RbpRect selected = rbp_arranger_selected(arranger);
  if (rbp_rect_is_empty(selected) || arranger->hand.held >= 0)
    return;
  rbp_hand_hold(&arranger->hand, selected, (RbpPixel){0, 0},
                resizes ? 1U << RBP_RIGHT | 1U << RBP_BOTTOM : RBP_ALL_SIDES);
  rbp_hand_drag(&arranger->hand, mask_of(arranger), offset);
  arranger->has_moved = TRUE;
  rbp_arranger_release(arranger);
}

void rbp_arranger_remove(RbpArranger *arranger, RbpPixel at) {
  rbp_hand_remove(&arranger->hand, at);
  commit(arranger);
}

void rbp_arranger_lay(RbpArranger *arranger, const RbpBlanket *blanket) {
  RbpHand hand = rbp_hand_new();
  rbp_hand_take(&hand, blanket ? blanket->rects : NULL, blanket ? blanket->count : 0, mask_of(arranger),
                arranger->k);
  commit_own(arranger, hand.rects);
  rbp_hand_clear(&hand);
}
