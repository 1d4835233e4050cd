/* Scaling masks. */
#pragma once

#include "model/mask.h"

/* A new pixel is shape if half, all or any of the area that it replaces is. With MEAN, which is for the
 * degrees of a soft mask, it gets the mean over that area. */
typedef enum { RBP_SCALING_HALF, RBP_SCALING_ALL, RBP_SCALING_ANY, RBP_SCALING_MEAN } RbpScaling;

/* A new grid of pixels, laid over an old one. What lies outside the old one is background. */
typedef struct {
  int width, height;
  RbpAffine to_old; /* of the pixels' corners. The functions here take none that flips or turns. */
} RbpRegrid;

/* What is done if the shorter side does not come to a whole number of new pixels: these are stretched a
 * little, or they stay square, and a strip is cut off or added at both ends. */
typedef enum { RBP_FITTING_STRETCH, RBP_FITTING_CUT, RBP_FITTING_PAD } RbpFitting;

/* The new grid spans the old one. */
RbpRegrid rbp_regrid_to(int old_width, int old_height, int width, int height);

/* Makes the pixels square by changing their size along the grid's shorter side. The old pixels are @aspect
 * times as wide as they are high. The grid keeps its middle. */
RbpRegrid rbp_regrid_squared(RbpRegrid scale, double aspect, RbpFitting fitting);

/* Down until the longest side is @max_size, unless it is no larger or that is 0. */
RbpRegrid rbp_regrid_fit(int old_width, int old_height, int max_size, RbpFitting fitting);

/* The new pixels of which half, all or any lies in the old @rect, by each axis. It may be empty. */
RbpRect rbp_regrid_rect(RbpRegrid scale, RbpRect rect, RbpScaling scaling);

/* Like a mask, but it may be too large for one: its sides are at most 65535. */
typedef struct {
  int width, height;
  RbpOrigin origin;
  const guint8 *pixels;
} RbpPixelBuffer;

static inline RbpPixelBuffer rbp_mask_buffer(const RbpMask *mask) {
  return (RbpPixelBuffer){mask->width, mask->height, mask->origin, mask->pixels};
}

/* Each gives a new mask, whose size must be allowed. */
RbpMask *rbp_pixel_buffer_scale(RbpPixelBuffer source, RbpRegrid scale, RbpScaling scaling);
RbpMask *rbp_mask_scale(const RbpMask *mask, int width, int height, RbpScaling scaling);

/* Just the pixels in @window of the scaled mask. It reads no others of the source than they need. */
RbpMask *rbp_pixel_buffer_scale_window(RbpPixelBuffer source, RbpRegrid scale, RbpScaling scaling,
                                       RbpRect window);

/* Shrinks a size until its longest side is @max_size, unless it is no larger or that is 0. */
void rbp_size_fit(int *width, int *height, int max_size);

/* Scaled down like that; a new reference to @mask if it is no larger. */
RbpMask *rbp_mask_fit(const RbpMask *mask, int max_size);
