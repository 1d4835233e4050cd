/* Signs that a shape is not the one that was meant. @pixels has a byte for each of the raster's, 1 for the
 * shape. */
#pragma once

#include "io/shape/survey.h"

/* Translated: that it is all of the frame, almost none of it, or an outline. NULL if it is none of these. */
const char *rbp_suspect_shape(const RbpSurvey *survey, const guint8 *pixels);

/* Whether the shape has a box as its outer edge, with a margin around it. A few marks may stand in the
 * margin, as on the axes of a figure. */
gboolean rbp_find_box(const RbpRaster *raster, const guint8 *pixels, RbpRect *box);

gsize rbp_count_shape(const RbpRaster *raster, const guint8 *pixels, RbpRect box);
