/* The open problem, which is a mask and its rules, with its name, the blanket laid on it by hand, and one
 * history of both. Every committed problem is immutable, so solvers can share it.
 * A stroke in progress draws on a private draft. */
#pragma once

#include "edit/problem-edit.h"
#include "state/observable.h"

#define RBP_TYPE_DOCUMENT (rbp_document_get_type())
G_DECLARE_FINAL_TYPE(RbpDocument, rbp_document, RBP, DOCUMENT, RbpObservable)

typedef enum {
  RBP_CHANGE_OPENED,
  RBP_CHANGE_DRAFTED,   /* the draft changed */
  RBP_CHANGE_ABANDONED, /* a stroke ended and left the mask as it was */
  RBP_CHANGE_EDITED,
  RBP_CHANGE_OWN_BLANKET, /* the blanket that is laid by hand changed */
  RBP_CHANGE_SAVED,
} RbpChange;

/* Has no mask until one is opened. */
RbpDocument *rbp_document_new(void);

/* What the "changed" that is being emitted is about. */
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

/* Does nothing if another mask has been opened since @revision. */
void rbp_document_mark_saved(RbpDocument *self, guint64 revision, const char *path);

/* The draft during a stroke, whose pixels go on changing, and otherwise the problem. */
const RbpProblem *rbp_document_shown(RbpDocument *self);

/* A new reference to the same, in which nothing will change. */
RbpProblem *rbp_document_snapshot(RbpDocument *self);

gboolean rbp_document_is_drafting(RbpDocument *self);

/* Begins a stroke if none is under way. Call rbp_document_show_stroke() after drawing on the draft of the
 * shape. */
RbpMask *rbp_document_stroke_mask(RbpDocument *self);
void rbp_document_show_stroke(RbpDocument *self);

/* Likewise begins a stroke. Within @region, the draft of @plane becomes @value where @stencil is 1, and is as
 * committed elsewhere. The degrees of a soft mask follow its shape. */
void rbp_document_paint(RbpDocument *self, RbpPlane plane, const RbpMask *stencil, RbpRect region,
                        gboolean value);

/* Likewise, for a drag of pins. */
void rbp_document_preview_pins(RbpDocument *self, const GArray *pins);

/* Each ends the stroke, if there is one: as a step of the history, or without a trace. */
void rbp_document_commit_stroke(RbpDocument *self);
void rbp_document_cancel_stroke(RbpDocument *self);

/* Each is one step of the history, in place of any stroke. The second changes just the shape. */
void rbp_document_set_problem(RbpDocument *self, const RbpProblem *parts);
void rbp_document_replace(RbpDocument *self, const RbpMask *mask);

/* Swaps the problem for an equal one without a word, so that a run on that one is a run on the document. */
void rbp_document_share(RbpDocument *self, const RbpProblem *equal);

/* The rectangles laid by hand. They are not saved with the mask. Setting them is one step of the history. */
const GArray *rbp_document_own_blanket(RbpDocument *self);
void rbp_document_set_own_blanket(RbpDocument *self, const GArray *rects);

gboolean rbp_document_can_undo(RbpDocument *self);
gboolean rbp_document_can_redo(RbpDocument *self);

/* In mid-stroke, undo just abandons the stroke, and redo does nothing. */
void rbp_document_undo(RbpDocument *self);
void rbp_document_redo(RbpDocument *self);
