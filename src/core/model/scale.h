/* Scaling masks. */
#pragma once

#include "model/mask.h"

/* A new pixel is shape if half, all or any of the area that it replaces is. With MEAN, which is for the
 * degrees of a soft mask, it gets the mean over that area. */
typedef enum { RBP_SCALING_HALF, RBP_SCALING_ALL, RBP_SCALING_ANY, RBP_SCALING_MEAN } RbpScaling;

/* Like a mask, but it may be too large for one: its sides are at most 65535. */
typedef struct {
  int width, height;
  RbpOrigin origin;
  const guint8 *pixels;
} RbpPixelBuffer;

/* Each gives a new mask, whose size must be allowed. */
RbpMask *rbp_pixel_buffer_scale(RbpPixelBuffer source, int width, int height, RbpScaling scaling);
RbpMask *rbp_mask_scale(const RbpMask *mask, int width, int height, RbpScaling scaling);

/* Just the pixels in @window of the scaled mask. It reads no others of the source than they need. */
RbpMask *rbp_pixel_buffer_scale_window(RbpPixelBuffer source, int width, int height, RbpScaling scaling,
                                       RbpRect window);

/* Shrinks a size until its longest side is @max_size, unless it is no larger or that is 0. */
void rbp_size_fit(int *width, int *height, int max_size);

/* Scaled down like that; a new reference to @mask if it is no larger. */
RbpMask *rbp_mask_fit(const RbpMask *mask, int max_size);
