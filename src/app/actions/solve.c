/* The actions that solve, play and zoom. Each goes to the view that is shown. */
#include "actions/groups.h"
#include "widgets/style.h"

#define ZOOM_STEP 1.5

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpViews views;
} SolveActions;

static RbpPlayback *playback_of(SolveActions *self) {
  return rbp_shell_shows(self->shell, "compare") ? rbp_comparison_playback(self->workspace->comparison)
                                                 : rbp_explorer_playback(self->workspace->explorer);
}

/* The widget that is zoomed and focused, and in @camera its camera; NULL if the view has none. */
static GtkWidget *picture_of(SolveActions *self, RbpCamera **camera) {
  RbpPaneGrid *grid = rbp_run_panes_grid(rbp_watch_view_panes(self->views.explore));
  if (!rbp_shell_shows(self->shell, "compare")) {
    *camera = rbp_pane_grid_large_camera(grid);
    return rbp_pane_grid_large_picture(grid);
  }
  RbpCanvas *canvas = rbp_side_by_side_page_canvas(self->views.compare);
  *camera = canvas ? rbp_canvas_camera(canvas) : NULL;
  return (GtkWidget *)canvas;
}

/* This also makes a spin button take the number that was being typed. */
static void focus_canvas(SolveActions *self) {
  GtkWidget *picture = picture_of(self, &(RbpCamera *){NULL});
  if (rbp_shell_shows(self->shell, "by-hand"))
    rbp_learn_view_focus(self->views.by_hand);
  else if (rbp_shell_shows(self->shell, "choose"))
    gtk_widget_grab_focus(GTK_WIDGET(self->views.choose));
  else if (picture)
    gtk_widget_grab_focus(picture);
}

static void on_solve(RBP_ACTION) {
  SolveActions *self = data;
  gboolean was_busy = rbp_explorer_is_busy(self->workspace->explorer);
  focus_canvas(self);
  if (rbp_shell_shows(self->shell, "choose"))
    rbp_curves_page_toggle(self->views.choose);
  else if (rbp_shell_shows(self->shell, "compare"))
    (rbp_comparison_is_busy(self->workspace->comparison) ? rbp_comparison_stop
                                                         : rbp_comparison_start)(self->workspace->comparison);
  else if (was_busy)
    rbp_explorer_stop(self->workspace->explorer);
  else
    rbp_explorer_solve(self->workspace->explorer, TRUE);
}

static void on_live(RBP_ACTION) {
  RbpExplorer *explorer = ((SolveActions *)data)->workspace->explorer;
  rbp_explorer_set_live(explorer, !rbp_explorer_is_live(explorer));
}

static void on_change_k(RBP_ACTION) {
  RbpExplorer *explorer = ((SolveActions *)data)->workspace->explorer;
  RbpOptions options = *rbp_explorer_options(explorer);
  options.k = (int)CLAMP((gint64)options.k + g_variant_get_int32(parameter), 1, RBP_MAX_K);
  rbp_explorer_set_options(explorer, &options);
}

static void on_view(RBP_ACTION) {
  SolveActions *self = data;
  rbp_shell_show(self->shell, g_variant_get_string(parameter, NULL));
  focus_canvas(self);
}

static void explore(SolveActions *self, const RbpOptions *options) {
  rbp_explorer_set_options(self->workspace->explorer, options);
  if (!rbp_explorer_run(self->workspace->explorer))
    rbp_explorer_solve(self->workspace->explorer, FALSE);
  rbp_shell_show(self->shell, "explore");
  focus_canvas(self);
}

static void on_explore_k(RBP_ACTION) {
  SolveActions *self = data;
  RbpChooseK *choose_k = self->workspace->choose_k;
  RbpOptions options =
      *(rbp_choose_k_has_started(choose_k) ? rbp_choose_k_options(choose_k)
                                           : rbp_explorer_options(self->workspace->explorer));
  options.k = CLAMP(g_variant_get_int32(parameter), 1, RBP_MAX_K);
  /* Choose K always turns this on, so Explore keeps it only if it had it too. */
  options.full_lp = rbp_explorer_options(self->workspace->explorer)->full_lp && options.full_lp;
  explore(self, &options);
}

/* Explore reuses the card's run, unless that is unfinished or out of date. */
static void on_explore_card(RBP_ACTION) {
  SolveActions *self = data;
  RbpComparison *comparison = self->workspace->comparison;
  guint index = g_variant_get_uint32(parameter);
  if (index >= rbp_comparison_count(comparison))
    return;
  RbpSolver *solver = rbp_comparison_solver(comparison, index);
  RbpOptions options = *rbp_comparison_options(comparison, index);
  options.k = rbp_explorer_options(self->workspace->explorer)->k;
  if (rbp_solver_run(solver) && !rbp_solver_is_busy(solver) && !rbp_comparison_is_outdated(comparison))
    rbp_explorer_show_run(self->workspace->explorer, rbp_solver_run(solver));
  explore(self, &options);
}

