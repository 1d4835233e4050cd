/* Tells flat classes on one background from the shades of one shape whose edge is smoothed. */
#pragma once

#include "io/shape/statistics.h"

#define RBP_MAX_CORES 16

typedef enum {
  RBP_CLASSES_NONE,     /* no one background, or nothing to tell by */
  RBP_CLASSES_SOFT,     /* one shape that fades into the background */
  RBP_CLASSES_EXACT,    /* every class but the background is an object */
  RBP_CLASSES_SMOOTHED, /* a few flat classes, the cores, with blends or noise at their edges */
} RbpClassesKind;

typedef struct {
  RbpClassesKind kind;
  int count;                   /* of all classes, or of the cores */
  double cores[RBP_MAX_CORES]; /* keys; the first is the background's, whatever the kind */
  gsize background_pixel;
  gboolean holds_border; /* so that the background is no guess */
  gboolean is_colour;
  double scale; /* takes a difference of values to the range of a byte */
} RbpClasses;

RbpClasses rbp_classes_find(const RbpRaster *raster, const RbpStatistics *statistics);

/* Whether the class of @key is an object, or nearer to one than to the background. */
gboolean rbp_classes_hold(const RbpClasses *classes, double key);
