/* A thumbnail of a file, in which a click selects a class: all the pixels with one label. */
#pragma once

#include "io/shape/survey.h"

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
RbpPreview *rbp_preview_new(const RbpSurvey *survey, const guint8 *pixels);
void rbp_preview_free(RbpPreview *preview);

static inline gboolean rbp_preview_class_is_shape(const RbpPreviewClass *class) {
  return 2 * class->shape_pixels > class->pixels;
}

/* The labels of the shape's classes after adding or removing class @index. The caller frees the text. */
char *rbp_preview_toggle(const RbpPreview *preview, guint index);
