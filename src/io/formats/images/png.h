#pragma once

#include "io/raster/decoder.h"

extern const RbpDecoder rbp_png_decoder;

/* An 8-bit grey PNG with a white shape. @note is as for rbp_write_mask(). */
GBytes *rbp_png_encode(const RbpMask *mask, const char *note);
