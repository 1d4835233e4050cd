#include "state/tools.h"

#include <glib/gi18n.h>
#include <stdlib.h>

/* The initial brush size is the mask's longer side divided by this. */
#define MASK_SIDE_PER_BRUSH 20

const RbpToolInfo rbp_tool_infos[RBP_TOOL_KINDS] = {
    {"brush", N_("Brush"), "B"},
    {"eraser", N_("Eraser"), "E"},
    {"line", N_("Line"), "L"},
    {"rectangle", N_("Rectangle"), "R"},
    {"ellipse", N_("Ellipse"), "O"},
    {"polygon", N_("Polygon"), "P"},
    {"fill", N_("Fill"), "F"},
    {"select", N_("Select and move pixels"), "S"},
    {"pin", N_("Select and pin rectangles"), "M"},
    {"blanket", N_("Your own blanket"), "Y"},
    {"pan", N_("Pan"), "H"},
};

struct _RbpTools {
  RbpObservable parent_instance;
  RbpDocument *document;
  RbpTool tool;
  RbpPlane plane;
  int size;
  RbpSelection selection;
  RbpRectEditor rect_editor;

  /* The stroke under way. */
  gboolean is_pressed, is_moving, is_committing;
  gboolean paint_value;
  RbpPixel first, last;
  RbpMask *stencil;  /* 1 where it paints */
  RbpRect previewed; /* what the latest preview may have changed on the stencil */
  GArray *corners;   /* of a polygon; the last follows the pointer */
};

G_DEFINE_FINAL_TYPE(RbpTools, rbp_tools, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpTools *self = RBP_TOOLS(object);
  g_clear_object(&self->document);
  rbp_selection_clear(&self->selection);
  rbp_rect_editor_clear(&self->rect_editor);
  g_clear_pointer(&self->stencil, rbp_mask_unref);
  g_array_unref(self->corners);
  G_OBJECT_CLASS(rbp_tools_parent_class)->finalize(object);
}

