/* Keeps a copy of unsaved work on disk, and finds the copies that a crash left behind.
 *
 * A draft is NAME.png, which carries the rules too, beside NAME.lock, which holds the mask's name and is
 * locked for as long as its program lives. All of it happens on one background thread, in order. */
#pragma once

#include "state/photo-layer.h"

#include <gio/gio.h>

#define RBP_TYPE_DRAFTS (rbp_drafts_get_type())
G_DECLARE_FINAL_TYPE(RbpDrafts, rbp_drafts, RBP, DRAFTS, RbpObservable)

/* Keeps a draft in @folder while the document is modified. Dropping the object removes the draft.
 * It emits "changed" when a draft could not be written. */
RbpDrafts *rbp_drafts_new(RbpDocument *document, RbpPhotoLayer *photo, const char *folder);

/* Why the latest draft could not be written, or NULL. */
const char *rbp_drafts_failure(RbpDrafts *self);

/* Writes the draft now, and keeps it on disk to be recovered at the next start. */
void rbp_drafts_leave(RbpDrafts *self);

/* Waits until every draft is written or removed. For the end of the program. */
void rbp_drafts_flush(void);

/* A draft that a program left behind when it ended. */
typedef struct {
  RbpProblem *problem;
  char *name;
  char *stem;          /* its path without an extension */
  int lock;            /* a file descriptor, or -1 */
  RbpPhotoLink *photo; /* may be NULL */
} RbpLeftDraft;

/* Looks for the newest draft whose program is gone, and locks it. The result is NULL if there is none. */
void rbp_drafts_find_async(RbpDrafts *self, GAsyncReadyCallback callback, gpointer data);
RbpLeftDraft *rbp_drafts_find_finish(GAsyncResult *result);

/* Each takes @draft. Freeing keeps its files, so that it is offered again. Discarding deletes them.
 * Recovering opens it as unsaved work. */
void rbp_left_draft_free(RbpLeftDraft *draft);
void rbp_drafts_discard(RbpLeftDraft *draft);
void rbp_drafts_recover(RbpDrafts *self, RbpLeftDraft *draft);
