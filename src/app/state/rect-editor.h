/* Selects, moves and resizes rectangles: either the pins, or those of the user's own blanket. A rectangle of
 * the solver's blanket can be selected too, and becomes a pin once it is moved. A dragged rectangle stops at
 * the mask's border, and at the others unless they may overlap. It snaps, and keeps to the listed sizes. */
#pragma once

#include "edit/paint.h"
#include "model/blanket.h"
#include "state/document.h"

typedef struct {
  RbpDocument *document;
  gboolean is_pinning; /* whether it edits the pins, and not the user's own blanket */
  int k;               /* the user's own blanket is cut to this many rectangles */
  GArray *rects;       /* RbpRect: what is being edited, including the drag in progress */
  int dragged;         /* an index into them, or -1 */

  /* private */
  GArray *shown; /* RbpRect: the blanket on screen */
  RbpRect selected;
  RbpRect before;  /* the dragged rectangle when it was pressed */
  RbpPixel anchor; /* where it was pressed */
  guint sides;     /* a bit for each RbpSide that follows the pointer; none for a new rectangle */
  gboolean has_moved;
} RbpRectEditor;

#define RBP_ALL_SIDES ((1U << RBP_SIDES) - 1)

/* The caller keeps @document alive. */
RbpRectEditor rbp_rect_editor_new(RbpDocument *document);
void rbp_rect_editor_clear(RbpRectEditor *self);

/* Ends any drag and reads the rectangles from the document again. Call it when the document, k or is_pinning
 * has changed. */
void rbp_rect_editor_reset(RbpRectEditor *self);

/* Tells it which rectangles are on screen, so that they can be selected and pinned. */
void rbp_rect_editor_offer(RbpRectEditor *self, const RbpRect *rects, int count);

/* Empty if none is selected, or if that one is gone. */
RbpRect rbp_rect_editor_selected(const RbpRectEditor *self);

/* Returns whether there was a selection. */
gboolean rbp_rect_editor_deselect(RbpRectEditor *self);

/* Selects the next rectangle in reading order, or with a negative @direction the one before. */
void rbp_rect_editor_select_next(RbpRectEditor *self, int direction);

/* A bit for each side that the drag in progress moves, or that a drag from @at would; 0 for a new rectangle.
 * @reach is how near, in pixels, counts as on a handle. */
guint rbp_rect_editor_sides_at(const RbpRectEditor *self, RbpPixel at, int reach);

/* Starts to drag the rectangle at @at, or a new one. FALSE if there is none there and no room for another. */
gboolean rbp_rect_editor_press(RbpRectEditor *self, RbpPixel at, int reach);
void rbp_rect_editor_drag(RbpRectEditor *self, RbpPixel to);

/* Each function below adds at most one undo step. */

void rbp_rect_editor_release(RbpRectEditor *self);

/* Moves the selected rectangle, or just its right and bottom edges. With no offset it is pinned in place. */
void rbp_rect_editor_nudge(RbpRectEditor *self, RbpPixel offset, gboolean resizes);

/* Unpins the rectangle at a pixel, or removes it from the user's own blanket. */
void rbp_rect_editor_remove(RbpRectEditor *self, RbpPixel at);

/* The same for the selected one. */
void rbp_rect_editor_remove_selected(RbpRectEditor *self);

/* Replaces the user's own blanket by @blanket, or empties it if that is NULL. */
void rbp_rect_editor_set_own_blanket(RbpRectEditor *self, const RbpBlanket *blanket);
