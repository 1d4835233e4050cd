/* A blanket as an image of labels.
 *
 * It has the mask's size, or a pixel for each step of a tiling without a grid. The array has 16 bits, and
 * so at most 65,535 labels. The PNG has 8, or 16 for over 255 rectangles. A pixel under several rectangles
 * has the first one's label. */
#pragma once

#include "run/result.h"

/* What such an image loses of @result, translated; or NULL. */
const char *rbp_labels_advice(const RbpResult *result);
