/* Refits a blanket to a mask that is being edited, and counts its error, off the main thread. Of the requests
 * that arrive while it is busy, only the latest is handled. */
#pragma once

#include "model/blanket.h"
#include "state/document.h"

#define RBP_TYPE_REFITTER (rbp_refitter_get_type())
G_DECLARE_FINAL_TYPE(RbpRefitter, rbp_refitter, RBP, REFITTER, RbpObservable)

RbpRefitter *rbp_refitter_new(RbpDocument *document);

/* Asks for @blanket to be refitted to what the document shows, as at most @k rectangles with the pins. */
void rbp_refitter_request(RbpRefitter *self, const RbpBlanket *blanket, int k);

/* Asks only for the error of the RbpRect in @rects, as they are. */
void rbp_refitter_count(RbpRefitter *self, const GArray *rects);

/* Forgets the answer, and cancels any request. */
void rbp_refitter_reset(RbpRefitter *self);

/* The latest answer, or NULL. It may break rules, and its error is for the problem that it was fitted to. */
const RbpBlanket *rbp_refitter_blanket(RbpRefitter *self);
