/* Counts a raster's classes: the pixels of one colour or, if it has no colours, of one value. */
#pragma once

#include "io/raster/raster.h"

typedef struct {
  double key;  /* see rbp_class_key() */
  gsize first; /* the index of a pixel */
  gsize pixels, on_border;
  gsize blocks;  /* 2 × 2 blocks that it fills */
  gsize between; /* pixels that lie between two opposite neighbours in colour too, as on a smoothed edge */
} RbpClass;

static inline double rbp_class_key(const RbpRaster *raster, gsize index) {
  return raster->colours ? raster->colours[index] : rbp_raster_value(raster, index);
}

/* A new array of RbpClass, the largest first. Pixels without a value are in none. NULL if there are more than
 * @most, as in a photograph. */
GArray *rbp_histogram_new(const RbpRaster *raster, guint most);

static inline const RbpClass *rbp_histogram_class(const GArray *histogram, guint index) {
  return &g_array_index(histogram, RbpClass, index);
}
