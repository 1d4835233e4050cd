/* Soft masks: to what degree, from 0 to 255, each pixel of a raster is shape. */
#pragma once

#include "io/shape/criterion.h"

/* Writes each pixel's degree, and returns what it stands for, translated. If @criterion gives only shape and
 * background, it writes nothing and returns NULL. */
const char *rbp_degrees_measure(const RbpCriterion *criterion, const RbpSurvey *survey, guint8 *degrees);
