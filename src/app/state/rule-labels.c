#include "state/rule-labels.h"

#include <glib/gi18n.h>

const RbpPlaneInfo rbp_plane_infos[RBP_PLANE_DEGREES] = {
    {"shape", N_("Shape"), N_("Paint the shape")},
    {"keep-out", N_("Keep out"), N_("Paint what must stay uncovered")},
    {"must-cover", N_("Must cover"), N_("Paint what must be covered")},
    {"ignore", N_("Ignore"), N_("Paint what counts in no error")},
};

char *rbp_rule_wording(const char *name) {
  const char *label = g_str_equal(name, "pin") ? N_("Pins") : NULL;
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    label = g_str_equal(name, rbp_rule_table[i].name) ? rbp_rule_table[i].label : label;
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANE_DEGREES; plane++)
    label = g_str_equal(name, rbp_plane_infos[plane].name) ? rbp_plane_infos[plane].label : label;
  return label ? g_strdup_printf(_("“%s”"), _(label)) : NULL;
}
