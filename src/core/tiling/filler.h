/* Turns the horizontal edges of closed outlines into disjoint rectangles. That also gives unions and
 * differences of rectangles. Coordinates are whole numbers from 0. */
#pragma once

#include "model/rect.h"

/* What the weights of the edges above a point must give, for the point to be inside. */
typedef enum {
  RBP_FILL_XOR,      /* an XOR that is not 0 */
  RBP_FILL_NONZERO,  /* a sum that is not 0; an edge that runs to the left counts negatively */
  RBP_FILL_POSITIVE, /* such a sum above 0 */
} RbpFillRule;

typedef struct RbpFiller RbpFiller;

/* No x is beyond @width. */
RbpFiller *rbp_filler_new(int width);
void rbp_filler_free(RbpFiller *filler);

void rbp_filler_add_edge(RbpFiller *filler, int y, int from, int to, guint64 weight);

/* @sign is 1 to add them, and -1 to take them away. */
void rbp_filler_add_rects(RbpFiller *filler, const RbpRect *rects, guint count, int sign);

/* Appends to @rects the inside of all that was added, and forgets that. Past the limit of work it stops. */
void rbp_filler_fill(RbpFiller *filler, RbpFillRule rule, GArray *rects);

/* Counts other work against the same limit. FALSE if that is passed, so that all rectangles are suspect. */
gboolean rbp_filler_spend(RbpFiller *filler, gint64 steps);
