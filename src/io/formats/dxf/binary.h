/* Binary DXF holds the same pairs as ASCII DXF, so it is turned into that.
 *
 * Line numbers in messages are those of the ASCII form. */
#pragma once

#include "io/raster/decoder.h"

gboolean rbp_dxf_is_binary(const RbpSource *source);

/* A new string. It ends early if the file does. */
char *rbp_dxf_binary_to_text(const RbpSource *source);
