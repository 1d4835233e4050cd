/* A blanket as an image of the mask's size: 0 outside, and i under rectangle i, counted from 1. */
#pragma once

#include "model/blanket.h"

/* An array of 16-bit unsigned integers. */
GBytes *rbp_labels_to_npy(const RbpBlanket *blanket, const RbpMask *mask);

/* A grey image of 8 bits, or of 16 if there are more than 255 rectangles. */
GBytes *rbp_labels_to_png(const RbpBlanket *blanket, const RbpMask *mask, GError **error);
