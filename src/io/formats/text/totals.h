/* Leaves out what a spreadsheet adds around a mask: totals, and columns of remarks. Each gives a warning.
 *
 * A total is a row or last column with a name such as Total, Sum or Mean, or an outer row or column that
 * holds the sums of the others. Remarks are last columns that hold only words. */
#pragma once

#include "io/formats/text/headings.h"

/* Overwrites with blanks the rows and last columns that are named as totals, and last columns of words. @text
 * is what @matrix reads. Lines and columns keep their numbers. */
void rbp_totals_erase(RbpMatrix *matrix, char *text, const RbpSource *source);

/* Takes @raster, and returns it without the outer rows and columns that are the sums of the others. */
RbpRaster *rbp_totals_crop(RbpRaster *raster, const RbpSource *source, GError **error);
