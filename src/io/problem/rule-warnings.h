/* Says when a rule holds for the mask's pixels, but perhaps not in their source. */
#pragma once

#include "io/mask/read.h"

/* Adds to the warnings of @reading. A file that @has_finer_source was saved from a drawing or a larger
 * image, and its pixels were chosen under the rules of @stored, which may be NULL. */
void rbp_warn_of_rules(const RbpReading *reading, const RbpProblem *problem, const RbpProblem *stored,
                       gboolean has_finer_source);

/* Whether each pixel of the mask is one pixel of the source. */
gboolean rbp_has_source_pixels(const RbpMask *mask);

/* How many times as wide as high a pixel of the mask is in the source. */
double rbp_pixel_aspect(const RbpMask *mask);
