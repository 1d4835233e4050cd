/* A small picture of a file as it looks, in which a click finds a class. */
#pragma once

#include "io/raster/raster.h"

typedef struct {
  RbpLabel label;
  guint32 colour;
  gsize pixels, shape_pixels;
} RbpPreviewClass;

typedef struct {
  int width, height;
  guint32 *colours; /* 0xAARRGGBB, row by row */
  GArray *classes;  /* RbpPreviewClass, of the whole file; empty if there are too many to choose from */
  int *class_of;    /* for each pixel, an index into them or -1 */
} RbpPreview;

/* @pixels are those of rbp_shape_choose(). */
RbpPreview *rbp_preview_new(const RbpRaster *raster, const guint8 *pixels);
void rbp_preview_free(RbpPreview *preview);

/* Most of its pixels are. */
static inline gboolean rbp_preview_class_is_shape(const RbpPreviewClass *class) {
  return 2 * class->shape_pixels > class->pixels;
}

/* The labels of the shape's classes once class @index has been taken in or out. The caller frees them. */
char *rbp_preview_toggle(const RbpPreview *preview, guint index);
