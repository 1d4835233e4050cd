/* A rectangle of the document whose shape pixels can be moved, copied and pasted. Moved or pasted pixels form
 * a floating selection until the next other edit, so moving them again restores the pixels beneath. */
#pragma once

#include "edit/paint.h"
#include "state/document.h"

/* All zeros is no selection. */
typedef struct {
  RbpRect rect;             /* may reach outside the mask once it has been moved */
  RbpMask *piece, *beneath; /* the floating pixels, and the mask without them; or NULL */
} RbpSelection;

/* Selects the part of @rect that is in the mask. Any floating pixels stay where they are. */
void rbp_selection_set(RbpSelection *selection, RbpDocument *document, RbpRect rect);
void rbp_selection_clear(RbpSelection *selection);

/* Moves the selection's top left to @corner, as a stroke of the document. */
void rbp_selection_move(RbpSelection *selection, RbpDocument *document, RbpPixel corner);

/* A new mask of the selected pixels, or of all if nothing is selected. */
RbpMask *rbp_selection_copy(const RbpSelection *selection, RbpDocument *document);

/* Each adds one undo step. Pasting pads the mask if the piece does not fit, and fails if the mask would
 * become too large. */
void rbp_selection_delete(RbpSelection *selection, RbpDocument *document);
gboolean rbp_selection_paste(RbpSelection *selection, RbpDocument *document, const RbpMask *piece,
                             GError **error);
