/* Disjoint rectangles at a drawing's own coordinates, with no pixel grid. Immutable and reference-counted. */
#pragma once

#include "model/origin.h"

typedef struct {
  /* Doubles: the coordinates in the source, in reading order. So the ys of a DXF drawing descend. */
  GArray *xs, *ys;
  GArray *rects; /* RbpRect, whose edges are indices into those */
} RbpExactRects;

/* Takes @rects, and copies those of the coordinates that they use. */
RbpExactRects *rbp_exact_rects_new(const GArray *xs, const GArray *ys, GArray *rects);
RbpExactRects *rbp_exact_rects_ref(const RbpExactRects *exact);
void rbp_exact_rects_unref(RbpExactRects *exact);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpExactRects, rbp_exact_rects_unref)

/* Between short decimals, a size is their decimal difference: from 0.1 to 0.3 it is 0.2. */
RbpSourceBox rbp_exact_rects_box(const RbpExactRects *exact, guint index);

/* The same rectangle in the pixels of a mask that has @origin, and so at fractions of a pixel. */
RbpSourceBox rbp_exact_rects_box_in_mask(const RbpExactRects *exact, guint index, const RbpOrigin *origin);
