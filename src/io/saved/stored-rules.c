#include "io/saved/stored-rules.h"

#include "edit/problem-edit.h"
#include "io/saved/fields.h"
#include "model/blanket.h"

static const char *plane_name(RbpPlane plane) {
  return plane == RBP_PLANE_DEGREES ? "degrees" : rbp_zone_names[plane - RBP_PLANE_KEEP_OUT];
}

JsonObject *rbp_stored_rules_to_json(const RbpProblem *problem) {
  JsonObject *object = json_object_new();
  for (const RbpRuleInfo *rule = rbp_rule_table; rule < rbp_rule_table + RBP_RULE_KINDS; rule++) {
    g_autofree char *value = rbp_rule_format(rule, &problem->rules);
    if (value)
      json_object_set_string_member(object, rule->name, value);
  }
  if (problem->pin_count > 0)
    rbp_json_set_rects(object, "pins", problem->pins, problem->pin_count);
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANES; plane++)
    if (rbp_problem_plane(problem, plane))
      rbp_json_set_packed(object, plane_name(plane), rbp_problem_plane(problem, plane)->pixels,
                          rbp_mask_size(problem->mask), 1);
  return object;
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
  RbpMask *planes[RBP_PLANES] = {0};
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANES; plane++)
    if (rbp_line_reader_has(lines, plane_name(plane))) {
      planes[plane] = rbp_mask_copy(mask);
      rbp_line_reader_pixels(lines, plane_name(plane), planes[plane],
                             plane == RBP_PLANE_DEGREES ? RBP_FULL_DEGREE : 1);
      known++;
    }
  g_autoptr(RbpProblem) problem = rbp_problem_take_planes(&parts, planes);
  lines->object = line;
  gboolean is_valid = known == json_object_get_size(object) && parts.pin_count <= RBP_MAX_K &&
                      rbp_problem_check(&parts, NULL);
  return rbp_line_reader_require(lines, is_valid, "rules") ? g_steal_pointer(&problem) : NULL;
}
