/* LabelMe: shapes with names. The names are labelled from 1, in the order in which they first appear.
 *
 * Polygons, rectangles, circles, masks, lines and points are read. A line is 10 pixels wide with round
 * corners, and a point has a radius of 5. The names _background_ and __ignore__ erase. */
#pragma once

#include "io/formats/annotations/json.h"
#include "io/raster/decoder.h"

RbpRaster *rbp_labelme_read(const RbpSource *source, JsonNode *root, GError **error);
