/* Selecting, moving and resizing rectangles: those of the blanket that is laid by hand, or else pins. Any
 * rectangle of the solver's blanket can be selected too, and becomes a pin once it is moved. */
#pragma once

#include "state/document.h"
#include "state/rect-drag.h"

typedef struct {
  RbpDocument *document;
  RbpHand hand;
  gboolean is_pinning;
  int k;

  /* private */
  GArray *offered; /* the blanket that is shown */
  RbpRect selected;
  gboolean has_moved; /* since the press */
} RbpArranger;

/* The caller keeps @document alive. */
RbpArranger rbp_arranger_new(RbpDocument *document);
void rbp_arranger_clear(RbpArranger *arranger);

/* Starts again from the document. Call it when that, K or the mode has changed. */
void rbp_arranger_reset(RbpArranger *arranger);

/* Tells it the rectangles that are on show. */
void rbp_arranger_offer(RbpArranger *arranger, const RbpRect *rects, int count);

/* Empty if none is selected, or if that one is gone. */
RbpRect rbp_arranger_selected(const RbpArranger *arranger);

/* Returns whether there was a selection. */
gboolean rbp_arranger_deselect(RbpArranger *arranger);

/* Selects the next rectangle in reading order, or with a negative @direction the one before. */
void rbp_arranger_select_next(RbpArranger *arranger, int direction);

/* A bit for each edge that a drag from @at moves, or that the drag under way does; 0 for a new rectangle.
 * @reach is how near, in pixels, counts as on a handle. */
guint rbp_arranger_sides_at(const RbpArranger *arranger, RbpPixel at, int reach);

/* FALSE if there is nothing to drag. */
gboolean rbp_arranger_press(RbpArranger *arranger, RbpPixel at, int reach);
void rbp_arranger_drag(RbpArranger *arranger, RbpPixel to);

/* Each of the rest is at most one step of the history. */

void rbp_arranger_release(RbpArranger *arranger);

/* Moves the selected rectangle, or just its right and bottom edges. With no offset it is pinned in place. */
void rbp_arranger_nudge(RbpArranger *arranger, RbpPixel offset, gboolean resizes);

/* Unpins, or removes from one's own blanket, the rectangle at a pixel. */
void rbp_arranger_remove(RbpArranger *arranger, RbpPixel at);

/* Makes @blanket, or none if that is NULL, the document's own. */
void rbp_arranger_lay(RbpArranger *arranger, const RbpBlanket *blanket);
