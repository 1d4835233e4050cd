#include "views/registry.h"

#include "model/error.h"
#include "shell/shell.h"

#include <glib/gi18n.h>

GType rbp_edit_view_get_type(void), rbp_watch_view_get_type(void), rbp_compare_view_get_type(void),
    rbp_learn_view_get_type(void);

const RbpViewInfo rbp_views[] = {
    {RBP_EDIT, "explore", N_("Edit"), "rbp-brush-symbolic", rbp_edit_view_get_type},
    {RBP_WATCH, NULL, N_("Watch"), "media-playback-start-symbolic", rbp_watch_view_get_type},
    {"compare", NULL, N_("Compare"), "view-grid-symbolic", rbp_compare_view_get_type},
    {"learn", "practice", N_("Learn"), "rbp-by-hand-symbolic", rbp_learn_view_get_type},
    {0},
};

gboolean rbp_view_check_name(const char *name, GError **error) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (const RbpViewInfo *view = rbp_views; view->name; view++) {
    if (g_str_equal(name, view->name))
      return TRUE;
    g_string_append_printf(names, names->len > 0 ? ", %s" : "%s", view->name);
  }
  return rbp_fail(error, RBP_ERROR_USAGE, _("there is no view “%s”. Choose one of %s"), name, names->str);
}
