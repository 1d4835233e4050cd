#include "io/saved/stored-rules.h"

#include "io/saved/fields.h"
#include "model/blanket.h"

JsonObject *rbp_stored_rules_to_json(const RbpProblem *problem) {
  JsonObject *object = json_object_new();
  for (const RbpRuleInfo *rule = rbp_rule_table; rule < rbp_rule_table + RBP_RULE_KINDS; rule++) {
    g_autofree char *value = rbp_rule_format(rule, &problem->rules);
    if (value)
      json_object_set_string_member(object, rule->name, value);
  }
  if (problem->pin_count > 0)
    rbp_json_set_rects(object, "pins", problem->pins, problem->pin_count);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    if (problem->zones[zone])
      rbp_json_set_packed(object, rbp_zone_names[zone], problem->zones[zone]->pixels,
                          rbp_mask_size(problem->mask), 1);
  if (problem->degrees)
    rbp_json_set_packed(object, "degrees", problem->degrees->pixels, rbp_mask_size(problem->mask), 1);
  return object;
}

/* NULL if there is no such member. Else it joins @planes, which owns it. */
static const RbpMask *read_plane(RbpLineReader *lines, const char *name, const RbpMask *mask, int most,
                                 GPtrArray *planes) {
  if (!rbp_line_reader_has(lines, name))
    return NULL;
  RbpMask *plane = rbp_mask_copy(mask);
  g_ptr_array_add(planes, plane);
  rbp_line_reader_pixels(lines, name, plane, most);
  return plane;
}

RbpProblem *rbp_stored_rules_read(RbpLineReader *lines, const RbpMask *mask) {
  JsonObject *line = lines->object;
  JsonNode *node = line ? json_object_get_member(line, "rules") : NULL;
  if (!rbp_line_reader_require(lines, node && JSON_NODE_HOLDS_OBJECT(node), "rules"))
    return NULL;
  JsonObject *object = lines->object = json_node_get_object(node);
  RbpProblem parts = {.mask = mask};
  guint known = rbp_line_reader_has(lines, "pins");
  g_autoptr(GArray) pins = known ? rbp_line_reader_rects(lines, "pins", mask) : rbp_rects_new();
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  for (const RbpRuleInfo *rule = rbp_rule_table; rule < rbp_rule_table + RBP_RULE_KINDS; rule++)
    if (rbp_line_reader_has(lines, rule->name))
      known += rbp_line_reader_require(
          lines, rbp_rule_parse(rule, &parts.rules, rbp_line_reader_string(lines, rule->name), NULL),
          rule->name);
  g_autoptr(GPtrArray) planes = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_mask_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    parts.zones[zone] = read_plane(lines, rbp_zone_names[zone], mask, 1, planes);
  parts.degrees = read_plane(lines, "degrees", mask, RBP_FULL_DEGREE, planes);
  lines->object = line;
  gboolean is_valid = known + planes->len == json_object_get_size(object) && parts.pin_count <= RBP_MAX_K &&
                      rbp_problem_check(&parts, NULL);
  return rbp_line_reader_require(lines, is_valid, "rules") ? rbp_problem_new(&parts) : NULL;
}
