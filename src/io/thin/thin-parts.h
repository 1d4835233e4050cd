/* Finds the parts, holes and gaps of a source that are too thin to appear in its mask. */
#pragma once

#include "io/raster/geometry.h"

typedef enum { RBP_THIN_PART, RBP_THIN_HOLE, RBP_THIN_GAP } RbpThinKind;

typedef struct {
  int count;
  double least_width, most_width; /* estimates, in the mask's pixels */
  /* The largest: */
  RbpThinKind kind;
  double area; /* in the mask's pixels */
  double x, y; /* in the source */
} RbpThinParts;

/* @to_geometry leads from the mask's coordinates to those of @geometry, and neither flips nor turns. Finds
 * none if the source is too intricate to be examined. */
RbpThinParts rbp_thin_parts_find(const RbpGeometry *geometry, const RbpMask *mask, RbpAffine to_geometry);
