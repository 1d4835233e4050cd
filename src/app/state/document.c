#include "state/document.h"

#include "edit/paint.h"
#include "state/history.h"

#define NEVER_SAVED G_MAXUINT64

struct _RbpDocument {
  RbpObservable parent_instance;
  RbpProblem *problem, *uncommitted;
  RbpMask *stroke_planes[RBP_PLANES]; /* copies of the planes that the stroke has drawn on */
  GArray *own_blanket;
  char *name, *path;
  RbpHistory *history;
  guint open_count;
  guint64 saved_revision;
  RbpChange change;
};

G_DEFINE_FINAL_TYPE(RbpDocument, rbp_document, RBP_TYPE_OBSERVABLE)

static void drop_stroke(RbpDocument *self) {
  g_clear_pointer(&self->uncommitted, rbp_problem_unref);
  rbp_planes_clear(self->stroke_planes);
}

static void clear(RbpDocument *self) {
  g_clear_pointer(&self->problem, rbp_problem_unref);
  drop_stroke(self);
  g_clear_pointer(&self->name, g_free);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->history, rbp_history_free);
}

static void finalize(GObject *object) {
  clear(RBP_DOCUMENT(object));
  g_array_unref(RBP_DOCUMENT(object)->own_blanket);
  G_OBJECT_CLASS(rbp_document_parent_class)->finalize(object);
}

