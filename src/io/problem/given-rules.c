#include "io/problem/given-rules.h"

#include <string.h>

RbpGivenRules rbp_given_rules_for_grid(const RbpRules *rules) {
  RbpGivenRules given = {.rules = *rules};
  static const char *const names[] = {"inside", "cover", "min-aspect", "max-aspect", NULL};
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    given.is_given[i] = g_strv_contains(names, rbp_rule_table[i].name);
  return given;
}

RbpRules rbp_given_rules_over(const RbpGivenRules *given, RbpRules stored) {
  for (int i = 0; i < RBP_RULE_KINDS; i++) {
    const RbpRuleInfo *rule = &rbp_rule_table[i];
    if (given->is_given[i])
      memcpy(G_STRUCT_MEMBER_P(&stored, rule->offset), G_STRUCT_MEMBER_P(&given->rules, rule->offset),
             rbp_rule_size(rule));
  }
  return stored;
}
