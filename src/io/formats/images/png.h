#pragma once

#include "io/raster/decoder.h"

extern const RbpDecoder rbp_png_decoder;

/* @samples has 8 or 16 @bits for each pixel, little-endian. */
GBytes *rbp_png_encode_grey(const guint8 *samples, int width, int height, int bits);
