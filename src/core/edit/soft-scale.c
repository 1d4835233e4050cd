#include "edit/soft-scale.h"

#include "model/problem.h"

RbpMask *rbp_soft_scale(RbpPixelBuffer degrees, int width, int height) {
  return rbp_pixel_buffer_scale(degrees, width, height, RBP_SCALING_MEAN);
}

RbpMask *rbp_soft_harden(const RbpMask *degrees) {
  RbpMask *mask = rbp_mask_copy(degrees);
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    mask->pixels[i] = degrees->pixels[i] > RBP_FULL_DEGREE / 2;
  return mask;
}
