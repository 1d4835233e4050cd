/* Which part of a picture is shown, and how large: a point (x, y) appears at origin + scale × (x, y). */
#pragma once

#include "model/rect.h"
#include "render/draw.h"

typedef struct {
  double scale, x, y;
} RbpViewport;

/* Centres a picture of this size in @box, as large as fits, but at no more than @max_scale. */
RbpViewport rbp_viewport_fit(double width, double height, RbpBox box, double max_scale);

/* Changes the scale and keeps the screen point (x, y) in place. */
RbpViewport rbp_viewport_zoomed(RbpViewport viewport, double scale, double x, double y);

/* Where @rect appears, with its edges on whole screen pixels. */
RbpBox rbp_viewport_box(RbpViewport viewport, RbpRect rect);

/* The pixels that appear in @box, in whole or in part. */
RbpRect rbp_viewport_visible(RbpViewport viewport, RbpBox box);
