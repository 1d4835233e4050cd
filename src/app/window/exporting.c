/* Each action's parameter is the extension that the dialog suggests. */
#include "window/private.h"

#include <glib/gi18n.h>

static const struct {
  const char *action, *suffix;
} subjects[] = {
    [RBP_SUBJECT_CANVAS] = {"export-canvas", "-blanket"},
    [RBP_SUBJECT_OBJECTIVE] = {"export-objective", "-objective"},
    [RBP_SUBJECT_CHARTS] = {"export-charts", "-rounds"},
    [RBP_SUBJECT_TREE] = {"export-tree", "-tree"},
    [RBP_SUBJECT_COMPARISON] = {"export-comparison", "-comparison"},
    [RBP_SUBJECT_SWEEP] = {"export-sweep", "-by-k"},
};

static void on_exported(GObject *object, GAsyncResult *result, gpointer unused) {
  RbpWindow *self = RBP_WINDOW(object);
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(rbp_write_finish(result, &error));
  g_autofree char *done = g_strdup_printf(_("Exported “%s”"), name);
  g_application_release(g_application_get_default());
  if (self->is_closed && error)
    g_printerr("%s: %s\n", name, error->message);
  else if (error)
    rbp_window_report(self, _("Could Not Export"), name, error);
  else if (!self->is_closed)
    rbp_window_toast(self, done);
}

static void export_to_chosen(RbpWindow *self, GFile *file, gpointer data) {
  g_autoptr(RbpExport) export = data;
  if (!file)
    return;
  g_application_hold(g_application_get_default());
  rbp_export_async(self, g_steal_pointer(&export), g_file_peek_path(file), on_exported, NULL);
}

static void gather(RbpWindow *self, RbpExport *export) {
  const GPtrArray *swept = rbp_sweeper_runs(self->sweeper);
  if (export->subject == RBP_SUBJECT_COMPARISON) {
    g_ptr_array_extend_and_steal(export->runs, rbp_comparison_runs(self->comparison, TRUE));
  } else if (export->subject == RBP_SUBJECT_SWEEP) {
    for (guint i = 0; i < swept->len; i++)
      g_ptr_array_add(export->runs, rbp_run_ref(swept->pdata[i]));
  } else {
    g_ptr_array_add(export->runs, rbp_run_ref(rbp_explorer_run(self->explorer)));
    export->scene = rbp_scene_copy(rbp_canvas_scene(rbp_explore_view_canvas(self->explore)));
    export->layers = rbp_explore_view_layers(self->explore);
    export->by_seconds = rbp_charts_panel_is_by_seconds(rbp_explore_view_charts(self->explore));
  }
}

static void on_export(RBP_ACTION) {
  RbpWindow *self = data;
  RbpSubject subject = 0;
  while (!g_str_equal(subjects[subject].action, g_action_get_name(G_ACTION(action))))
    subject++;
  RbpExport *export = rbp_export_new(subject, rbp_document_name(self->document));
  gather(self, export);
  g_autofree char *suffix =
      g_strdup_printf("%s.%s", subjects[subject].suffix, g_variant_get_string(parameter, NULL));
  g_autofree char *name = rbp_window_suggest_name(self, suffix);
  rbp_window_choose(self, _("Export"), name, export_to_chosen, export);
}

void rbp_window_add_export_actions(RbpWindow *self) {
  for (gsize i = 0; i < G_N_ELEMENTS(subjects); i++)
    g_action_map_add_action_entries(G_ACTION_MAP(self),
                                    &(GActionEntry){.name = subjects[i].action, on_export, "s"}, 1, self);
}

void rbp_window_refresh_export_actions(RbpWindow *self) {
  g_autoptr(GPtrArray) compared = rbp_comparison_runs(self->comparison, TRUE);
  const RbpResult *result = rbp_explorer_result(self->explorer);
  const gboolean is_ready[] = {result != NULL,    result != NULL,
                               result != NULL,    result && result->nodes > 0,
                               compared->len > 0, rbp_sweeper_runs(self->sweeper)->len > 0};
  for (gsize i = 0; i < G_N_ELEMENTS(subjects); i++)
    rbp_window_enable(self, subjects[i].action, is_ready[i]);
}
