#include "state/document.h"

#include "edit/paint.h"
#include "state/history.h"

#define NEVER_SAVED G_MAXUINT64

struct _RbpDocument {
  RbpObservable parent_instance;
  RbpProblem *problem, *draft;
  RbpMask *drawn[RBP_PLANES]; /* the sheets that the stroke draws on */
  GArray *own;
  char *name, *path;
  RbpHistory *history;
  guint openings;
  guint64 saved_revision;
  RbpChange change;
};

G_DEFINE_FINAL_TYPE(RbpDocument, rbp_document, RBP_TYPE_OBSERVABLE)

static void drop_draft(RbpDocument *self) {
  g_clear_pointer(&self->draft, rbp_problem_unref);
  rbp_planes_clear(self->drawn);
}

static void clear(RbpDocument *self) {
  g_clear_pointer(&self->problem, rbp_problem_unref);
  drop_draft(self);
  g_clear_pointer(&self->name, g_free);
  g_clear_pointer(&self->path, g_free);
  g_clear_pointer(&self->history, rbp_history_free);
}

static void finalize(GObject *object) {
  clear(RBP_DOCUMENT(object));
  g_array_unref(RBP_DOCUMENT(object)->own);
  G_OBJECT_CLASS(rbp_document_parent_class)->finalize(object);
}

static void rbp_document_class_init(RbpDocumentClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_document_init(RbpDocument *self) {
  self->own = rbp_rects_new();
  self->history = rbp_history_new(RBP_HISTORY_BUDGET);
}

RbpDocument *rbp_document_new(void) {
  return g_object_new(RBP_TYPE_DOCUMENT, NULL);
}

static void announce(RbpDocument *self, RbpChange change) {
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
  g_array_set_size(self->own, 0);
  self->openings++;
  self->saved_revision = is_unsaved ? NEVER_SAVED : rbp_document_revision(self);
  announce(self, RBP_CHANGE_OPENED);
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
  return (guint64)self->openings << 32 | rbp_history_revision(self->history);
}

gboolean rbp_document_is_modified(RbpDocument *self) {
  return self->saved_revision != rbp_document_revision(self);
}

void rbp_document_mark_saved(RbpDocument *self, guint64 revision, const char *path) {
  if (revision >> 32 != self->openings)
    return;
  char *new_path = g_strdup(path);
  g_free(self->path);
  g_free(self->name);
  self->path = new_path;
  self->name = g_filename_display_basename(new_path);
  self->saved_revision = revision;
  announce(self, RBP_CHANGE_SAVED);
}

const RbpProblem *rbp_document_shown(RbpDocument *self) {
  return self->draft ? self->draft : self->problem;
}

RbpProblem *rbp_document_snapshot(RbpDocument *self) {
  RbpMask *copies[RBP_PLANES] = {0};
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    copies[plane] = self->drawn[plane] ? rbp_mask_copy(self->drawn[plane]) : NULL;
  return rbp_problem_take_planes(rbp_document_shown(self), copies);
}

gboolean rbp_document_is_drafting(RbpDocument *self) {
  return self->draft != NULL;
}

static RbpMask *draw_on(RbpDocument *self, RbpPlane plane) {
  const RbpMask *committed = rbp_problem_plane(self->problem, plane), *mask = self->problem->mask;
  if (!self->drawn[plane])
    self->drawn[plane] = committed ? rbp_mask_copy(committed) : rbp_mask_new(mask->width, mask->height);
  return self->drawn[plane];
}

/* Takes @draft. */
static void show_draft(RbpDocument *self, RbpProblem *draft) {
  g_clear_pointer(&self->draft, rbp_problem_unref);
  self->draft = draft;
  announce(self, RBP_CHANGE_DRAFTED);
}

RbpMask *rbp_document_draft(RbpDocument *self) {
  return draw_on(self, RBP_PLANE_SHAPE);
}

void rbp_document_touch(RbpDocument *self) {
  show_draft(self, rbp_problem_with_mask(self->problem, rbp_document_draft(self)));
}

void rbp_document_stamp(RbpDocument *self, RbpPlane plane, const RbpMask *stencil, RbpRect region,
                        gboolean value) {
  const RbpMask *degrees = self->problem->degrees;
  rbp_paint_stencil(draw_on(self, plane), rbp_problem_plane(self->problem, plane), stencil, region, value);
  if (plane == RBP_PLANE_SHAPE && degrees)
    rbp_paint_stencil(draw_on(self, RBP_PLANE_DEGREES), degrees, stencil, region, value * RBP_FULL_DEGREE);
  show_draft(self, rbp_problem_with_planes(self->problem, self->drawn));
}

void rbp_document_draft_pins(RbpDocument *self, const GArray *pins) {
  RbpProblem parts = *self->problem;
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  show_draft(self, rbp_problem_new(&parts));
}

/* Takes @problem, which is NULL after a step of the blanket. */
static void step_to(RbpDocument *self, RbpProblem *problem) {
  if (!problem) {
    announce(self, RBP_CHANGE_LAID);
    return;
  }
  drop_draft(self);
  rbp_problem_unref(self->problem);
  self->problem = problem;
  announce(self, RBP_CHANGE_EDITED);
}

void rbp_document_abandon(RbpDocument *self) {
  if (!self->draft)
    return;
  drop_draft(self);
  announce(self, RBP_CHANGE_ABANDONED);
}

void rbp_document_set_problem(RbpDocument *self, const RbpProblem *parts) {
  g_autoptr(RbpProblem) problem = rbp_problem_new(parts);
  if (rbp_history_record(self->history, self->problem, problem))
    step_to(self, g_steal_pointer(&problem));
  else
    rbp_document_abandon(self);
}

void rbp_document_commit(RbpDocument *self) {
  if (self->draft)
    rbp_document_set_problem(self, self->draft);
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

const GArray *rbp_document_own(RbpDocument *self) {
  return self->own;
}

void rbp_document_set_own(RbpDocument *self, const GArray *rects) {
  rbp_history_record_own(self->history, self->own);
  g_array_append_vals(g_array_set_size(self->own, 0), rects->data, rects->len);
  announce(self, RBP_CHANGE_LAID);
}

gboolean rbp_document_can_undo(RbpDocument *self) {
  return self->draft || rbp_history_can_undo(self->history);
}

gboolean rbp_document_can_redo(RbpDocument *self) {
  return !self->draft && rbp_history_can_redo(self->history);
}

void rbp_document_undo(RbpDocument *self) {
  if (self->draft)
    rbp_document_abandon(self);
  else if (rbp_document_can_undo(self))
    step_to(self, rbp_history_undo(self->history, self->problem, self->own));
}

void rbp_document_redo(RbpDocument *self) {
  if (rbp_document_can_redo(self))
    step_to(self, rbp_history_redo(self->history, self->problem, self->own));
}
