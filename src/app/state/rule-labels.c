#include "state/rule-labels.h"

#include <glib/gi18n.h>

const RbpPlaneInfo rbp_plane_infos[RBP_PLANE_DEGREES] = {
    {"shape", N_("Shape")},
    {"keep-out", N_("Keep out")},
    {"must-cover", N_("Must cover")},
    {"ignore", N_("Ignore")},
};

/* The listed sizes lie in a row that is itself called Sizes. */
const char *rbp_rule_label(const RbpRuleInfo *rule) {
  return rule->type == RBP_RULE_SIZES ? N_("Listed sizes") : rule->label;
}

char *rbp_rule_wording(const char *name) {
  static const RbpPlaneInfo others[] = {
      {"pin", N_("Pins")}, {"max-size", N_("Longest side")}, {"layer", N_("Layers")}};
  const char *label = NULL;
  for (gsize i = 0; i < G_N_ELEMENTS(others); i++)
    label = g_str_equal(name, others[i].name) ? others[i].label : label;
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    label = g_str_equal(name, rbp_rule_table[i].name) ? rbp_rule_label(&rbp_rule_table[i]) : label;
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANE_DEGREES; plane++)
    label = g_str_equal(name, rbp_plane_infos[plane].name) ? rbp_plane_infos[plane].label : label;
  return label ? g_strdup_printf(_("“%s”"), _(label)) : NULL;
}
