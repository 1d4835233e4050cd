/* The shape of a drawing of right angles, DXF or SVG, at its own coordinates.
 *
 * A slanted or curved edge, --max-size, --each, --label or --threshold leads to pixels instead, as does
 * --shape for DXF. Coordinates count as one if they differ by less than 10⁻¹⁰ of the drawing's size plus
 * 10⁻¹⁴ of its largest coordinate, and the one with the fewest digits is kept. */
#pragma once

#include "io/raster/read-options.h"
#include "model/exact-rects.h"

/* NULL if it fails. Also NULL, with no error, if the file is anything else, or if @options ask for a size or
 * for a rule on pixels. Otherwise it changes @options to those for reading the mask that goes with the shape:
 * thin parts are no concern then, and an SVG that is too large for a mask is read smaller. */
RbpExactRects *rbp_exact_shape_read(GBytes *file, RbpReadOptions *options, GError **error);
