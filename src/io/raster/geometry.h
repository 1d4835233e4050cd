/* A source's own shape, which is finer than any grid of pixels. It is given as horizontal slices, in each of
 * which the shape is a few trapezoids. */
#pragma once

#include "model/scale.h"

#include <math.h>

/* In pixels: a gap, a slice or an overhang that is no larger is a rounding error. */
#define RBP_GEOMETRY_NOISE 1e-6

/* In the steps of a scan: a source that takes more is not searched for thin parts. */
#define RBP_GEOMETRY_WORK 20000000

typedef struct {
  double left[2], right[2]; /* at the slice's top, and at its bottom */
  double share; /* that is shape: less than 1 if it stands for a line or a gap that is thinner than itself */
} RbpTrapezoid;

typedef struct {
  double top, bottom;
  const RbpTrapezoid *trapezoids; /* from the left */
  guint count;
} RbpSlice;

/* Returns whether to go on. */
typedef gboolean RbpSliceVisitor(const RbpSlice *slice, gpointer data);

typedef struct {
  /* Visits the slices from the top, in the coordinates of a raster. FALSE if it did not reach the last. */
  gboolean (*visit)(gconstpointer shape, RbpSliceVisitor *visitor, gpointer data);
  gpointer shape;
  GDestroyNotify free; /* may be NULL */
  double least_area;   /* in the raster's pixels: a part or a hole that is smaller is noise */
  double least_gap;    /* and so is a gap that is narrower */
  gboolean is_pixels;  /* then parts that share only a corner are connected */
} RbpGeometry;

/* The geometry of @pixels, which must outlive it. They are 0 and 1; or if they @are_shares, from 0 to 255. */
RbpGeometry rbp_geometry_of_pixels(const RbpPixelBuffer *pixels, gboolean are_shares);

/* The pixels from @first to before @end are those of which the centre, all or any is in @trapezoid, as far as
 * its slice goes. Returns whether there are any. */
static inline gboolean rbp_trapezoid_pixels(const RbpTrapezoid *trapezoid, RbpScaling scaling, int width,
                                            int *first, int *end) {
  const double *left = trapezoid->left, *right = trapezoid->right, noise = RBP_GEOMETRY_NOISE;
  double from = ceil(left[0] - 0.5 - noise), to = ceil(right[0] - 0.5 - noise);
  if (scaling == RBP_SCALING_ALL) {
    from = ceil(MAX(left[0], left[1]) - noise);
    to = floor(MIN(right[0], right[1]) + noise);
  } else if (scaling == RBP_SCALING_ANY) {
    from = floor(MIN(left[0], left[1]) + noise);
    to = ceil(MAX(right[0], right[1]) - noise);
  }
  *first = (int)CLAMP(from, 0, width);
  *end = (int)CLAMP(to, 0, width);
  return *first < *end && right[0] - left[0] + right[1] - left[1] > noise;
}
