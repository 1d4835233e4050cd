/* The Watch view: one run, round by round. Its panes, numbers, charts and narration all follow the playback.
 */
#include "explain/narration.h"
#include "methods/registry.h"
#include "proof/proof.h"
#include "state/summary.h"
#include "views/watch/charts-panel.h"
#include "views/watch/pane-actions.h"
#include "views/watch/pricing-page.h"
#include "widgets/adaptive-bin.h"
#include "widgets/k-spin.h"
#include "widgets/method-picker.h"
#include "widgets/notice-bar.h"
#include "widgets/playbar.h"
#include "widgets/result-panel.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* From the first on, the objective has no decimal. From the second on, the numbers get smaller type. */
#define WHOLE_NUMBER 1e4
#define LONG_NUMBER 1000000

G_DECLARE_FINAL_TYPE(RbpWatchView, rbp_watch_view, RBP, WATCH_VIEW, RbpView)

struct _RbpWatchView {
  RbpView parent_instance;
  RbpNoticeBar *notices;
  RbpRunPanes *panes;
  RbpPricingPage *pricing_page;
  GtkWidget *run_page, *controls, *view_controls, *numbers, *bound_box;
  RbpMethodPicker *picker;
  GtkSpinButton *k;
  GtkButton *solve;
  GtkLabel *best, *objective_title, *objective, *bound, *readout, *formula, *zoom, *narration;
  RbpChartsPanel *charts;
  RbpResultPanel *result;
  RbpPlaybar *playbar;
};

G_DEFINE_FINAL_TYPE(RbpWatchView, rbp_watch_view, RBP_TYPE_VIEW)

static RbpExplorer *explorer_of(gpointer self) {
  return rbp_view_workspace(self)->explorer;
}

static RbpPlayback *run_playback(RbpView *self) {
  return rbp_explorer_playback(explorer_of(self));
}

static RbpPricingPlayer *pricing_player(RbpView *self) {
  return rbp_view_workspace(self)->watch_pricing;
}

static RbpPlayback *playback(RbpView *self) {
  RbpPricingPlayer *player = pricing_player(self);
  return rbp_pricing_player_input(player) ? rbp_pricing_player_playback(player) : run_playback(self);
}

static RbpPricingInput *pricing_input(RbpView *self) {
  RbpPlaybackPosition position;
  RbpRun *run = rbp_explorer_played_run(explorer_of(self), &position);
  return run ? rbp_pricing_input_of_round(run, position.round) : NULL;
}

static gboolean close_search(RbpView *self) {
  return rbp_pricing_player_close(pricing_player(self));
}

static void focus(RbpView *view) {
  RbpWatchView *self = RBP_WATCH_VIEW(view);
  if (rbp_pricing_player_input(pricing_player(view)))
    gtk_widget_grab_focus(rbp_pricing_page_picture(self->pricing_page));
  else
    RBP_VIEW_CLASS(rbp_watch_view_parent_class)->focus(view);
}

/* Returns whether the search is shown. It is closed once another run is played. */
static gboolean show_page(RbpWatchView *self, RbpRun *run) {
  RbpView *view = RBP_VIEW(self);
  const RbpPricingInput *input = rbp_pricing_player_input(pricing_player(view));
  if (input &&
      (!run || rbp_run_problem(run) != input->problem || rbp_playback_is_playing(run_playback(view))))
    close_search(view);
  gboolean is_open = rbp_pricing_player_input(pricing_player(view)) != NULL;
  gboolean was_open = gtk_widget_get_visible(GTK_WIDGET(self->pricing_page));
  gtk_widget_set_visible(GTK_WIDGET(self->pricing_page), is_open);
  gtk_widget_set_visible(self->run_page, !is_open);
  if (was_open != is_open)
    focus(view);
  return is_open;
}

static void show_number(GtkLabel *label, const char *format, double value) {
  char text[G_ASCII_DTOSTR_BUF_SIZE] = "–";
  if (!isnan(value))
    g_snprintf(text, sizeof text, format, value);
  rbp_set_text(label, text);
}

