/* LabelMe: shapes with names. The names are labelled from 1, in the order in which they first appear. */
#pragma once

#include "io/formats/annotations/json.h"
#include "io/raster/decoder.h"

RbpRaster *rbp_labelme_read(const RbpSource *source, JsonNode *root, GError **error);
