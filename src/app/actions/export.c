/* Each action's parameter is the extension that the dialog suggests. */
#include "actions/export.h"

#include "actions/file-dialog.h"
#include "export/coco.h"
#include "proof/proof.h"
#include "teach/replay.h"

#include <glib/gi18n.h>

typedef struct {
  const char *action, *suffix;
  RbpSubject subject;
  RbpCoordinates coordinates;
  gboolean needs_bound;
} Offer;

static const Offer offers[] = {
    {"export-canvas", "-blanket", .subject = RBP_SUBJECT_CANVAS},
    {"export-in-source", "-blanket-in-source", RBP_SUBJECT_CANVAS, .coordinates = RBP_COORDINATES_SOURCE},
    {"export-proof", "", RBP_SUBJECT_CANVAS, .needs_bound = TRUE},
    {"export-coco", "-coco", .subject = RBP_SUBJECT_COCO},
    {"export-labels", "-labels", .subject = RBP_SUBJECT_LABELS},
    {"export-objective", "-objective", .subject = RBP_SUBJECT_OBJECTIVE},
    {"export-charts", "-rounds", .subject = RBP_SUBJECT_CHARTS},
    {"export-tree", "-tree", .subject = RBP_SUBJECT_TREE},
    {"export-panes", "-panes", .subject = RBP_SUBJECT_PANES},
    {"export-slides", "-slides", .subject = RBP_SUBJECT_SLIDES},
    {"export-comparison", "-comparison", .subject = RBP_SUBJECT_COMPARISON},
    {"export-sweep", "-by-k", .subject = RBP_SUBJECT_SWEEP},
};

typedef struct {
  RbpShell *shell;
  RbpExploreView *explore;
  RbpExport *pending; /* while the file dialog is open */
} Exporting;

static void on_exported(GObject *object, GAsyncResult *result, gpointer unused) {
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(rbp_write_finish(result, &error));
  g_autofree char *done = g_strdup_printf(_("Exported “%s”"), name);
  g_application_release(g_application_get_default());
  if (error)
    rbp_shell_report(RBP_SHELL(object), _("Could Not Export"), name, error);
  else
    rbp_shell_toast(RBP_SHELL(object), done);
}

static void export_to_chosen(gpointer data, GFile *file) {
  Exporting *self = data;
  g_autoptr(RbpExport) export = g_steal_pointer(&self->pending);
  if (!file)
    return;
  g_application_hold(g_application_get_default());
  rbp_export_async(self->shell, g_steal_pointer(&export), g_file_peek_path(file), on_exported, NULL);
}

/* In By Hand, what is exported of a single run is the attempt. */
static const RbpPosition *attempt_for(const Exporting *self, RbpSubject subject) {
  return subject < RBP_SUBJECT_COMPARISON && rbp_shell_shows(self->shell, "by-hand")
             ? rbp_by_hand_position(rbp_shell_workspace(self->shell)->by_hand)
             : NULL;
}

static void gather(const Exporting *self, RbpExport *export) {
  RbpWorkspace *workspace = rbp_shell_workspace(self->shell);
  const GPtrArray *swept = rbp_choose_k_runs(workspace->choose_k);
  if (attempt_for(self, export->subject)) {
    g_ptr_array_add(export->runs, rbp_position_to_run(attempt_for(self, export->subject)));
  } else if (export->subject == RBP_SUBJECT_COMPARISON) {
    g_ptr_array_extend_and_steal(export->runs, rbp_comparison_runs(workspace->comparison, TRUE));
  } else if (export->subject == RBP_SUBJECT_SWEEP) {
    for (guint i = 0; i < swept->len; i++)
      g_ptr_array_add(export->runs, rbp_run_ref(swept->pdata[i]));
  } else {
    g_ptr_array_add(export->runs, rbp_run_ref(rbp_explorer_run(workspace->explorer)));
    RbpRunPanes *stage = rbp_explore_view_stage(self->explore);
    export->scene = rbp_scene_copy(rbp_run_panes_scene(stage));
    export->scene->selected = (RbpRect){0}; /* handles are no part of a figure */
    export->layers = rbp_run_panes_layers(stage);
    export->round = rbp_playback_round(rbp_explorer_playback(workspace->explorer));
    export->axes = rbp_charts_panel_axes(rbp_explore_view_charts(self->explore));
  }
}

static void on_export(RBP_ACTION) {
  Exporting *self = data;
  RbpWorkspace *workspace = rbp_shell_workspace(self->shell);
  const Offer *offer = offers;
  if (self->pending)
    return;
  while (!g_str_equal(offer->action, g_action_get_name(G_ACTION(action))))
    offer++;
  RbpSubject subject = offer->subject;
  self->pending =
      rbp_export_new(subject, attempt_for(self, subject) ? rbp_by_hand_title(workspace->by_hand)
                                                         : rbp_document_name(workspace->document));
  self->pending->coordinates = offer->coordinates;
  gather(self, self->pending);
  g_autofree char *suffix = g_strdup_printf("%s.%s", offer->suffix, g_variant_get_string(parameter, NULL));
  g_autofree char *name = rbp_suggest_name(self->pending->name, suffix);
  rbp_choose_file(self->shell, _("Export"), name, export_to_chosen, self);
}

static gboolean is_ready(const Exporting *self, RbpSubject subject) {
  RbpWorkspace *workspace = rbp_shell_workspace(self->shell);
  const RbpResult *result = rbp_explorer_result(workspace->explorer);
  if (subject == RBP_SUBJECT_COMPARISON) {
    g_autoptr(GPtrArray) compared = rbp_comparison_runs(workspace->comparison, TRUE);
    return compared->len > 0;
  }
  if (subject == RBP_SUBJECT_SWEEP)
    return rbp_choose_k_runs(workspace->choose_k)->len > 0;
  if (rbp_shell_shows(self->shell, "by-hand"))
    return attempt_for(self, subject) != NULL;
  if (result && subject == RBP_SUBJECT_COCO)
    return rbp_coco_check(&rbp_run_mask(rbp_explorer_run(workspace->explorer))->origin, NULL);
  return result && (subject != RBP_SUBJECT_TREE || result->nodes > 0);
}

static void refresh(Exporting *self) {
  RbpRun *run = rbp_explorer_run(rbp_shell_workspace(self->shell)->explorer);
  gboolean has_bound = run && rbp_run_claims_bound(run) && !rbp_shell_shows(self->shell, "by-hand");
  for (gsize i = 0; i < G_N_ELEMENTS(offers); i++)
    rbp_shell_enable(self->shell, offers[i].action,
                     is_ready(self, offers[i].subject) && (has_bound || !offers[i].needs_bound));
}

static void exporting_free(gpointer data) {
  g_clear_pointer(&((Exporting *)data)->pending, rbp_export_free);
  g_free(data);
}

void rbp_export_actions_add(RbpShell *shell, RbpExploreView *explore) {
  Exporting *self = g_new(Exporting, 1);
  *self = (Exporting){shell, explore, NULL};
  GActionEntry entries[G_N_ELEMENTS(offers)];
  for (gsize i = 0; i < G_N_ELEMENTS(offers); i++)
    entries[i] = (GActionEntry){.name = offers[i].action, on_export, "s"};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), exporting_free);
}
