/* Compares a mask with the file that it was read from, for what is too thin to appear in it. */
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
