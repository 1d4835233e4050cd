/* How large one pixel of a mask is in its source, or on the map if the source lies on one. */
#pragma once

#include "model/origin.h"

typedef struct {
  double width, height; /* along the mask's rows, and along its columns */
  int units;
} RbpPixelSize;

/* FALSE if there is nothing to say, since the pixel is just one pixel of an image that has no map. */
gboolean rbp_pixel_size_find(const RbpOrigin *origin, RbpPixelSize *size);

/* Translated, such as "Pixel size: 0.5 × 0.5 mm". NULL if there is nothing to say. The caller frees it. */
char *rbp_pixel_size_describe(const RbpOrigin *origin);
