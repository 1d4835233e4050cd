#include "window/navigating.h"

#include "widgets/style.h"

#define ZOOM_STEP 1.5

/* In the order of RbpLayers' bits. */
static const char *const layer_actions[] = {
    "layer-blanket",   "layer-fractional", "layer-added", "layer-prices",
    "layer-branching", "layer-ghost",      NULL,          "layer-automatic"};

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpViews views;
} Navigating;

static RbpPlayback *playback_of(Navigating *self) {
  return rbp_shell_shows(self->shell, "compare") ? rbp_comparison_playback(self->workspace->comparison)
                                                 : rbp_explorer_playback(self->workspace->explorer);
}

static RbpCanvas *canvas_of(Navigating *self) {
  return rbp_shell_shows(self->shell, "compare") ? rbp_compare_view_canvas(self->views.compare)
                                                 : rbp_explore_view_canvas(self->views.explore);
}

/* This also makes a spin button take the number that was being typed. */
static void focus_canvas(Navigating *self) {
  if (rbp_shell_shows(self->shell, "choose"))
    gtk_widget_grab_focus(GTK_WIDGET(self->views.choose));
  else if (canvas_of(self))
    gtk_widget_grab_focus(GTK_WIDGET(canvas_of(self)));
}

static void on_solve(RBP_ACTION) {
  Navigating *self = data;
  gboolean was_busy = rbp_explorer_is_busy(self->workspace->explorer);
  focus_canvas(self);
  if (rbp_shell_shows(self->shell, "choose"))
    rbp_choose_view_toggle(self->views.choose);
  else if (rbp_shell_shows(self->shell, "compare"))
    (rbp_comparison_is_busy(self->workspace->comparison) ? rbp_comparison_stop
                                                         : rbp_comparison_start)(self->workspace->comparison);
  else if (was_busy)
    rbp_explorer_stop(self->workspace->explorer);
  else
    rbp_explorer_solve(self->workspace->explorer, TRUE);
}

static void on_live(RBP_ACTION) {
  RbpExplorer *explorer = ((Navigating *)data)->workspace->explorer;
  rbp_explorer_set_live(explorer, !rbp_explorer_is_live(explorer));
}

static void on_change_k(RBP_ACTION) {
  RbpExplorer *explorer = ((Navigating *)data)->workspace->explorer;
  RbpOptions options = *rbp_explorer_options(explorer);
  options.k = (int)CLAMP((gint64)options.k + g_variant_get_int32(parameter), 1, RBP_MAX_K);
  rbp_explorer_set_options(explorer, &options);
}

static void on_view(RBP_ACTION) {
  Navigating *self = data;
  rbp_shell_show(self->shell, g_variant_get_string(parameter, NULL));
  focus_canvas(self);
}

static void on_explore_k(RBP_ACTION) {
  Navigating *self = data;
  const GPtrArray *runs = rbp_sweeper_runs(self->workspace->sweeper);
  RbpOptions options =
      *(runs->len > 0 ? rbp_run_options(runs->pdata[0]) : rbp_explorer_options(self->workspace->explorer));
  options.k = CLAMP(g_variant_get_int32(parameter), 1, RBP_MAX_K);
  rbp_explorer_set_options(self->workspace->explorer, &options);
  if (!rbp_explorer_run(self->workspace->explorer))
    rbp_explorer_solve(self->workspace->explorer, FALSE);
  rbp_shell_show(self->shell, "explore");
  focus_canvas(self);
}

static void on_play(RBP_ACTION) {
  rbp_playback_toggle(playback_of(data));
}

static void on_step(RBP_ACTION) {
  rbp_playback_seek(playback_of(data),
                    rbp_playback_round(playback_of(data)) + CLAMP(g_variant_get_int32(parameter), -1, 1));
}

static void on_first(RBP_ACTION) {
  rbp_playback_seek(playback_of(data), 1);
}

static void on_last(RBP_ACTION) {
  rbp_playback_seek(playback_of(data), G_MAXINT);
}

