#include "state/rule-labels.h"

#include <glib/gi18n.h>

const RbpPlaneInfo rbp_plane_infos[RBP_PLANE_DEGREES] = {
    {"shape", N_("Shape")},
    {"keep-out", N_("Keep out")},
    {"must-cover", N_("Must cover")},
    {"ignore", N_("Ignore")},
};

char *rbp_rule_wording(const char *name) {
  const char *label = g_str_equal(name, "pin") ? N_("Pins") : NULL;
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    label = g_str_equal(name, rbp_rule_table[i].name) ? rbp_rule_table[i].label : label;
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANE_DEGREES; plane++)
    label = g_str_equal(name, rbp_plane_infos[plane].name) ? rbp_plane_infos[plane].label : label;
  return label ? g_strdup_printf(_("“%s”"), _(label)) : NULL;
}
