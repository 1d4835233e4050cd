/* A rectangle of the document whose shape pixels can be moved, copied and pasted. What was moved or pasted
 * keeps floating until the mask is edited otherwise, so moving it again uncovers what lay beneath. */
#pragma once

#include "edit/paint.h"
#include "state/document.h"

/* All zeros is no selection. */
typedef struct {
  RbpRect rect;             /* may reach outside the mask once it has been moved */
  RbpMask *piece, *beneath; /* NULL unless something floats */
} RbpSelection;

/* Selects the part of @rect that is in the mask, and lets go of what floated. */
void rbp_selection_set(RbpSelection *selection, RbpDocument *document, RbpRect rect);
void rbp_selection_clear(RbpSelection *selection);

/* Draws the move on the document's draft. */
void rbp_selection_move(RbpSelection *selection, RbpDocument *document, RbpPixel corner);

/* A new mask of the selected pixels, or of all if nothing is selected. */
RbpMask *rbp_selection_copy(const RbpSelection *selection, RbpDocument *document);

/* These are one step of the history each. Pasting pads the mask if the piece would not fit, and fails if
 * that would pass the limits. */
void rbp_selection_delete(RbpSelection *selection, RbpDocument *document);
gboolean rbp_selection_paste(RbpSelection *selection, RbpDocument *document, const RbpMask *piece,
                             GError **error);
