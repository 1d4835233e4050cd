/* What the paint of a rendered SVG drawing means for its shape. Arrays of pixels are in Cairo's ARGB32, and
 * of the raster's size. */
#pragma once

#include "io/raster/raster.h"

/* Whether the drawing has white, another colour, and a transparent background. */
gboolean rbp_svg_has_white_parts(const RbpRaster *raster, const guint32 *pixels);

/* Makes white transparent where it is a hole or the page, and sets the doubt if that is not certain.
 * @translucent is the drawing without strokes and with fills of half opacity: a white fill is no longer white
 * there if it lies over another fill. */
void rbp_svg_clear_white(RbpRaster *raster, const guint32 *translucent);

/* Whether most of what is drawn, if anything, is lines that are too thin to be drawn reliably. */
gboolean rbp_svg_is_hairlines(const RbpRaster *raster);
