#include "model/rule-list.h"

#define FIRST_ZONE RBP_RULE_KINDS
#define SOFT (FIRST_ZONE + RBP_ZONE_KINDS)

const char *rbp_rule_list_name(int index) {
  if (index >= SOFT)
    return index == SOFT ? "soft" : NULL;
  return index >= FIRST_ZONE ? rbp_zone_names[index - FIRST_ZONE] : rbp_rule_table[index].name;
}

char *rbp_rule_list_value(const RbpProblem *problem, int index) {
  if (index == SOFT)
    return g_strdup(problem->degrees ? "yes" : NULL);
  if (index < FIRST_ZONE)
    return rbp_rule_format(&rbp_rule_table[index], &problem->rules);
  const RbpMask *zone = problem->zones[index - FIRST_ZONE];
  return zone ? g_strdup_printf("%d", rbp_mask_shape_pixels(zone)) : NULL;
}

char *rbp_problem_to_words(const RbpProblem *problem) {
  GString *words = g_string_new(NULL);
  for (int i = 0; rbp_rule_list_name(i); i++) {
    g_autofree char *value = rbp_rule_list_value(problem, i);
    if (value)
      g_string_append_printf(words, g_str_equal(value, "yes") ? " %s" : " %s=%s", rbp_rule_list_name(i),
                             value);
  }
  for (int i = 0; i < problem->pin_count; i++) {
    RbpRect pin = problem->pins[i];
    g_string_append_printf(words, " pin=%d,%d,%d,%d", pin.left, pin.top, rbp_rect_width(pin),
                           rbp_rect_height(pin));
  }
  return g_strchug(g_string_free(words, FALSE));
}
