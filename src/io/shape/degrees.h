/* Soft masks: to what degree, from 0 to 255, each pixel of a raster is shape. */
#pragma once

#include "io/shape/criterion.h"

/* Says what @criterion takes as a pixel's degree, translated; NULL if it gives only shape and background. */
const char *rbp_degrees_describe(const RbpCriterion *criterion);

/* Writes each pixel's degree. @criterion must have such a description. */
void rbp_degrees_measure(const RbpCriterion *criterion, const RbpRaster *raster, guint8 *degrees);
