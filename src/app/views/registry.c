/* To add a view:
 *
 * 1. Write it, say as count/count-view.c, and list that in src/app/meson.build. This one shows the number
 *    of rectangles. shell/view.h lists what else a view can do, such as undo and export.
 *
 *      #include "shell/shell.h"
 *
 *      G_DECLARE_FINAL_TYPE(RbpCountView, rbp_count_view, RBP, COUNT_VIEW, RbpView)
 *
 *      struct _RbpCountView {
 *        RbpView parent_instance;
 *        GtkLabel *label;
 *      };
 *
 *      G_DEFINE_FINAL_TYPE(RbpCountView, rbp_count_view, RBP_TYPE_VIEW)
 *
 *      static void refresh(RbpView *self) {
 *        const RbpResult *result = rbp_explorer_result(rbp_view_workspace(self)->explorer);
 *        g_autofree char *text = g_strdup_printf("%d", result ? result->blanket->count : 0);
 *        gtk_label_set_text(RBP_COUNT_VIEW(self)->label, text);
 *      }
 *
 *      static void solve(RbpView *self) {
 *        rbp_explorer_solve(rbp_view_workspace(self)->explorer, FALSE);
 *      }
 *
 *      static void rbp_count_view_class_init(RbpCountViewClass *class) {
 *        RBP_VIEW_CLASS(class)->refresh = refresh;
 *        RBP_VIEW_CLASS(class)->solve = solve;
 *      }
 *
 *      static void rbp_count_view_init(RbpCountView *self) {
 *        self->label = GTK_LABEL(gtk_label_new(NULL));
 *        gtk_box_append(GTK_BOX(self), GTK_WIDGET(self->label));
 *      }
 *
 * 2. Add rbp_count_view_get_type(void) to the line of GType below, and this row before the table's closing
 *    {0}:
 *
 *      {"count", NULL, N_("Count"), "view-list-symbolic", rbp_count_view_get_type},
 *
 * It is then in the switcher, under Alt+5, and in "--view count". Work of its own gets its cancellable
 * from rbp_activity_begin(), so that Stop reaches it. */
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
