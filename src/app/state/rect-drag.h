/* Rectangles that are laid by hand. They stop at each other and at the mask's border. */
#pragma once

#include "edit/paint.h"
#include "model/blanket.h"

typedef struct {
  GArray *rects;
  int held; /* the rectangle being dragged, or -1 */

  guint sides; /* a bit for each edge that follows the pointer; none for a new rectangle */

  /* private */
  RbpRect before;
  RbpPixel anchor;
} RbpRectDrag;

RbpRectDrag rbp_rect_drag_new(void);
void rbp_rect_drag_clear(RbpRectDrag *hand);

/* Starts from the first @k of @rects that lie inside the mask. */
void rbp_rect_drag_take(RbpRectDrag *hand, const RbpRect *rects, int count, const RbpMask *mask, int k);

#define RBP_ALL_SIDES ((1U << RBP_SIDES) - 1)

/* A bit for each edge within @reach pixels of @at; all of them if there is none, to move the whole. */
guint rbp_sides_near(RbpRect rect, RbpPixel at, int reach);

/* Whether @rect lies in the mask, and overlaps none of the rectangles but the one that is held. */
gboolean rbp_rect_drag_has_room(const RbpRectDrag *hand, const RbpMask *mask, RbpRect rect);

/* Takes hold of @sides of @rect. Unless it is one of the rectangles, it joins them, and must have room. */
void rbp_rect_drag_hold(RbpRectDrag *hand, RbpRect rect, RbpPixel at, guint sides);

/* Begins a new rectangle. FALSE if that would be more than @k, or there is no room at @at. */
gboolean rbp_rect_drag_begin(RbpRectDrag *hand, const RbpMask *mask, int k, RbpPixel at);
void rbp_rect_drag_drag(RbpRectDrag *hand, const RbpMask *mask, RbpPixel to);
void rbp_rect_drag_release(RbpRectDrag *hand);

void rbp_rect_drag_remove(RbpRectDrag *hand, RbpPixel at);
