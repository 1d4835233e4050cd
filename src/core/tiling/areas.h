/* The insides of outlines whose segments are all horizontal or vertical, each as disjoint rectangles. Their
 * edges are indices into the lists of all x and all y values. Values that differ by rounding alone are one.
 */
#pragma once

#include "model/exact-rects.h"
#include "tiling/filler.h"

/* A reader need gather no more than this, since they are beyond the limit of work. */
#define RBP_MAX_SEGMENTS 4000000

typedef struct {
  double x0, y0, x1, y1;
  guint64 key; /* the weight for RBP_FILL_XOR; or, for all of an area, 0 to fill it by RBP_FILL_NONZERO */
  guint area;
} RbpSegment;

typedef struct {
  GArray *xs, *ys; /* ascending doubles */
  GArray *rects;
  guint *starts; /* where the rectangles of each area begin, and then their number */
  guint count;
  RbpFiller *filler; /* to combine them */
} RbpAreas;

/* The @segments of each of @count areas close, and are finite. This sorts them. NULL if any is slanted. */
RbpAreas *rbp_areas_new(GArray *segments, guint count);
void rbp_areas_free(RbpAreas *areas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpAreas, rbp_areas_free)

/* Adds an area's rectangles to the filler, with the @sign 1 or -1. */
void rbp_areas_add(RbpAreas *areas, guint index, int sign);

/* What the filler holds, by RBP_FILL_POSITIVE. Fails if the limit of work has been passed at any time. */
RbpExactRects *rbp_areas_finish(RbpAreas *areas, GError **error);
