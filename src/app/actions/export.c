/* The Export menu. Each action's parameter is the extension that the dialog suggests. */
#include "actions/file-dialog.h"
#include "actions/groups.h"
#include "export/coco.h"
#include "proof/proof.h"
#include "teach/replay.h"

#include <glib/gi18n.h>

/* Where a subject's formats go in the menu. */
typedef enum { SUBMENU, SUBSECTION, WITH_PREVIOUS, TOP_LEVEL } Place;

typedef struct {
  const char *action, *suffix;
  RbpSubject subject;
  Place place;
  const char *title; /* of its submenu or subsection */
} Offer;

static const Offer offers[] = {
    {"export-canvas", "-blanket", RBP_SUBJECT_CANVAS, SUBMENU, N_("Canvas")},
    {"export-panes", "-panes", RBP_SUBJECT_PANES, SUBMENU, N_("This Round’s Panes")},
    {"export-blanket", "-blanket", RBP_SUBJECT_BLANKET, SUBMENU, N_("Blanket")},
    {"export-in-source", "-blanket-in-source", RBP_SUBJECT_SOURCE, SUBSECTION,
     N_("In the Source’s Coordinates")},
    {"export-coco", "-coco", RBP_SUBJECT_COCO, WITH_PREVIOUS, NULL},
    {"export-labels", "-labels", RBP_SUBJECT_LABELS, SUBSECTION, N_("As Labels")},
    {"export-objective", "-objective", RBP_SUBJECT_OBJECTIVE, SUBMENU, N_("Objective Chart")},
    {"export-charts", "-rounds", RBP_SUBJECT_CHARTS, SUBMENU, N_("All Charts")},
    {"export-tree", "-tree", RBP_SUBJECT_TREE, SUBMENU, N_("Search Tree")},
    {"export-slides", "-slides", RBP_SUBJECT_SLIDES, TOP_LEVEL, NULL},
    {"export-run", "-blanket", RBP_SUBJECT_RUN, TOP_LEVEL, NULL},
    {"export-proof", "", RBP_SUBJECT_PROOF, TOP_LEVEL, NULL},
    {"export-comparison", "-comparison", RBP_SUBJECT_COMPARISON, SUBMENU, N_("Comparison")},
    {"export-sweep", "-by-k", RBP_SUBJECT_SWEEP, SUBMENU, N_("Error by K")},
};

typedef struct {
  RbpShell *shell;
  RbpWatchView *explore;
  RbpExport *pending; /* while the file dialog is open */
} ExportActions;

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
  ExportActions *self = data;
  g_autoptr(RbpExport) export = g_steal_pointer(&self->pending);
  if (!file)
    return;
  g_application_hold(g_application_get_default());
  rbp_export_async(self->shell, g_steal_pointer(&export), g_file_peek_path(file), on_exported, NULL);
}

/* In By Hand, what is exported of a single run is the attempt. */
static const RbpPosition *attempt_for(const ExportActions *self, RbpSubject subject) {
  return !(subject & RBP_SUBJECTS_OF_STUDIES) && rbp_shell_shows(self->shell, "by-hand")
             ? rbp_by_hand_position(rbp_shell_workspace(self->shell)->by_hand)
             : NULL;
}

static void add_runs(RbpExport *export, const GPtrArray *runs) {
  for (guint i = 0; i < runs->len; i++)
    rbp_export_add(export, rbp_run_result(runs->pdata[i]), runs->pdata[i]);
}

static void gather(const ExportActions *self, RbpExport *export) {
  RbpWorkspace *workspace = rbp_shell_workspace(self->shell);
  if (attempt_for(self, export->subject)) {
    g_autoptr(RbpRun) attempt = rbp_position_to_run(attempt_for(self, export->subject));
    rbp_export_add(export, rbp_run_result(attempt), attempt);
  } else if (export->subject == RBP_SUBJECT_COMPARISON) {
    g_autoptr(GPtrArray) compared = rbp_comparison_runs(workspace->comparison, TRUE);
    add_runs(export, compared);
  } else if (export->subject == RBP_SUBJECT_SWEEP) {
    add_runs(export, rbp_choose_k_runs(workspace->choose_k));
  } else {
    rbp_export_add(export, rbp_explorer_result(workspace->explorer), rbp_explorer_run(workspace->explorer));
    RbpRunPanes *panes = rbp_watch_view_panes(self->explore);
    export->scene = rbp_scene_copy(rbp_run_panes_scene(panes));
    export->scene->selected = (RbpRect){0}; /* handles are no part of a figure */
    export->layers = rbp_run_panes_layers(panes);
    export->round = rbp_playback_round(rbp_explorer_playback(workspace->explorer));
    export->axes = rbp_charts_panel_axes(rbp_watch_view_charts(self->explore));
  }
}

