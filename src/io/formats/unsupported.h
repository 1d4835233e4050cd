/* Files that people may well try, but that hold no mask which can be read. */
#pragma once

#include "io/raster/decoder.h"

/* What the file is and a way out, translated; or NULL if it is of no such kind. */
const char *rbp_unsupported_advice(const RbpSource *source);

/* The same for text that would pass for a matrix. */
const char *rbp_unsupported_text_advice(const RbpSource *source);
