/* Scaling masks. A new pixel is shape if at least half of the area that it stands for is. */
#pragma once

#include "model/mask.h"

/* A new mask of an allowed size. */
RbpMask *rbp_mask_scale(const RbpMask *mask, int width, int height);

/* Scaled down until its longest side is @max_size; a new reference to @mask if it is no larger. */
RbpMask *rbp_mask_fit(const RbpMask *mask, int max_size);
