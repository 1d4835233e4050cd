/* Soft masks: to what degree, from 0 to 255, each pixel of a raster is shape. */
#pragma once

#include "io/shape/criterion.h"

/* What @rule makes the degree of a pixel, in translated words; NULL if it knows only shape and background. */
const char *rbp_degrees_describe(const RbpCriterion *rule);

/* Writes the degree of each pixel by such a rule. */
void rbp_degrees_measure(const RbpCriterion *rule, const RbpRaster *raster, guint8 *degrees);
