/* How an image is to be turned, as EXIF and TIFF number it: 1 is as stored, and 5 to 8 swap the axes. */
#pragma once

#include "model/mask.h"

/* From a block of EXIF data; 1 if it does not say. */
int rbp_exif_orientation(const guint8 *data, gsize size);

/* The index of the stored pixel that appears at (x, y). @width and @height are those after turning. */
gsize rbp_stored_index(int orientation, int width, int height, int x, int y);

/* A new mask: @stored after turning. */
RbpMask *rbp_mask_oriented(const RbpMask *stored, int orientation);
