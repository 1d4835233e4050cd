/* Soft masks: to what degree, from 0 to 255, each pixel of a raster is shape.
 *
 * A degree follows the criterion that chose the shape: lightness, darkness, opacity, probability, or the
 * logistic function of a logit. It is not stretched, and --threshold does not move it. Labels, classes and
 * drawings give 0 or 255. For --inside and --cover, the shape is the degrees above 127. */
#pragma once

#include "io/shape/criterion.h"

/* Writes each pixel's degree, and returns what it stands for, translated. If @criterion gives only shape and
 * background, it writes nothing and returns NULL. */
const char *rbp_degrees_measure(const RbpCriterion *criterion, const RbpSurvey *survey, guint8 *degrees);