static void rbp_document_class_init(RbpDocumentClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_document_init(RbpDocument *self) {
  self->own_blanket = rbp_rects_new();
  self->history = rbp_history_new(RBP_HISTORY_BUDGET);
}

RbpDocument *rbp_document_new(void) {
  return g_object_new(RBP_TYPE_DOCUMENT, NULL);
}

static void emit_change(RbpDocument *self, RbpChange change) {
  RbpChange outer = self->change;
  self->change = change;
  rbp_observable_emit(self);
  self->change = outer;
}

RbpChange rbp_document_change(RbpDocument *self) {
  return self->change;
}

void rbp_document_open(RbpDocument *self, const RbpProblem *problem, const char *name, const char *path,
                       gboolean is_unsaved) {
  RbpProblem *new_problem = rbp_problem_new(problem); /* the arguments may belong to what is cleared */
  char *new_name = g_strdup(name), *new_path = g_strdup(path);
  clear(self);
  self->problem = new_problem;
  self->name = new_name;
  self->path = new_path;
  self->history = rbp_history_new(RBP_HISTORY_BUDGET);
  g_array_set_size(self->own_blanket, 0);
  self->open_count++;
  self->saved_revision = is_unsaved ? NEVER_SAVED : rbp_document_revision(self);
  emit_change(self, RBP_CHANGE_OPENED);
}

const RbpProblem *rbp_document_problem(RbpDocument *self) {
  return self->problem;
}

const RbpMask *rbp_document_mask(RbpDocument *self) {
  return self->problem ? self->problem->mask : NULL;
}

gboolean rbp_document_holds(RbpDocument *self, const RbpProblem *problem) {
  return problem->mask == rbp_document_mask(self) && rbp_problem_equal(problem, self->problem);
}

const char *rbp_document_name(RbpDocument *self) {
  return self->name;
}

const char *rbp_document_path(RbpDocument *self) {
  return self->path;
}

guint64 rbp_document_revision(RbpDocument *self) {
  return (guint64)self->open_count << 32 | rbp_history_revision(self->history);
}

gboolean rbp_document_is_modified(RbpDocument *self) {
  return self->saved_revision != rbp_document_revision(self);
}

gboolean rbp_document_mark_saved(RbpDocument *self, guint64 revision, const char *path) {
  if (revision >> 32 != self->open_count)
    return FALSE;
  char *new_path = g_strdup(path),
       *new_name = path ? g_filename_display_basename(path) : g_strdup(self->name);
  g_free(self->path);
  g_free(self->name);
  self->path = new_path;
  self->name = new_name;
  self->saved_revision = revision;
  emit_change(self, RBP_CHANGE_SAVED);
  return TRUE;
}

const RbpProblem *rbp_document_shown(RbpDocument *self) {
  return self->uncommitted ? self->uncommitted : self->problem;
}

RbpProblem *rbp_document_snapshot(RbpDocument *self) {
  RbpMask *copies[RBP_PLANES] = {0};
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    copies[plane] = self->stroke_planes[plane] ? rbp_mask_copy(self->stroke_planes[plane]) : NULL;
  return rbp_problem_take_planes(rbp_document_shown(self), copies);
}

gboolean rbp_document_has_stroke(RbpDocument *self) {
  return self->uncommitted != NULL;
}

static RbpMask *stroke_plane(RbpDocument *self, RbpPlane plane) {
  const RbpMask *committed = rbp_problem_plane(self->problem, plane), *mask = self->problem->mask;
  if (!self->stroke_planes[plane])
    self->stroke_planes[plane] =
        committed ? rbp_mask_copy(committed) : rbp_mask_new(mask->width, mask->height);
  return self->stroke_planes[plane];
}

/* Takes @uncommitted. */
static void show_uncommitted(RbpDocument *self, RbpProblem *uncommitted) {
  g_clear_pointer(&self->uncommitted, rbp_problem_unref);
  self->uncommitted = uncommitted;
  emit_change(self, RBP_CHANGE_STROKE);
}

RbpMask *rbp_document_stroke_mask(RbpDocument *self) {
  return stroke_plane(self, RBP_PLANE_SHAPE);
}

void rbp_document_show_stroke(RbpDocument *self) {
  show_uncommitted(self, rbp_problem_with_mask(self->problem, rbp_document_stroke_mask(self)));
}

void rbp_document_paint(RbpDocument *self, RbpPlane plane, const RbpMask *stencil, RbpRect region,
                        gboolean value) {
  const RbpMask *degrees = self->problem->degrees;
  rbp_paint_stencil(stroke_plane(self, plane), rbp_problem_plane(self->problem, plane), stencil, region,
                    value);
  if (plane == RBP_PLANE_SHAPE && degrees)
    rbp_paint_stencil(stroke_plane(self, RBP_PLANE_DEGREES), degrees, stencil, region,
                      value * RBP_FULL_DEGREE);
  show_uncommitted(self, rbp_problem_with_planes(self->problem, self->stroke_planes));
}

void rbp_document_preview_pins(RbpDocument *self, const GArray *pins) {
  RbpProblem parts = *self->problem;
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  show_uncommitted(self, rbp_problem_new(&parts));
}

/* Takes @problem, which is NULL if the step changed only the user's own blanket. */
static void apply_step(RbpDocument *self, RbpProblem *problem) {
  if (!problem) {
    emit_change(self, RBP_CHANGE_OWN_BLANKET);
    return;
  }
  drop_stroke(self);
  rbp_problem_unref(self->problem);
  self->problem = problem;
  emit_change(self, RBP_CHANGE_EDITED);
}

void rbp_document_cancel_stroke(RbpDocument *self) {
  if (!self->uncommitted)
    return;
  drop_stroke(self);
  emit_change(self, RBP_CHANGE_STROKE_CANCELLED);
}

void rbp_document_set_problem(RbpDocument *self, const RbpProblem *parts) {
  g_autoptr(RbpProblem) problem = rbp_problem_new(parts);
  if (rbp_history_record(self->history, self->problem, problem))
    apply_step(self, g_steal_pointer(&problem));
  else
    rbp_document_cancel_stroke(self);
}

void rbp_document_commit_stroke(RbpDocument *self) {
  if (self->uncommitted)
    rbp_document_set_problem(self, self->uncommitted);
}

void rbp_document_replace(RbpDocument *self, const RbpMask *mask) {
  g_autoptr(RbpProblem) problem = rbp_problem_with_mask(self->problem, mask);
  rbp_document_set_problem(self, problem);
}

void rbp_document_share(RbpDocument *self, const RbpProblem *equal) {
  RbpProblem *old = self->problem;
  self->problem = rbp_problem_new(equal);
  rbp_problem_unref(old);
}

const GArray *rbp_document_own_blanket(RbpDocument *self) {
  return self->own_blanket;
}

void rbp_document_set_own_blanket(RbpDocument *self, const GArray *rects) {
  rbp_history_record_own_blanket(self->history, self->own_blanket);
  g_array_append_vals(g_array_set_size(self->own_blanket, 0), rects->data, rects->len);
  emit_change(self, RBP_CHANGE_OWN_BLANKET);
}

gboolean rbp_document_can_undo(RbpDocument *self) {
  return self->uncommitted || rbp_history_can_undo(self->history);
}

gboolean rbp_document_can_redo(RbpDocument *self) {
  return !self->uncommitted && rbp_history_can_redo(self->history);
}

void rbp_document_undo(RbpDocument *self) {
  if (self->uncommitted)
    rbp_document_cancel_stroke(self);
  else if (rbp_document_can_undo(self))
    apply_step(self, rbp_history_undo(self->history, self->problem, self->own_blanket));
}

void rbp_document_redo(RbpDocument *self) {
  if (rbp_document_can_redo(self))
    apply_step(self, rbp_history_redo(self->history, self->problem, self->own_blanket));
}
