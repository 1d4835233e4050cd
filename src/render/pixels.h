/* The layers of a scene that colour whole pixels: shape, prices, error, and the picture under them. */
#pragma once

#include "render/scene.h"
#include "render/viewport.h"

/* Paints the part that appears in @box. The cost grows with the screen's pixels, not with the mask's. */
void rbp_pixels_paint(cairo_t *cr, const RbpScene *scene, RbpViewport viewport, RbpBox box,
                      const RbpTheme *theme);

typedef struct {
  RbpColour colour;
  RbpRect rect;
} RbpPatch;

/* The whole mask, except for overflow, as a new array of patches sorted by colour. */
GArray *rbp_pixels_patches(const RbpScene *scene, const RbpTheme *theme);
