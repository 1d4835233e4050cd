#include "state/tools.h"

#include <stdlib.h>
#include <string.h>

/* The first brush is this many times narrower than the mask. */
#define BRUSHES_ACROSS 20

struct _RbpTools {
  RbpChanging parent_instance;
  RbpDocument *document;
  RbpTool tool;
  int size, k;
  RbpSelection selection;
  RbpHand hand;

  /* The stroke under way. */
  gboolean is_pressed, is_moving, is_committing;
  gboolean shape;
  RbpPixel first, last;
  RbpRect previewed; /* what the latest preview may have changed on the draft */
  GArray *corners;   /* of a polygon; the last follows the pointer */
};

G_DEFINE_FINAL_TYPE(RbpTools, rbp_tools, RBP_TYPE_CHANGING)

static void finalize(GObject *object) {
  RbpTools *self = RBP_TOOLS(object);
  g_clear_object(&self->document);
  rbp_selection_clear(&self->selection);
  rbp_hand_clear(&self->hand);
  g_array_unref(self->corners);
  G_OBJECT_CLASS(rbp_tools_parent_class)->finalize(object);
}

static void rbp_tools_class_init(RbpToolsClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_tools_init(RbpTools *self) {
  self->size = 1;
  self->k = RBP_MAX_K;
  self->hand = rbp_hand_new();
  self->corners = g_array_new(FALSE, FALSE, sizeof(RbpPixel));
}

static void forget_stroke(RbpTools *self) {
  self->is_pressed = self->is_moving = FALSE;
  self->previewed = (RbpRect){0};
  g_array_set_size(self->corners, 0);
}

static void take_own(RbpTools *self, RbpHand *hand) {
  const GArray *own = rbp_document_own(self->document);
  rbp_hand_take(hand, rbp_rects(own), (int)own->len, rbp_document_mask(self->document), self->k);
}

/* Hands the blanket to the document, if it has changed. */
static void commit_hand(RbpTools *self) {
  RbpHand before = rbp_hand_new();
  const GArray *rects = self->hand.rects;
  take_own(self, &before);
  rbp_hand_release(&self->hand);
  if (rects->len != before.rects->len ||
      (rects->len > 0 && memcmp(rects->data, before.rects->data, rects->len * sizeof(RbpRect)) != 0))
    rbp_document_set_own(self->document, rects);
  rbp_hand_clear(&before);
}

/* Whoever ends a stroke, by undo for instance, ends it for the tools too. */
static void on_document_changed(RbpTools *self) {
  RbpChange change = rbp_document_change(self->document);
  const RbpMask *mask = rbp_document_mask(self->document);
  if (change == RBP_CHANGE_DRAFTED || change == RBP_CHANGE_SAVED)
    return;
  if (!self->is_committing)
    rbp_selection_clear(&self->selection);
  forget_stroke(self);
  take_own(self, &self->hand);
  if (change == RBP_CHANGE_LAID) /* an undo must be seen */
    self->tool = RBP_TOOL_BLANKET;
  if (change == RBP_CHANGE_OPENED)
    self->size = MAX(1, MAX(mask->width, mask->height) / BRUSHES_ACROSS);
  rbp_changing_emit(self);
}

RbpTools *rbp_tools_new(RbpDocument *document) {
  RbpTools *self = g_object_new(RBP_TYPE_TOOLS, NULL);
  self->document = g_object_ref(document);
  rbp_changing_watch(document, G_CALLBACK(on_document_changed), self);
  return self;
}

RbpTool rbp_tools_tool(RbpTools *self) {
  return self->tool;
}

static void commit(RbpTools *self) {
  self->is_committing = TRUE;
  rbp_document_commit(self->document);
  self->is_committing = FALSE;
  forget_stroke(self);
}

void rbp_tools_set_tool(RbpTools *self, RbpTool tool) {
  if (tool == self->tool)
    return;
  commit_hand(self);
  commit(self);
  rbp_selection_clear(&self->selection);
  self->tool = tool;
  rbp_changing_emit(self);
}

int rbp_tools_size(RbpTools *self) {
  return self->size;
}

void rbp_tools_set_size(RbpTools *self, int size) {
  self->size = CLAMP(size, 1, RBP_MAX_BRUSH);
  rbp_changing_emit(self);
}

void rbp_tools_set_k(RbpTools *self, int k) {
  if (k == self->k)
    return;
  self->k = k;
  take_own(self, &self->hand);
  rbp_changing_emit(self);
}

static RbpRect paint_figure(RbpTools *self, RbpMask *draft, RbpPixel to) {
  RbpRect box = rbp_rect_between(self->first, to);
  switch (self->tool) {
  case RBP_TOOL_LINE:
    return rbp_paint_line(draft, self->first, to, self->size, self->shape);
  case RBP_TOOL_ELLIPSE:
    return rbp_paint_ellipse(draft, box, self->shape);
  case RBP_TOOL_POLYGON:
    g_array_index(self->corners, RbpPixel, self->corners->len - 1) = to;
    return rbp_paint_polygon(draft, (RbpPixel *)(void *)self->corners->data, (int)self->corners->len,
                             self->shape);
  default:
    rbp_mask_fill(draft, box, self->shape);
    return box;
  }
}

static void paint_to(RbpTools *self, RbpPixel to) {
  RbpMask *draft = rbp_document_draft(self->document);
  if (self->tool == RBP_TOOL_BRUSH || self->tool == RBP_TOOL_ERASER) {
    rbp_paint_line(draft, self->last, to, self->size, self->shape);
  } else {
    rbp_paint_restore(draft, rbp_document_mask(self->document), self->previewed);
    self->previewed = paint_figure(self, draft, to);
  }
  rbp_document_touch(self->document);
}

static void select_to(RbpTools *self, RbpPixel to) {
  RbpRect rect = self->selection.rect;
  if (self->is_moving)
    rbp_selection_move(&self->selection, self->document,
                       (RbpPixel){rect.left + to.x - self->last.x, rect.top + to.y - self->last.y});
  else
    rbp_selection_set(&self->selection, self->document, rbp_rect_between(self->first, to));
}

static gboolean is_near(RbpPixel a, RbpPixel b, int reach) {
  return abs(a.x - b.x) <= reach && abs(a.y - b.y) <= reach;
}

static void add_corner(RbpTools *self, RbpPixel at, int reach) {
  GArray *corners = self->corners;
  if (corners->len == 0)
    g_array_append_val(corners, at);
  RbpPixel latest = g_array_index(corners, RbpPixel, MAX(corners->len, 2) - 2);
  if (corners->len > 1 && (is_near(at, latest, reach) || is_near(at, self->first, reach))) {
    paint_to(self, latest);
    commit(self);
    return;
  }
  g_array_index(corners, RbpPixel, corners->len - 1) = at;
  g_array_append_val(corners, at);
  paint_to(self, at);
}

void rbp_tools_press(RbpTools *self, RbpPixel at, gboolean erases, int reach) {
  const RbpMask *mask = rbp_document_mask(self->document);
  if (!mask || self->is_pressed || self->tool == RBP_TOOL_PAN)
    return;
  if (self->corners->len == 0) {
    self->first = self->last = at;
    self->shape = !erases && self->tool != RBP_TOOL_ERASER;
  }
  if (self->tool == RBP_TOOL_POLYGON) {
    add_corner(self, at, reach);
  } else if (self->tool == RBP_TOOL_FILL) {
    rbp_paint_fill(rbp_document_draft(self->document), at, self->shape);
    commit(self);
  } else if (self->tool == RBP_TOOL_BLANKET && erases) {
    rbp_hand_remove(&self->hand, at);
    commit_hand(self);
  } else if (self->tool == RBP_TOOL_BLANKET) {
    self->is_pressed = rbp_hand_press(&self->hand, mask, self->k, at, reach);
  } else if (self->tool == RBP_TOOL_SELECT) {
    self->is_pressed = TRUE;
    self->is_moving = rbp_rect_holds(self->selection.rect, at.x, at.y);
    if (!self->is_moving)
      rbp_selection_clear(&self->selection);
  } else {
    self->is_pressed = TRUE;
    paint_to(self, at);
  }
  rbp_changing_emit(self);
}

void rbp_tools_move(RbpTools *self, RbpPixel to) {
  if ((!self->is_pressed && self->corners->len == 0) || is_near(to, self->last, 0))
    return;
  if (self->tool == RBP_TOOL_BLANKET)
    rbp_hand_drag(&self->hand, rbp_document_mask(self->document), to);
  else if (self->tool == RBP_TOOL_SELECT)
    select_to(self, to);
  else
    paint_to(self, to);
  self->last = to;
  if (self->tool >= RBP_TOOL_SELECT)
    rbp_changing_emit(self);
}

void rbp_tools_release(RbpTools *self) {
  if (!self->is_pressed)
    return;
  commit_hand(self);
  commit(self);
  rbp_changing_emit(self);
}

gboolean rbp_tools_is_pressed(RbpTools *self) {
  return self->is_pressed;
}

gboolean rbp_tools_cancel(RbpTools *self) {
  gboolean had_any = self->is_pressed || self->corners->len > 0 || !rbp_rect_is_empty(self->selection.rect);
  rbp_hand_cancel(&self->hand);
  rbp_document_abandon(self->document);
  rbp_selection_clear(&self->selection);
  forget_stroke(self);
  rbp_changing_emit(self);
  return had_any;
}

void rbp_tools_undo(RbpTools *self) {
  if (self->hand.held >= 0)
    rbp_tools_cancel(self);
  else
    rbp_document_undo(self->document);
}

RbpSelection *rbp_tools_selection(RbpTools *self) {
  return &self->selection;
}

const RbpHand *rbp_tools_hand(RbpTools *self) {
  return &self->hand;
}

void rbp_tools_lay(RbpTools *self, const RbpBlanket *blanket) {
  rbp_hand_take(&self->hand, blanket ? blanket->rects : NULL, blanket ? blanket->count : 0,
                rbp_document_mask(self->document), self->k);
  commit_hand(self);
}
