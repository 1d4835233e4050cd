/* COCO: a data set, a list of annotations, one annotation, or a bare run-length encoding. Each image is a
 * page, and an annotation's label is the number of its category. */
#pragma once

#include "io/formats/annotations/json.h"
#include "io/raster/decoder.h"

RbpRaster *rbp_coco_read(const RbpSource *source, JsonNode *root, GError **error);