static void on_turn(RBP_ACTION) {
  rbp_lesson_panel_turn(rbp_explore_view_lesson(((Navigating *)data)->views.explore),
                        CLAMP(g_variant_get_int32(parameter), -1, 1));
}

static void on_zoom(RBP_ACTION) {
  RbpCanvas *canvas = canvas_of(data);
  int direction = g_variant_get_int32(parameter);
  if (canvas && direction == 0)
    rbp_camera_fit(rbp_canvas_camera(canvas));
  else if (canvas)
    rbp_camera_zoom(rbp_canvas_camera(canvas), GTK_WIDGET(canvas), direction > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void on_layer(RBP_ACTION) {
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (g_strcmp0(layer_actions[i], g_action_get_name(G_ACTION(action))) == 0)
      rbp_explore_view_toggle_layer(((Navigating *)data)->views.explore, 1 << i);
}

static gboolean is_presenting(Navigating *self) {
  return gtk_widget_has_css_class(GTK_WIDGET(rbp_shell_window(self->shell)), RBP_PRESENTING);
}

static void set_presenting(Navigating *self, gboolean is_on) {
  GtkWindow *window = rbp_shell_window(self->shell);
  rbp_style_set_class(GTK_WIDGET(window), RBP_PRESENTING, is_on);
  (is_on ? gtk_window_fullscreen : gtk_window_unfullscreen)(window);
  rbp_explore_view_set_presenting(self->views.explore, is_on);
  rbp_changing_emit(self->shell);
  focus_canvas(self);
}

static void on_present(RBP_ACTION) {
  set_presenting(data, !is_presenting(data));
}

static void on_escape(RBP_ACTION) {
  Navigating *self = data;
  if (rbp_tools_cancel(self->workspace->tools))
    return;
  if (is_presenting(data))
    set_presenting(self, FALSE);
  else if (rbp_shell_shows(self->shell, "compare"))
    rbp_comparison_stop(self->workspace->comparison);
  else if (rbp_shell_shows(self->shell, "choose"))
    rbp_sweeper_stop(self->workspace->sweeper);
  else if (rbp_explorer_is_busy(self->workspace->explorer))
    rbp_explorer_stop(self->workspace->explorer);
}

static void on_view_changed(Navigating *self) {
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
    {.name = "play", on_play},
    {.name = "step", on_step, "i"},
    {.name = "first-round", on_first},
    {.name = "last-round", on_last},
    {.name = "turn", on_turn, "i"},
    {.name = "zoom", on_zoom, "i"},
    {.name = "present", on_present},
    {.name = "escape", on_escape},
};

static void refresh(Navigating *self) {
  const RbpScene *scene = rbp_canvas_scene(rbp_explore_view_canvas(self->views.explore));
  gboolean is_lesson = rbp_lesson_panel_page(rbp_explore_view_lesson(self->views.explore)) != NULL;
  RbpLayers layers = rbp_explore_view_layers(self->views.explore);
  if (layers & RBP_LAYER_AUTOMATIC && scene)
    layers |= scene->layers;
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_set_state(self->shell, layer_actions[i], g_variant_new_boolean((layers >> i & 1) != 0));
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
    gboolean would_upset_lesson =
        is_lesson && (entries[i].activate == on_change_k || entries[i].activate == on_explore_k);
    rbp_shell_enable(self->shell, entries[i].name, scene && !would_upset_lesson);
  }
  rbp_shell_set_state(self->shell, "live",
                      g_variant_new_boolean(rbp_explorer_is_live(self->workspace->explorer)));
}

void rbp_navigating_add(RbpShell *shell, RbpViews views) {
  Navigating *self = g_new(Navigating, 1);
  *self = (Navigating){shell, rbp_shell_workspace(shell), views};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), g_free);
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_add_group(shell, &(GActionEntry){.name = layer_actions[i], on_layer, NULL, "false"}, 1, self,
                          NULL, NULL);
  g_signal_connect_swapped(gtk_widget_get_parent(GTK_WIDGET(views.explore)), "notify::visible-child",
                           G_CALLBACK(on_view_changed), self);
}
