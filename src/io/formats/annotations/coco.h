/* COCO: a data set, a list of annotations, one annotation, or a bare run-length encoding. Each image is a
 * page, and an annotation's label is the number of its category.
 *
 * Its region is its polygons, or either kind of run-length encoding. An empty polygon counts as none.
 * Where there is neither, its box is taken, as a guess. One with no box either is left out with a warning. */
#pragma once

#include "io/formats/annotations/json.h"
#include "io/raster/decoder.h"

RbpRaster *rbp_coco_read(const RbpSource *source, JsonNode *root, GError **error);
