#include "state/document.h"

#include "state/history.h"

#define NEVER_SAVED G_MAXUINT64

struct _RbpDocument {
  RbpChanging parent_instance;
  RbpMask *mask, *draft;
  GArray *own;
  char *name, *path;
  RbpHistory *history;
  guint openings;
  guint64 saved_revision;
  RbpChange change;
};

G_DEFINE_FINAL_TYPE(RbpDocument, rbp_document, RBP_TYPE_CHANGING)

static void clear(RbpDocument *self) {
  g_clear_pointer(&self->mask, rbp_mask_unref);
  g_clear_pointer(&self->draft, rbp_mask_unref);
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
  rbp_changing_emit(self);
  self->change = outer;
}

RbpChange rbp_document_change(RbpDocument *self) {
  return self->change;
}

void rbp_document_open(RbpDocument *self, const RbpMask *mask, const char *name, const char *path,
                       gboolean is_unsaved) {
  RbpMask *new_mask = rbp_mask_ref(mask);
  char *new_name = g_strdup(name), *new_path = g_strdup(path);
  clear(self);
  self->mask = new_mask;
  self->name = new_name;
  self->path = new_path;
  self->history = rbp_history_new(RBP_HISTORY_BUDGET);
  g_array_set_size(self->own, 0);
  self->openings++;
  self->saved_revision = is_unsaved ? NEVER_SAVED : rbp_document_revision(self);
  announce(self, RBP_CHANGE_OPENED);
}

const RbpMask *rbp_document_mask(RbpDocument *self) {
  return self->mask;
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

const RbpMask *rbp_document_shown(RbpDocument *self) {
  return self->draft ? self->draft : self->mask;
}

gboolean rbp_document_is_drafting(RbpDocument *self) {
  return self->draft != NULL;
}

RbpMask *rbp_document_draft(RbpDocument *self) {
  if (!self->draft)
    self->draft = rbp_mask_copy(self->mask);
  return self->draft;
}

void rbp_document_touch(RbpDocument *self) {
  announce(self, RBP_CHANGE_DRAFTED);
}

/* Takes @mask, which is NULL after a step of the blanket. */
static void step_to(RbpDocument *self, RbpMask *mask) {
  if (!mask) {
    announce(self, RBP_CHANGE_LAID);
    return;
  }
  rbp_mask_unref(self->mask);
  self->mask = mask;
  announce(self, RBP_CHANGE_EDITED);
}

void rbp_document_abandon(RbpDocument *self) {
  if (!self->draft)
    return;
  g_clear_pointer(&self->draft, rbp_mask_unref);
  announce(self, RBP_CHANGE_ABANDONED);
}

void rbp_document_commit(RbpDocument *self) {
  if (self->draft && rbp_history_record(self->history, self->mask, self->draft))
    step_to(self, g_steal_pointer(&self->draft));
  else
    rbp_document_abandon(self);
}

void rbp_document_replace(RbpDocument *self, const RbpMask *mask) {
  rbp_document_abandon(self);
  if (rbp_history_record(self->history, self->mask, mask))
    step_to(self, rbp_mask_ref(mask));
}

void rbp_document_share_mask(RbpDocument *self, const RbpMask *equal) {
  RbpMask *old = self->mask;
  self->mask = rbp_mask_ref(equal);
  rbp_mask_unref(old);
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
    step_to(self, rbp_history_undo(self->history, self->mask, self->own));
}

void rbp_document_redo(RbpDocument *self) {
  if (rbp_document_can_redo(self))
    step_to(self, rbp_history_redo(self->history, self->mask, self->own));
}
