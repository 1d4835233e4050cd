#include "export/rules.h"

JsonArray *rbp_rects_to_array(const RbpRect *rects, int count) {
  JsonArray *array = json_array_new();
  for (int i = 0; i < count; i++) {
    JsonObject *object = json_object_new();
    json_object_set_int_member(object, "x", rects[i].left);
    json_object_set_int_member(object, "y", rects[i].top);
    json_object_set_int_member(object, "width", rbp_rect_width(rects[i]));
    json_object_set_int_member(object, "height", rbp_rect_height(rects[i]));
    json_array_add_object_element(array, object);
  }
  return array;
}

JsonObject *rbp_rules_to_object(const RbpProblem *problem) {
  JsonObject *object = json_object_new();
  for (const RbpRuleInfo *rule = rbp_rule_table; rule < rbp_rule_table + RBP_RULE_KINDS; rule++) {
    g_autofree char *value = rbp_rule_format(rule, &problem->rules);
    if (value && rule->type == RBP_RULE_FLAG)
      json_object_set_boolean_member(object, rule->name, TRUE);
    else if (value && rule->type == RBP_RULE_WHOLE)
      json_object_set_int_member(object, rule->name, g_ascii_strtoll(value, NULL, 10));
    else if (value)
      json_object_set_string_member(object, rule->name, value);
  }
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    if (problem->zones[zone])
      json_object_set_int_member(object, rbp_zone_names[zone], rbp_mask_shape_pixels(problem->zones[zone]));
  if (problem->degrees)
    json_object_set_boolean_member(object, "soft", TRUE);
  if (problem->pin_count > 0)
    json_object_set_array_member(object, "pins", rbp_rects_to_array(problem->pins, problem->pin_count));
  return object;
}

static void append_word(JsonObject *object, const char *name, JsonNode *node, gpointer words) {
  GType type = json_node_get_value_type(node);
  if (type == G_TYPE_BOOLEAN)
    g_string_append_printf(words, " %s", name);
  else if (type == G_TYPE_STRING)
    g_string_append_printf(words, " %s=%s", name, json_node_get_string(node));
  else if (type == G_TYPE_INT64)
    g_string_append_printf(words, " %s=%d", name, (int)json_node_get_int(node));
}

char *rbp_rules_to_words(const RbpProblem *problem) {
  g_autoptr(JsonObject) object = rbp_rules_to_object(problem);
  GString *words = g_string_new(NULL);
  json_object_foreach_member(object, append_word, words);
  for (int i = 0; i < problem->pin_count; i++) {
    RbpRect pin = problem->pins[i];
    g_string_append_printf(words, " pin=%d,%d,%d,%d", pin.left, pin.top, rbp_rect_width(pin),
                           rbp_rect_height(pin));
  }
  return g_strchug(g_string_free(words, FALSE));
}
