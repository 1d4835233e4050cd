/* The numbers, transforms and straight paths in the attributes of an SVG. Each function returns FALSE for
 * text that it does not wholly understand. */
#pragma once

#include "model/origin.h"
#include "tiling/areas.h"

/* Exactly @count numbers. The last may end in "px". */
gboolean rbp_svg_numbers(const char *text, double *numbers, int count);

/* Makes @matrix apply the transforms of @text first. */
gboolean rbp_svg_transform(const char *text, RbpAffine *matrix);

/* Where outlines go. */
typedef struct {
  GArray *segments; /* RbpSegment */
  RbpAffine matrix;
  guint64 key; /* this and the next are as in RbpSegment */
  guint area;
} RbpSvgPen;

/* A path of the commands M, L, H, V and Z. A list of points is one with no commands. */
gboolean rbp_svg_path(const char *text, const RbpSvgPen *pen);

void rbp_svg_rect(double x, double y, double width, double height, const RbpSvgPen *pen);
