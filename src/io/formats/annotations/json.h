/* Access to JSON that may be malformed. Each function gives NULL, 0 or NAN if its node is NULL or of another
 * type. */
#pragma once

#include <json-glib/json-glib.h>
#include <math.h>

static inline JsonNode *rbp_json_member(JsonNode *object, const char *name) {
  return object && JSON_NODE_HOLDS_OBJECT(object) ? json_object_get_member(json_node_get_object(object), name)
                                                  : NULL;
}

static inline JsonArray *rbp_json_array(JsonNode *node) {
  return node && JSON_NODE_HOLDS_ARRAY(node) ? json_node_get_array(node) : NULL;
}

static inline GType rbp_json_type(JsonNode *node) {
  return node && JSON_NODE_HOLDS_VALUE(node) ? json_node_get_value_type(node) : G_TYPE_NONE;
}

static inline const char *rbp_json_string(JsonNode *node) {
  return rbp_json_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
}

static inline double rbp_json_finite(JsonNode *node) {
  double number = rbp_json_type(node) == G_TYPE_INT64 || rbp_json_type(node) == G_TYPE_DOUBLE
                      ? json_node_get_double(node)
                      : NAN;
  return isfinite(number) ? number : NAN;
}

/* Also reads a number in quotes, as converters from XML and CSV write it. */
static inline double rbp_json_number(JsonNode *node) {
  double number = rbp_json_finite(node);
  const char *text = isnan(number) ? rbp_json_string(node) : NULL;
  if (!text)
    return number;
  char *end = NULL;
  number = g_ascii_strtod(text, &end);
  return end > text && !*end && isfinite(number) ? number : NAN;
}

static inline guint rbp_json_length(JsonNode *node) {
  return rbp_json_array(node) ? json_array_get_length(rbp_json_array(node)) : 0;
}

static inline JsonNode *rbp_json_element(JsonNode *node, guint index) {
  return index < rbp_json_length(node) ? json_array_get_element(rbp_json_array(node), index) : NULL;
}
