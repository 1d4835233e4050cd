#pragma once

#include "io/raster/decoder.h"

extern const RbpDecoder rbp_npy_decoder;
