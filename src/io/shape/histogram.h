/* Counts a raster's classes: the pixels of one colour or, if it has no colours, of one value. */
#pragma once

#include "io/raster/raster.h"

typedef struct {
  double key;  /* see rbp_class_key() */
  gsize first; /* the index of its first pixel */
  gsize pixels, on_border;
  gsize blocks;  /* 2 × 2 blocks that it fills */
  gsize between; /* pixels whose colour is between those of two opposite neighbours, as on a soft edge */
} RbpClass;

static inline double rbp_class_key(const RbpRaster *raster, gsize index) {
  return raster->colours ? raster->colours[index] : rbp_raster_value(raster, index);
}

/* A new array of RbpClass, the largest first. Pixels without a value are in none. NULL if there are more than
 * @max_classes, as in a photograph. */
GArray *rbp_histogram_new(const RbpRaster *raster, guint max_classes);

static inline const RbpClass *rbp_histogram_class(const GArray *histogram, guint index) {
  return &g_array_index(histogram, RbpClass, index);
}
