/* The shape of a drawing of right angles, DXF or SVG, at its own coordinates. */
#pragma once

#include "io/raster/read-options.h"
#include "model/exact-rects.h"

/* NULL if it fails. Also NULL, with no error, if the file is anything else, or if @options ask for a size or
 * for a rule on pixels. Otherwise it changes @options to those for reading the mask that goes with the shape:
 * thin parts are no concern then, and an SVG that is too large for a mask is read smaller. */
RbpExactRects *rbp_exact_shape_read(GBytes *file, RbpReadOptions *options, GError **error);
