/* Scaling soft masks, whose bytes are degrees from 0 to 255. */
#pragma once

#include "model/scale.h"

/* New degrees, each the mean of the area that it replaces. */
RbpMask *rbp_soft_scale(RbpPixelBuffer degrees, int width, int height);

/* A new mask of the pixels that are more shape than not. */
RbpMask *rbp_soft_harden(const RbpMask *degrees);