static void rbp_tools_class_init(RbpToolsClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_tools_init(RbpTools *self) {
  self->size = 1;
  self->corners = g_array_new(FALSE, FALSE, sizeof(RbpPixel));
}

static void forget_stroke(RbpTools *self) {
  self->is_pressed = self->is_moving = FALSE;
  self->previewed = (RbpRect){0};
  g_clear_pointer(&self->stencil, rbp_mask_unref);
  g_array_set_size(self->corners, 0);
}

static void activate_tool(RbpTools *self, RbpTool tool) {
  self->tool = tool;
  self->rect_editor.is_pinning = tool == RBP_TOOL_PIN;
  rbp_rect_editor_reset(&self->rect_editor);
}

/* A stroke can also be ended from outside, for example by undo, so any other change resets the tools. */
static void on_document_changed(RbpTools *self) {
  RbpChange change = rbp_document_change(self->document);
  const RbpMask *mask = rbp_document_mask(self->document);
  if (change == RBP_CHANGE_STROKE || change == RBP_CHANGE_SAVED)
    return;
  if (!self->is_committing)
    rbp_selection_clear(&self->selection);
  forget_stroke(self);
  activate_tool(self,
                change == RBP_CHANGE_OWN_BLANKET ? RBP_TOOL_BLANKET : self->tool); /* show what was undone */
  if (change == RBP_CHANGE_OPENED) {
    self->size = MAX(1, MAX(mask->width, mask->height) / MASK_SIDE_PER_BRUSH);
    self->plane = RBP_PLANE_SHAPE;
    rbp_rect_editor_offer(&self->rect_editor, NULL, 0);
  }
  rbp_observable_emit(self);
}

RbpTools *rbp_tools_new(RbpDocument *document) {
  RbpTools *self = g_object_new(RBP_TYPE_TOOLS, NULL);
  self->document = g_object_ref(document);
  self->rect_editor = rbp_rect_editor_new(document);
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  return self;
}

RbpTool rbp_tools_tool(RbpTools *self) {
  return self->tool;
}

static void commit(RbpTools *self) {
  rbp_rect_editor_release(&self->rect_editor);
  self->is_committing = TRUE;
  rbp_document_commit_stroke(self->document);
  self->is_committing = FALSE;
  forget_stroke(self);
}

void rbp_tools_finish(RbpTools *self) {
  commit(self);
  rbp_selection_clear(&self->selection);
  rbp_rect_editor_deselect(&self->rect_editor);
}

void rbp_tools_set_tool(RbpTools *self, RbpTool tool) {
  if (tool == self->tool)
    return;
  rbp_tools_finish(self);
  activate_tool(self, tool);
  rbp_observable_emit(self);
}

RbpPlane rbp_tools_plane(RbpTools *self) {
  return self->plane;
}

void rbp_tools_set_plane(RbpTools *self, RbpPlane plane) {
  commit(self);
  self->plane = plane;
  if (!rbp_tools_paint(self))
    rbp_tools_set_tool(self, RBP_TOOL_BRUSH);
  rbp_observable_emit(self);
}

gboolean rbp_tools_paint(RbpTools *self) {
  return self->tool < RBP_TOOL_SELECT;
}

gboolean rbp_tools_edit_rectangles(RbpTools *self) {
  return self->tool == RBP_TOOL_PIN || self->tool == RBP_TOOL_BLANKET;
}

int rbp_tools_size(RbpTools *self) {
  return self->size;
}

void rbp_tools_set_size(RbpTools *self, int size) {
  self->size = CLAMP(size, 1, RBP_MAX_BRUSH);
  rbp_observable_emit(self);
}

void rbp_tools_set_k(RbpTools *self, int k) {
  if (k == self->rect_editor.k)
    return;
  self->rect_editor.k = k;
  if (!self->rect_editor.is_pinning)
    rbp_rect_editor_reset(&self->rect_editor);
  rbp_observable_emit(self);
}

static RbpRect paint_figure(RbpTools *self, RbpPixel to) {
  RbpRect box = rbp_rect_between(self->first, to);
  switch (self->tool) {
  case RBP_TOOL_LINE:
    return rbp_paint_line(self->stencil, self->first, to, self->size, TRUE);
  case RBP_TOOL_ELLIPSE:
    return rbp_paint_ellipse(self->stencil, box, TRUE);
  case RBP_TOOL_POLYGON:
    g_array_index(self->corners, RbpPixel, self->corners->len - 1) = to;
    return rbp_paint_polygon(self->stencil, (RbpPixel *)(void *)self->corners->data, (int)self->corners->len,
                             TRUE);
  default:
    rbp_mask_fill(self->stencil, box, TRUE);
    return box;
  }
}

static void paint_to(RbpTools *self, RbpPixel to) {
  const RbpMask *mask = rbp_document_mask(self->document);
  RbpRect changed = self->previewed;
  if (!self->stencil)
    self->stencil = rbp_mask_new(mask->width, mask->height);
  if (self->tool == RBP_TOOL_BRUSH || self->tool == RBP_TOOL_ERASER) {
    changed = rbp_paint_line(self->stencil, self->last, to, self->size, TRUE);
  } else {
    rbp_mask_fill(self->stencil, self->previewed, FALSE);
    self->previewed = paint_figure(self, to);
  }
  rbp_document_paint(self->document, self->plane, self->stencil, rbp_rect_hull(changed, self->previewed),
                     self->paint_value);
}

/* Filling a zone stops at the shape's outline. Erasing one does not. */
static void fill(RbpTools *self, RbpPixel at) {
  const RbpProblem *problem = rbp_document_problem(self->document);
  const RbpMask *plane = rbp_problem_plane(problem, self->plane);
  if ((plane && rbp_mask_get(plane, at.x, at.y)) == self->paint_value)
    return;
  g_autoptr(RbpMask) stencil = rbp_stencil_around(self->paint_value ? problem->mask : plane, plane, at);
  rbp_document_paint(self->document, self->plane, stencil, rbp_mask_frame(stencil), self->paint_value);
  commit(self);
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
    self->paint_value = !erases && self->tool != RBP_TOOL_ERASER;
  }
  if (self->tool == RBP_TOOL_POLYGON) {
    add_corner(self, at, reach);
  } else if (self->tool == RBP_TOOL_FILL) {
    fill(self, at);
  } else if (rbp_tools_edit_rectangles(self) && erases) {
    rbp_rect_editor_remove(&self->rect_editor, at);
  } else if (rbp_tools_edit_rectangles(self)) {
    self->is_pressed = rbp_rect_editor_press(&self->rect_editor, at, reach);
  } else if (self->tool == RBP_TOOL_SELECT) {
    self->is_pressed = TRUE;
    self->is_moving = rbp_rect_holds(self->selection.rect, at.x, at.y);
    if (!self->is_moving)
      rbp_selection_clear(&self->selection);
  } else {
    self->is_pressed = TRUE;
    paint_to(self, at);
  }
  rbp_observable_emit(self);
}

void rbp_tools_move(RbpTools *self, RbpPixel to) {
  if ((!self->is_pressed && self->corners->len == 0) || is_near(to, self->last, 0))
    return;
  if (rbp_tools_edit_rectangles(self))
    rbp_rect_editor_drag(&self->rect_editor, to);
  else if (self->tool == RBP_TOOL_SELECT)
    select_to(self, to);
  else
    paint_to(self, to);
  self->last = to;
  if (!rbp_tools_paint(self))
    rbp_observable_emit(self);
}

void rbp_tools_release(RbpTools *self) {
  if (!self->is_pressed)
    return;
  commit(self);
  rbp_observable_emit(self);
}

gboolean rbp_tools_is_pressed(RbpTools *self) {
  return self->is_pressed;
}

gboolean rbp_tools_cancel(RbpTools *self) {
  gboolean had_any = self->is_pressed || self->corners->len > 0 || !rbp_rect_is_empty(self->selection.rect);
  had_any |= rbp_rect_editor_deselect(&self->rect_editor);
  rbp_rect_editor_reset(&self->rect_editor);
  rbp_document_cancel_stroke(self->document);
  rbp_selection_clear(&self->selection);
  forget_stroke(self);
  rbp_observable_emit(self);
  return had_any;
}

void rbp_tools_undo(RbpTools *self) {
  if (self->rect_editor.dragged >= 0)
    rbp_tools_cancel(self);
  else
    rbp_document_undo(self->document);
}

RbpSelection *rbp_tools_selection(RbpTools *self) {
  return &self->selection;
}

RbpRectEditor *rbp_tools_rect_editor(RbpTools *self) {
  return &self->rect_editor;
}
