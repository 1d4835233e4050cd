/* Compares a mask with the file that it was read from, for what is too thin to appear in it.
 *
 * Drawings, SVG and polygons are checked at every size, and images if they are scaled down. What --inside
 * or --cover removes counts too. The size that a warning names has been tried, and makes a drawing's pixel
 * round in its units if the extents allow. If no allowed size is fine enough, the warning says so. These
 * get no warning:
 *
 * - a tip that narrows to a point, and a stub or notch that is less than about four pixels long;
 * - of an image, a speck or hole of up to three pixels;
 * - of polygons, one under half a pixel, or a gap under 0.1 pixel wide;
 * - of an SVG, a hole or gap under half a sample wide. A pixel has up to 32 × 32 samples, within a million
 *   in all;
 * - of a DXF drawing, a gap under 0.06 pixel wide between two curved fills;
 * - anything in a source that has over 2 million pieces of edge, or that takes over 20 million steps to
 *   scan. */
#pragma once

#include "io/raster/decoder.h"
#include "io/shape/shape.h"

/* A decoded file, and its shape. */
typedef struct {
  const RbpRaster *raster;
  const guint8 *pixels;
  const RbpShapeReport *report;
} RbpChosenShape;

/* A new mask of @shape as @options scale it. It is not yet turned. */
RbpMask *rbp_chosen_shape_mask(const RbpChosenShape *shape, const RbpReadOptions *options);

/* A translated warning, or NULL if nothing is too thin for @mask, which is that of @shape. To find a size
 * that shows everything, it may decode @source again. The caller frees it. */
char *rbp_check_thin_parts(const RbpDecoder *decoder, const RbpSource *source, const RbpChosenShape *shape,
                           const RbpMask *mask);
