/* Selecting, moving and resizing rectangles: those of the blanket that is laid by hand, or else pins. Any
 * rectangle of the solver's blanket can be selected too, and becomes a pin once it is moved. */
#pragma once

#include "state/document.h"
#include "state/rect-drag.h"

typedef struct {
  RbpDocument *document;
  RbpRectDrag hand;
  gboolean is_pinning;
  int k;

  /* private */
  GArray *offered; /* the blanket that is shown */
  RbpRect selected;
  gboolean has_moved; /* since the press */
} RbpRectEditor;

/* The caller keeps @document alive. */
RbpRectEditor rbp_rect_editor_new(RbpDocument *document);
void rbp_rect_editor_clear(RbpRectEditor *rect_editor);

/* Starts again from the document. Call it when that, K or the mode has changed. */
void rbp_rect_editor_reset(RbpRectEditor *rect_editor);

/* Tells it the rectangles that are on show. */
void rbp_rect_editor_offer(RbpRectEditor *rect_editor, const RbpRect *rects, int count);

/* Empty if none is selected, or if that one is gone. */
RbpRect rbp_rect_editor_selected(const RbpRectEditor *rect_editor);

/* Returns whether there was a selection. */
gboolean rbp_rect_editor_deselect(RbpRectEditor *rect_editor);

/* Selects the next rectangle in reading order, or with a negative @direction the one before. */
void rbp_rect_editor_select_next(RbpRectEditor *rect_editor, int direction);

/* A bit for each edge that a drag from @at moves, or that the drag under way does; 0 for a new rectangle.
 * @reach is how near, in pixels, counts as on a handle. */
guint rbp_rect_editor_sides_at(const RbpRectEditor *rect_editor, RbpPixel at, int reach);

/* FALSE if there is nothing to drag. */
gboolean rbp_rect_editor_press(RbpRectEditor *rect_editor, RbpPixel at, int reach);
void rbp_rect_editor_drag(RbpRectEditor *rect_editor, RbpPixel to);

/* Each of the rest is at most one step of the history. */

void rbp_rect_editor_release(RbpRectEditor *rect_editor);

/* Moves the selected rectangle, or just its right and bottom edges. With no offset it is pinned in place. */
void rbp_rect_editor_nudge(RbpRectEditor *rect_editor, RbpPixel offset, gboolean resizes);

/* Unpins, or removes from one's own blanket, the rectangle at a pixel. */
void rbp_rect_editor_remove(RbpRectEditor *rect_editor, RbpPixel at);

/* Makes @blanket, or none if that is NULL, the document's own. */
void rbp_rect_editor_lay(RbpRectEditor *rect_editor, const RbpBlanket *blanket);
