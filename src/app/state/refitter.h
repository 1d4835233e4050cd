/* Refits a blanket to a mask that keeps changing, off the main thread. It works on the latest state whenever
 * it is free, and skips those in between. */
#pragma once

#include "model/blanket.h"
#include "state/document.h"

#define RBP_TYPE_REFITTER (rbp_refitter_get_type())
G_DECLARE_FINAL_TYPE(RbpRefitter, rbp_refitter, RBP, REFITTER, RbpObservable)

RbpRefitter *rbp_refitter_new(RbpDocument *document);

/* Asks for @blanket to be refitted to what the document shows, as at most @k rectangles with the pins. */
void rbp_refitter_request(RbpRefitter *self, const RbpBlanket *blanket, int k);

/* Forgets the answer, and any that is on its way. */
void rbp_refitter_reset(RbpRefitter *self);

/* The latest answer, with its error in the problem as it was then; NULL if there is none. It may break rules.
 */
const RbpBlanket *rbp_refitter_blanket(RbpRefitter *self);
