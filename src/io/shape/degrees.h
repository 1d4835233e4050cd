/* Soft masks: to what degree, from 0 to 255, each pixel of a raster is shape. */
#pragma once

#include "io/shape/criterion.h"

/* Writes each pixel's degree, and returns what it stands for, translated. Returns NULL, and writes nothing,
 * if
 * @criterion gives only shape and background. */
const char *rbp_degrees_measure(const RbpCriterion *criterion, const RbpRaster *raster, guint8 *degrees);
