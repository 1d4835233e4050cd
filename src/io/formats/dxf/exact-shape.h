/* The shape of a DXF drawing of right angles, with no pixels. */
#pragma once

#include "io/raster/decoder.h"
#include "model/exact-rects.h"

/* NULL if it fails, and also, with no error, if the source is anything but such a drawing. */
RbpExactRects *rbp_dxf_exact_shape(const RbpSource *source, GError **error);
