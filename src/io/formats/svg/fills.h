/* The filled outlines of a plain SVG: one of rect, polygon, polyline and path elements with straight
 * segments, in groups, with no strokes, style sheets or effects, in white and at most one other colour. */
#pragma once

#include "io/formats/svg/geometry.h"
#include "io/raster/decoder.h"

typedef struct {
  GArray *segments;   /* RbpSegment, in the root's units, with an area for each element in painting order */
  GByteArray *whites; /* for each area, whether it is white */
  double view[4];     /* the root's x, y, width and height; all 0 if it states none */
} RbpSvgFills;

/* FALSE if the source holds anything else. */
gboolean rbp_svg_fills_read(RbpSvgFills *fills, const RbpSource *source);
void rbp_svg_fills_clear(RbpSvgFills *fills);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpSvgFills, rbp_svg_fills_clear)
