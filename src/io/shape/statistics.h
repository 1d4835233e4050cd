/* The statistics of a raster from which the shape's criterion is chosen. */
#pragma once

#include "io/raster/raster.h"

#define RBP_VOID_LABEL 255

typedef struct {
  double low, high;     /* of the finite values; both 0 if there are none */
  double next_lowest;   /* the least value above low, or low */
  double highest_label; /* the highest value besides RBP_VOID_LABEL, or 0 */
  gboolean is_integer;  /* every finite value is an integer */
  gboolean is_binary;   /* every value is low or high */
  gboolean has_gaps;    /* some pixels hold no data */
  double half_alpha;    /* half of the greatest opacity */
  gsize transparent;    /* pixels with no more than that */
} RbpStatistics;

RbpStatistics rbp_statistics(const RbpRaster *raster);

/* The share of the border's pixels whose tone is above @threshold. */
double rbp_statistics_light_border(const RbpRaster *raster, double threshold);

/* Whether the palette's indices are labels with background 0, and not just a way to store a picture. */
gboolean rbp_statistics_has_palette_labels(const RbpRaster *raster);
