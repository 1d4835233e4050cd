#include "state/rule-labels.h"

#include <glib/gi18n.h>

const RbpPlaneInfo rbp_plane_infos[RBP_PLANE_DEGREES] = {
    {"shape", N_("Shape"), N_("Paint the shape")},
    {"keep-out", N_("Keep out"), N_("Paint what must stay uncovered")},
    {"must-cover", N_("Must cover"), N_("Paint what must be covered")},
    {"ignore", N_("Ignore"), N_("Paint what counts in no error")},
};

static void reword(GString *text, const char *name, const char *label) {
  g_autofree char *option = g_strconcat("--", name, NULL), *quoted = g_strdup_printf(_("“%s”"), _(label));
  g_string_replace(text, option, quoted, 0);
}

char *rbp_reword_options(const char *text) {
  GString *reworded = g_string_new(text);
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    reword(reworded, rbp_rule_table[i].name, rbp_rule_table[i].label);
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANE_DEGREES; plane++)
    reword(reworded, rbp_plane_infos[plane].name, rbp_plane_infos[plane].label);
  return g_string_free(reworded, FALSE);
}
