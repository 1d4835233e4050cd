/* An array as a stack of slices, and the reading of a stack of instance masks as one image of labels.
 *
 * The stack may run along the first or the last axis, and that reading is a guess. Slices that together
 * cover over 99% of the frame need --page. */
#pragma once

#include "io/raster/decoder.h"
#include "io/raster/sample.h"

typedef struct {
  RbpSampleType type;
  gboolean is_fortran;
  gint64 height, width, slices;
  gboolean has_channels; /* the slices are along the last axis, and not the first */
  char shape[64];
} RbpNpyHeader;

static inline double rbp_npy_value(const RbpNpyHeader *header, const guint8 *data, gint64 slice, gint64 x,
                                   gint64 y) {
  gint64 in_slice = header->is_fortran ? x * header->height + y : y * header->width + x;
  gboolean is_interleaved = header->has_channels != header->is_fortran;
  gint64 index =
      is_interleaved ? in_slice * header->slices + slice : slice * header->width * header->height + in_slice;
  return rbp_sample_read(header->type, data + index * header->type.bytes);
}

/* The union of the slices, in which slice N has the label N, from 1. Fails with RBP_ERROR_PAGES unless each
 * slice is a binary mask and they leave some background. */
RbpRaster *rbp_npy_read_stack(const RbpSource *source, const RbpNpyHeader *header, const guint8 *data,
                              GError **error);
