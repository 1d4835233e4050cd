/* Decides whether the colours or values of a raster are separate objects on one background, or the shades of
 * one shape with a soft edge. A class is all the pixels of one colour or value; see histogram.h. */
#pragma once

#include "io/shape/statistics.h"

#define RBP_MAX_CENTRES 16

typedef enum {
  RBP_CLASSES_NONE,     /* there is no single background, or the evidence is unclear */
  RBP_CLASSES_SOFT,     /* one shape with a soft edge */
  RBP_CLASSES_EXACT,    /* every class but the background is an object */
  RBP_CLASSES_SMOOTHED, /* a few flat colours, the centres, with blends or noise at their edges */
} RbpClassesKind;

typedef struct {
  RbpClassesKind kind;
  int count;                       /* of the centres if the kind is SMOOTHED, else of all classes */
  double centres[RBP_MAX_CENTRES]; /* their keys; the first is the background's, for any kind */
  gsize background_pixel;
  gboolean fills_border; /* so that the background is no guess */
  gboolean is_colour;
  double scale; /* scales a difference of values to 0 to 255 */
} RbpClasses;

RbpClasses rbp_classes_find(const RbpRaster *raster, const RbpStatistics *statistics);

/* Whether the class of @key is not the background, or is nearer to an object's centre than to the
 * background's. */
gboolean rbp_classes_is_object(const RbpClasses *classes, double key);
