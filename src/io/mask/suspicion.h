/* Whether a shape may not be the one that was meant.
 *
 * It is a guess if it is all of the frame, under 0.1% of it, an outline, or a box with more in it, or if
 * the border shows no clear background. */
#pragma once

#include "io/shape/shape.h"

/* Marks @report as a guess, with the reason in its description, if the decoder or the criterion has a doubt,
 * or if @pixels are all of the frame, almost none of it, or an outline. */
void rbp_suspect_shape(const RbpSurvey *survey, const RbpReadOptions *options, const guint8 *pixels,
                       RbpShapeReport *report);
