/* Annotations in JSON, which is read with suspicion. */
#pragma once

#include "io/raster/decoder.h"

#include <json-glib/json-glib.h>

/* Each gives NULL, or not a number, if the node is missing or of another type. */
JsonNode *rbp_json_member(JsonNode *object, const char *name);
JsonArray *rbp_json_array(JsonNode *node);
const char *rbp_json_string(JsonNode *node);
double rbp_json_finite(JsonNode *node);

static inline guint rbp_json_length(JsonNode *node) {
  return rbp_json_array(node) ? json_array_get_length(rbp_json_array(node)) : 0;
}

static inline JsonNode *rbp_json_element(JsonNode *node, guint index) {
  return index < rbp_json_length(node) ? json_array_get_element(rbp_json_array(node), index) : NULL;
}

RbpRaster *rbp_coco_read(const RbpSource *source, JsonNode *root, GError **error);
RbpRaster *rbp_labelme_read(const RbpSource *source, JsonNode *root, GError **error);
