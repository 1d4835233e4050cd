/* The open problem (a mask and its rules), its name, the user's own blanket, and one undo history for both. A
 * committed problem is immutable, so solvers can share it. A stroke, which is any drag that is still in
 * progress, changes an uncommitted copy. */
#pragma once

#include "edit/problem-edit.h"
#include "state/observable.h"

#define RBP_TYPE_DOCUMENT (rbp_document_get_type())
G_DECLARE_FINAL_TYPE(RbpDocument, rbp_document, RBP, DOCUMENT, RbpObservable)

typedef enum {
  RBP_CHANGE_OPENED,
  RBP_CHANGE_STROKE,           /* the stroke in progress changed */
  RBP_CHANGE_STROKE_CANCELLED, /* a stroke ended and left the mask as it was */
  RBP_CHANGE_EDITED,
  RBP_CHANGE_OWN_BLANKET, /* the user's own blanket changed */
  RBP_CHANGE_SAVED,
} RbpChange;

/* Has no mask until one is opened. */
RbpDocument *rbp_document_new(void);

/* The reason for the "changed" signal that is being emitted. */
RbpChange rbp_document_change(RbpDocument *self);

/* @path is where saving may write without asking, or NULL. With @is_unsaved the mask exists nowhere else. */
void rbp_document_open(RbpDocument *self, const RbpProblem *problem, const char *name, const char *path,
                       gboolean is_unsaved);

/* Each is NULL until something is opened. */
const RbpProblem *rbp_document_problem(RbpDocument *self);
const RbpMask *rbp_document_mask(RbpDocument *self);

/* Whether @problem is the document's: the very same mask, under equal rules. */
gboolean rbp_document_holds(RbpDocument *self, const RbpProblem *problem);

const char *rbp_document_name(RbpDocument *self);
const char *rbp_document_path(RbpDocument *self);
gboolean rbp_document_is_modified(RbpDocument *self);

/* Identifies the current state, for a save that ends later. No two openings share one. */
guint64 rbp_document_revision(RbpDocument *self);

/* If another mask has been opened since @revision, it does nothing and returns FALSE. With NULL for @path,
 * the mask keeps its name, and its file may not be written without asking. */
gboolean rbp_document_mark_saved(RbpDocument *self, guint64 revision, const char *path);

/* During a stroke, the uncommitted copy, whose pixels may still change. Otherwise the problem. */
const RbpProblem *rbp_document_shown(RbpDocument *self);

/* An immutable copy of that, for another thread. The caller unrefs it. */
RbpProblem *rbp_document_snapshot(RbpDocument *self);

gboolean rbp_document_has_stroke(RbpDocument *self);

/* The shape of the uncommitted copy. This begins a stroke if there is none. After drawing on it, call
 * rbp_document_show_stroke(). */
RbpMask *rbp_document_stroke_mask(RbpDocument *self);
void rbp_document_show_stroke(RbpDocument *self);

/* Begins or continues a stroke. Within @region, @plane becomes @value where @stencil is 1, and returns to its
 * committed pixels elsewhere. Painting the shape of a soft mask also paints its degrees. */
void rbp_document_paint(RbpDocument *self, RbpPlane plane, const RbpMask *stencil, RbpRect region,
                        gboolean value);

/* Begins or continues a stroke that moves pins. */
void rbp_document_preview_pins(RbpDocument *self, const GArray *pins);

/* Each ends the stroke, if there is one. The first makes it an undo step, and the second discards it. */
void rbp_document_commit_stroke(RbpDocument *self);
void rbp_document_cancel_stroke(RbpDocument *self);

/* Each adds one undo step, and discards any stroke. */
void rbp_document_set_problem(RbpDocument *self, const RbpProblem *parts);
void rbp_document_replace(RbpDocument *self, const RbpMask *mask);

/* Replaces the problem by an equal one without emitting "changed". Masks are compared by pointer, so this
 * makes a run on @equal count as a run on the document. */
void rbp_document_share(RbpDocument *self, const RbpProblem *equal);

/* The RbpRect of the user's own blanket. They are not saved with the mask. Setting them adds an undo step. */
const GArray *rbp_document_own_blanket(RbpDocument *self);
void rbp_document_set_own_blanket(RbpDocument *self, const GArray *rects);

gboolean rbp_document_can_undo(RbpDocument *self);
gboolean rbp_document_can_redo(RbpDocument *self);

/* During a stroke, undo only cancels the stroke, and redo does nothing. */
void rbp_document_undo(RbpDocument *self);
void rbp_document_redo(RbpDocument *self);