/* The panes' captions have them too, so a low window gives their room to the chart. */
static void show_numbers(RbpWatchView *self, RbpRun *run, RbpPlaybackPosition position) {
  gtk_widget_set_visible(self->numbers,
                         run && !rbp_run_has_leaves(run) &&
                             (!rbp_style_is(self, RBP_LOW) || rbp_style_is(self, RBP_PRESENTING)));
  if (!run)
    return;
  RbpPaneNumbers numbers = rbp_pane_numbers(run, position);
  gboolean is_exact = rbp_options_are_exact(rbp_run_options(run));
  rbp_set_text(self->objective_title, numbers.is_loose ? _("Loose point")
                                      : is_exact       ? _("Objective")
                                                       : _("Current"));
  rbp_style_set_class(self->numbers, "long",
                      numbers.best->empty_error >= LONG_NUMBER && !rbp_run_problem(run)->rules.fewest);
  gtk_widget_set_visible(self->bound_box, is_exact);
  show_number(self->best, "%.0f", rbp_blanket_objective_or_nan(numbers.best));
  show_number(self->objective, is_exact && numbers.objective < WHOLE_NUMBER ? "%.1f" : "%.0f",
              numbers.objective);
  show_number(self->bound, "%.0f", numbers.bound == RBP_NO_BOUND ? NAN : (double)numbers.bound);
}

/* Playback is too fast to read a sentence for each beat, so while it plays only whole rounds are narrated. */
static char *narrate(RbpView *self, RbpRun *run, RbpPlaybackPosition position) {
  if (!run)
    return g_strdup(rbp_explorer_tiling(explorer_of(self)) ? _("A tiling has no rounds to watch.") : "");
  char *refusal = rbp_explorer_attempt(explorer_of(self))
                      ? NULL
                      : rbp_summarise_refusal(rbp_run_options(run), rbp_run_problem(run));
  if (refusal)
    return refusal;
  return rbp_narrate(run, rbp_playback_is_playing(run_playback(self))
                              ? rbp_playback_position_after(position.round)
                              : position);
}

static void refresh(RbpView *view) {
  RbpWatchView *self = RBP_WATCH_VIEW(view);
  RbpWorkspace *workspace = rbp_view_workspace(self);
  RbpPlaybackPosition position;
  RbpRun *run = rbp_explorer_played_run(workspace->explorer, &position);
  if (show_page(self, run))
    return;
  g_autofree char *narration = narrate(view, run, position);
  g_autofree char *formula = run ? rbp_narrate_bound(run, rbp_pane_numbers(run, position).bound_round) : NULL;
  rbp_set_text(self->formula, formula ? formula : "");
  rbp_notice_bar_show(self->notices, workspace, RBP_NOTICE_RUN, rbp_explorer_options(workspace->explorer));
  rbp_run_panes_refresh(self->panes);
  gtk_widget_set_visible(self->controls, !rbp_style_is(self, RBP_PRESENTING));
  gtk_widget_set_visible(self->view_controls, !rbp_style_is(self, RBP_PRESENTING));
  rbp_method_picker_set_options(self->picker, rbp_explorer_options(workspace->explorer));
  rbp_show_solve_button(self->solve, rbp_activity_is_busy(workspace->activity), _("Solve"), _("Stop"));
  show_numbers(self, run, position);
  rbp_charts_panel_refresh(self->charts, (rbp_run_panes_layers(self->panes) & RBP_LAYER_LOOSE) != 0);
  rbp_result_panel_refresh(self->result);
  rbp_set_text(self->narration, narration);
}

static void on_options(RbpWatchView *self) {
  RbpOptions options = *rbp_method_picker_options(self->picker);
  rbp_explorer_set_options(explorer_of(self), &options);
}

static void on_watch_run(RBP_ACTION) {
  rbp_shell_show(data, RBP_WATCH);
  rbp_explorer_replay(rbp_shell_workspace(data)->explorer);
}

/* The run begins before the view is shown, which would otherwise start one of its own. */
static void on_watch_from_nothing(RBP_ACTION) {
  rbp_shell_hide_view(data);
  rbp_explorer_watch_from_nothing(rbp_shell_workspace(data)->explorer);
  g_action_group_change_action_state(G_ACTION_GROUP(rbp_shell_window(data)), "panes",
                                     g_variant_new_boolean(TRUE));
  rbp_shell_show(data, RBP_WATCH);
}

static void on_textbook(RBP_ACTION) {
  RbpExplorer *explorer = rbp_shell_workspace(data)->explorer;
  gboolean was_on = rbp_explorer_is_textbook(explorer);
  rbp_shell_show(data, RBP_WATCH);
  rbp_explorer_set_textbook(explorer, !was_on);
}

static void refresh_actions(RbpShell *shell) {
  rbp_shell_enable(shell, "textbook", rbp_shell_shows_open_mask(shell));
  rbp_shell_set_state(shell, "textbook",
                      g_variant_new_boolean(rbp_explorer_is_textbook(rbp_shell_workspace(shell)->explorer)));
  rbp_shell_enable(shell, "watch-run", rbp_shell_shows_open_mask(shell));
  rbp_shell_enable(shell, "watch", rbp_shell_shows_open_mask(shell));
}

