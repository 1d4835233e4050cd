/* A blanket that is laid by hand. Rectangles stop at each other and at the mask's border. */
#pragma once

#include "edit/paint.h"
#include "model/blanket.h"

typedef struct {
  GArray *rects;
  int held; /* the rectangle being dragged, or -1 */

  /* private */
  RbpRect before; /* empty for a new one */
  RbpPixel anchor;
  guint sides; /* a bit for each edge that follows the pointer; none for a new rectangle */
} RbpHand;

RbpHand rbp_hand_new(void);
void rbp_hand_clear(RbpHand *hand);

/* Starts from the first @k of @rects that lie inside the mask. */
void rbp_hand_take(RbpHand *hand, const RbpRect *rects, int count, const RbpMask *mask, int k);

/* Takes hold of the edges within @reach pixels of @at, or else of the whole rectangle there, or else begins a
 * new one. FALSE if that would be more than @k, or @at is off the mask. */
gboolean rbp_hand_press(RbpHand *hand, const RbpMask *mask, int k, RbpPixel at, int reach);
void rbp_hand_drag(RbpHand *hand, const RbpMask *mask, RbpPixel to);
void rbp_hand_release(RbpHand *hand);

/* Puts back what is being dragged. */
void rbp_hand_cancel(RbpHand *hand);

void rbp_hand_remove(RbpHand *hand, RbpPixel at);
