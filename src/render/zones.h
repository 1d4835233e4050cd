/* Paints the rules on a mask: zones, each with its own pattern, pins, and the handles of a rectangle. */
#pragma once

#include "render/painter.h"

void rbp_zones_paint(const RbpPainter *painter);
void rbp_zones_paint_pins(const RbpPainter *painter);
void rbp_zones_paint_handles(const RbpPainter *painter, RbpRect rect);

/* For a legend too. The first fills the clip, as far as it lies in @box. */
void rbp_zone_paint_pattern(cairo_t *cr, RbpZone zone, RbpBox box, const RbpTheme *theme);
void rbp_pin_paint_mark(cairo_t *cr, const RbpTheme *theme, double x, double y);
