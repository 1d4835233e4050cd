/* Cairo writes the letters of an SVG as outlines. This collects them as text elements, which can be searched
 * and edited. */
#pragma once

#include <pango/pangocairo.h>

/* From now on, text that is shown on @surface goes to @elements, which must outlive it. */
void rbp_svg_text_collect(cairo_surface_t *surface, GString *elements);

/* Adds @layout with its top left at (@x, @y), if the target of @cr collects text. Returns whether it does. */
gboolean rbp_svg_text_add(cairo_t *cr, PangoLayout *layout, double x, double y);