static void on_watch(RBP_ACTION) {
  SolveActions *self = data;
  rbp_shell_show(self->shell, "explore");
  focus_canvas(self);
  if (rbp_tools_tool(self->workspace->tools) == RBP_TOOL_BLANKET)
    rbp_tools_set_tool(self->workspace->tools, RBP_TOOL_PAN);
  rbp_run_panes_set_may_expand(rbp_watch_view_panes(self->views.explore), TRUE);
  rbp_explorer_watch_from_nothing(self->workspace->explorer);
}

static void on_play(RBP_ACTION) {
  rbp_playback_toggle(playback_of(data));
}

static void on_step(RBP_ACTION) {
  rbp_playback_seek(playback_of(data),
                    rbp_playback_round(playback_of(data)) + CLAMP(g_variant_get_int32(parameter), -1, 1));
}

static void on_beat(RBP_ACTION) {
  rbp_playback_step_beats(playback_of(data), CLAMP(g_variant_get_int32(parameter), -1, 1));
}

static void on_first(RBP_ACTION) {
  rbp_playback_seek(playback_of(data), 1);
}

static void on_last(RBP_ACTION) {
  rbp_playback_seek(playback_of(data), G_MAXINT);
}

static void on_zoom(RBP_ACTION) {
  RbpCamera *camera = NULL;
  GtkWidget *picture = picture_of(data, &camera);
  int direction = g_variant_get_int32(parameter);
  if (picture && direction == 0)
    rbp_camera_fit(camera);
  else if (picture)
    rbp_camera_zoom(camera, picture, direction > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static gboolean is_presenting(SolveActions *self) {
  return gtk_widget_has_css_class(GTK_WIDGET(rbp_shell_window(self->shell)), RBP_PRESENTING);
}

static void set_presenting(SolveActions *self, gboolean is_on) {
  GtkWindow *window = rbp_shell_window(self->shell);
  rbp_style_set_class(GTK_WIDGET(window), RBP_PRESENTING, is_on);
  (is_on ? gtk_window_fullscreen : gtk_window_unfullscreen)(window);
  rbp_watch_view_set_presenting(self->views.explore, is_on);
  rbp_observable_emit(self->shell);
  focus_canvas(self);
}

static void on_present(RBP_ACTION) {
  set_presenting(data, !is_presenting(data));
}

static void on_escape(RBP_ACTION) {
  SolveActions *self = data;
  if (rbp_learn_view_cancel(self->views.by_hand) || rbp_tools_cancel(self->workspace->tools))
    return;
  if (is_presenting(data))
    set_presenting(self, FALSE);
  else if (rbp_shell_shows(self->shell, "compare"))
    rbp_comparison_stop(self->workspace->comparison);
  else if (rbp_shell_shows(self->shell, "choose"))
    rbp_choose_k_stop(self->workspace->choose_k);
  else if (rbp_explorer_is_busy(self->workspace->explorer))
    rbp_explorer_stop(self->workspace->explorer);
}

static void on_view_changed(SolveActions *self) {
  GtkWindow *window = rbp_shell_window(self->shell);
  if (window && !gtk_window_get_focus_visible(window)) /* by keyboard, the focus stays on the switcher */
    focus_canvas(self);
}

static const GActionEntry entries[] = {
    {.name = "solve", on_solve},
    {.name = "live", on_live, NULL, "true"},
    {.name = "change-k", on_change_k, "i"},
    {.name = "view", on_view, "s"},
    {.name = "explore-k", on_explore_k, "i"},
    {.name = "explore-card", on_explore_card, "u"},
    {.name = "watch", on_watch},
    {.name = "play", on_play},
    {.name = "beat", on_beat, "i"},
    {.name = "step", on_step, "i"},
    {.name = "first-round", on_first},
    {.name = "last-round", on_last},
    {.name = "zoom", on_zoom, "i"},
    {.name = "present", on_present},
    {.name = "escape", on_escape},
};

static void refresh(SolveActions *self) {
  gboolean has_view = rbp_shell_view(self->shell) != NULL,
           has_run = has_view && !rbp_shell_shows(self->shell, "by-hand");
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
    if (entries[i].activate != on_view)
      rbp_shell_enable(self->shell, entries[i].name,
                       entries[i].activate == on_escape ||
                           (entries[i].activate == on_present ? has_view : has_run));
  rbp_shell_set_state(self->shell, "live",
                      g_variant_new_boolean(rbp_explorer_is_live(self->workspace->explorer)));
}

void rbp_solve_actions_add(RbpShell *shell, RbpViews views) {
  SolveActions *self = g_new(SolveActions, 1);
  *self = (SolveActions){shell, rbp_shell_workspace(shell), views};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), g_free);
  g_signal_connect_swapped(gtk_widget_get_parent(GTK_WIDGET(views.explore)), "notify::visible-child",
                           G_CALLBACK(on_view_changed), self);
}