static void on_export(RBP_ACTION) {
  ExportActions *self = data;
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
  self->pending->coordinates = subject == RBP_SUBJECT_SOURCE ? RBP_COORDINATES_SOURCE : RBP_COORDINATES_MASK;
  gather(self, self->pending);
  g_autofree char *suffix = g_strdup_printf("%s.%s", offer->suffix, g_variant_get_string(parameter, NULL));
  g_autofree char *name = rbp_suggest_name(self->pending->name, suffix);
  rbp_choose_file(self->shell, _("Export"), name, export_to_chosen, self);
}

static gboolean is_ready(const ExportActions *self, RbpSubject subject) {
  RbpWorkspace *workspace = rbp_shell_workspace(self->shell);
  const RbpResult *result = rbp_explorer_result(workspace->explorer);
  if (subject == RBP_SUBJECT_COMPARISON) {
    g_autoptr(GPtrArray) compared = rbp_comparison_runs(workspace->comparison, TRUE);
    return compared->len > 0;
  }
  if (subject == RBP_SUBJECT_SWEEP)
    return rbp_choose_k_runs(workspace->choose_k)->len > 0;
  if (rbp_shell_shows(self->shell, "by-hand"))
    return attempt_for(self, subject) && subject != RBP_SUBJECT_PROOF;
  if (subject == RBP_SUBJECT_PROOF)
    return rbp_result_claims_bound(result);
  if (result && subject == RBP_SUBJECT_COCO)
    return rbp_coco_check(&result->problem->mask->origin, NULL);
  return result && (subject != RBP_SUBJECT_TREE || result->nodes > 0);
}

static void refresh(ExportActions *self) {
  for (gsize i = 0; i < G_N_ELEMENTS(offers); i++)
    rbp_shell_enable(self->shell, offers[i].action, is_ready(self, offers[i].subject));
}

static void append_formats(GMenu *menu, const Offer *offer) {
  for (const RbpFormat *format = rbp_formats; format->extension; format++) {
    g_autofree char *action = g_strdup_printf("win.%s::%s", offer->action, format->extension);
    if (format->subjects & offer->subject)
      g_menu_append(menu, _(format->label), action);
  }
}

GMenuModel *rbp_export_menu_new(void) {
  GMenu *menu = g_menu_new(), *submenu = NULL, *latest = NULL;
  g_autoptr(GMenu) of_one_run = g_menu_new(), of_studies = g_menu_new();
  g_menu_append_section(menu, NULL, G_MENU_MODEL(of_one_run));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(of_studies));
  for (const Offer *offer = offers; offer < offers + G_N_ELEMENTS(offers); offer++) {
    GMenu *top = offer->subject & RBP_SUBJECTS_OF_STUDIES ? of_studies : of_one_run;
    g_autoptr(GMenu) added = g_menu_new();
    if (offer->place == SUBMENU)
      g_menu_append_submenu(top, _(offer->title), G_MENU_MODEL(latest = submenu = added));
    else if (offer->place == SUBSECTION)
      g_menu_append_section(submenu, _(offer->title), G_MENU_MODEL(latest = added));
    append_formats(offer->place == TOP_LEVEL ? top : latest, offer);
  }
  return G_MENU_MODEL(menu);
}

static void actions_free(gpointer data) {
  g_clear_pointer(&((ExportActions *)data)->pending, rbp_export_free);
  g_free(data);
}

void rbp_export_actions_add(RbpShell *shell, RbpWatchView *explore) {
  ExportActions *self = g_new(ExportActions, 1);
  *self = (ExportActions){shell, explore, NULL};
  GActionEntry entries[G_N_ELEMENTS(offers)];
  for (gsize i = 0; i < G_N_ELEMENTS(offers); i++)
    entries[i] = (GActionEntry){.name = offers[i].action, on_export, "s"};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), actions_free);
}
