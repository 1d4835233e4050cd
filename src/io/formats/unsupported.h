/* Recognises common kinds of file that cannot be read, in order to say what to do with them. */
#pragma once

#include "io/raster/decoder.h"

/* What the file is and how to convert it, translated; NULL if it is not recognised. */
const char *rbp_unsupported_advice(const RbpSource *source);

/* The same for text that would otherwise be read as a matrix. */
const char *rbp_unsupported_text_advice(const RbpSource *source);
