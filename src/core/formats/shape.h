/* The rules that say which pixels are the shape. docs/formats.md states them. */
#pragma once

#include "formats/raster.h"

typedef enum {
  RBP_SHAPE_AUTO,
  RBP_SHAPE_LIGHT,
  RBP_SHAPE_DARK,
  RBP_SHAPE_NONZERO,
  RBP_SHAPE_ALPHA,
} RbpShapeChoice;

/* All zeros reads automatically, at full size. */
typedef struct {
  RbpShapeChoice shape;
  gboolean has_threshold, has_label;
  double threshold; /* values above it are light, or opaque */
  double label;
  int max_size;      /* 0 for none */
  const char *layer; /* of a drawing; NULL to choose */
} RbpReadOptions;

typedef struct {
  const char
      *rule; /* for programs: saved, cut-out, labels, label, nonzero, probabilities, tones or drawing */
  char *description; /* for people; the caller frees it */
  gboolean is_guess;
  double level; /* the threshold or label that the rule used */
} RbpShapeReport;

/* Fails if @options ask for something that the raster lacks, such as transparency or a label. */
RbpMask *rbp_shape_choose(const RbpRaster *raster, const RbpReadOptions *options, RbpShapeReport *report,
                          GError **error);