static void bind(RbpView *view, RbpShell *shell) {
  static const GActionEntry entries[] = {{.name = "watch-run", on_watch_run},
                                         {.name = "watch", on_watch_from_nothing},
                                         {.name = "textbook", on_textbook, NULL, "false"}};
  RbpWatchView *self = RBP_WATCH_VIEW(view);
  RbpWorkspace *workspace = rbp_view_workspace(self);
  rbp_k_spin_bind(self->k, workspace->explorer, FALSE);
  rbp_run_panes_bind(self->panes, workspace, self->readout, GTK_WIDGET(self->formula), self->zoom);
  rbp_charts_panel_bind(self->charts, workspace->explorer, rbp_run_panes_inspector(self->panes));
  rbp_result_panel_bind(self->result, workspace,
                        GTK_WIDGET(rbp_pane_grid_canvas(rbp_run_panes_grid(self->panes), RBP_PANE_BLANKET)),
                        TRUE);
  rbp_playbar_bind(self->playbar, run_playback(view));
  rbp_pricing_page_bind(self->pricing_page, pricing_player(view));
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), shell, G_CALLBACK(refresh_actions), NULL);
  rbp_pane_actions_add(shell, self->panes);
}

static void set_shown(RbpView *self, gboolean is_shown) {
  close_search(self);
  rbp_explorer_set_showing(explorer_of(self), is_shown ? RBP_SHOWING_ROUNDS : RBP_SHOWING_NOTHING);
}

static void solve(RbpView *self) {
  rbp_explorer_solve(explorer_of(self), TRUE);
}

static void stop(RbpView *self) {
  rbp_playback_seek(run_playback(self), G_MAXINT);
}

static RbpSubject subjects(RbpView *self) {
  const RbpResult *result = rbp_explorer_result(explorer_of(self));
  RbpSubject search = rbp_pricing_player_steps(pricing_player(self)) ? RBP_SUBJECT_PRICING : 0;
  if (!result)
    return search;
  return search | RBP_SUBJECTS_OF_ROUNDS | RBP_SUBJECT_CANVAS | RBP_SUBJECT_BLANKET |
         (result->nodes > 0 ? RBP_SUBJECT_TREE : 0) |
         (rbp_result_claims_bound(result) ? RBP_SUBJECT_PROOF : 0);
}

static RbpExport *export_subject(RbpView *view, RbpSubject subject) {
  RbpWatchView *self = RBP_WATCH_VIEW(view);
  if (subject == RBP_SUBJECT_PRICING)
    return rbp_pricing_player_fill_export(
        pricing_player(view), rbp_export_new(subject, rbp_document_name(rbp_view_workspace(self)->document)));
  RbpExport *export = rbp_explorer_export(explorer_of(self), subject);
  export->scene = rbp_run_panes_scene(self->panes);
  export->layers = rbp_run_panes_layers(self->panes);
  export->round = rbp_playback_round(run_playback(view));
  export->axes = rbp_charts_panel_axes(self->charts);
  return export;
}

static GtkWidget *picture(RbpView *self, RbpCamera **camera) {
  RbpPaneGrid *grid = rbp_run_panes_grid(RBP_WATCH_VIEW(self)->panes);
  *camera = rbp_pane_grid_large_camera(grid);
  return rbp_pane_grid_large_picture(grid);
}

static void rbp_watch_view_class_init(RbpWatchViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->solve = solve;
  view_class->stop = stop;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->picture = picture;
  view_class->playback = playback;
  view_class->cancel = close_search;
  view_class->focus = focus;
  view_class->pricing_player = pricing_player;
  view_class->pricing_input = pricing_input;
  g_type_ensure(RBP_TYPE_ADAPTIVE_BIN);
  g_type_ensure(RBP_TYPE_CHARTS_PANEL);
  g_type_ensure(RBP_TYPE_METHOD_PICKER);
  g_type_ensure(RBP_TYPE_NOTICE_BAR);
  g_type_ensure(RBP_TYPE_PLAYBAR);
  g_type_ensure(RBP_TYPE_PRICING_PAGE);
  g_type_ensure(RBP_TYPE_RESULT_PANEL);
  g_type_ensure(RBP_TYPE_RUN_PANES);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/watch-view.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, notices);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, panes);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, pricing_page);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, run_page);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, controls);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, view_controls);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, numbers);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, bound_box);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, picker);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, k);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, solve);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, best);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, objective_title);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, objective);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, bound);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, readout);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, formula);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, zoom);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, narration);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, charts);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, result);
  gtk_widget_class_bind_template_child(widget_class, RbpWatchView, playbar);
  gtk_widget_class_bind_template_callback(widget_class, on_options);
}

static void rbp_watch_view_init(RbpWatchView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
