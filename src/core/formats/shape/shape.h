/* The rules that say which pixels are the shape. docs/formats.md states them. */
#pragma once

#include "formats/raster.h"

typedef struct {
  const char
      *rule; /* for programs: saved, cut-out, labels, label, nonzero, probabilities, tones or drawing */
  char *description; /* for people; the caller frees it */
  gboolean is_guess;
  double level; /* the threshold or label that the rule used */
} RbpShapeReport;

/* A new byte for each pixel, 1 for the shape. Fails if @options ask for something that the raster lacks, such
 * as transparency or a label. */
guint8 *rbp_shape_choose(const RbpRaster *raster, const RbpReadOptions *options, RbpShapeReport *report,
                         GError **error);
