/* Solving, playing and looking. Each action goes to the view that is shown. */
#include "widgets/style.h"
#include "window/private.h"

#define ZOOM_STEP 1.5

/* In the order of RbpLayers' bits. */
static const char *const layer_actions[] = {
    "layer-blanket",   "layer-fractional", "layer-added", "layer-prices",
    "layer-branching", "layer-ghost",      NULL,          "layer-automatic"};

static RbpPlayback *playback_of(RbpWindow *self) {
  return rbp_window_shows(self, "compare") ? rbp_comparison_playback(self->comparison)
                                           : rbp_explorer_playback(self->explorer);
}

static RbpCanvas *canvas_of(RbpWindow *self) {
  return rbp_window_shows(self, "compare") ? rbp_compare_view_canvas(self->compare)
                                           : rbp_explore_view_canvas(self->explore);
}

/* This also makes a spin button take the number that was being typed. */
static void focus_canvas(RbpWindow *self) {
  if (rbp_window_shows(self, "choose"))
    gtk_widget_grab_focus(GTK_WIDGET(self->choose));
  else if (canvas_of(self))
    gtk_widget_grab_focus(GTK_WIDGET(canvas_of(self)));
}

static void on_solve(RBP_ACTION) {
  RbpWindow *self = data;
  gboolean was_busy = rbp_explorer_is_busy(self->explorer);
  focus_canvas(self);
  if (rbp_window_shows(self, "choose"))
    rbp_choose_view_toggle(self->choose);
  else if (rbp_window_shows(self, "compare"))
    (rbp_comparison_is_busy(self->comparison) ? rbp_comparison_stop : rbp_comparison_start)(self->comparison);
  else if (was_busy)
    rbp_explorer_stop(self->explorer);
  else
    rbp_explorer_solve(self->explorer, TRUE);
}

static void on_live(RBP_ACTION) {
  RbpExplorer *explorer = RBP_WINDOW(data)->explorer;
  rbp_explorer_set_live(explorer, !rbp_explorer_is_live(explorer));
}

static void on_change_k(RBP_ACTION) {
  GtkAdjustment *k = RBP_WINDOW(data)->k;
  gtk_adjustment_set_value(k, gtk_adjustment_get_value(k) + g_variant_get_int32(parameter));
}

static void on_view(RBP_ACTION) {
  RbpWindow *self = data;
  GtkWidget *view = adw_view_stack_get_child_by_name(self->views, g_variant_get_string(parameter, NULL));
  if (view)
    adw_view_stack_set_visible_child(self->views, view);
  focus_canvas(self);
}

static void on_explore_k(RBP_ACTION) {
  RbpWindow *self = data;
  const GPtrArray *runs = rbp_sweeper_runs(self->sweeper);
  RbpOptions options =
      *(runs->len > 0 ? rbp_run_options(runs->pdata[0]) : rbp_explorer_options(self->explorer));
  options.k = CLAMP(g_variant_get_int32(parameter), 1, RBP_MAX_K);
  rbp_explorer_set_options(self->explorer, &options);
  if (!rbp_explorer_run(self->explorer))
    rbp_explorer_solve(self->explorer, FALSE);
  adw_view_stack_set_visible_child_name(self->views, "explore");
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
  rbp_lesson_panel_turn(rbp_explore_view_lesson(RBP_WINDOW(data)->explore),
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
      rbp_explore_view_toggle_layer(RBP_WINDOW(data)->explore, 1 << i);
}

static void set_presenting(RbpWindow *self, gboolean is_presenting) {
  rbp_style_set_class(GTK_WIDGET(self), RBP_PRESENTING, is_presenting);
  gtk_widget_set_visible(self->header, !is_presenting);
  (is_presenting ? gtk_window_fullscreen : gtk_window_unfullscreen)(GTK_WINDOW(self));
  rbp_explore_view_set_presenting(self->explore, is_presenting);
  focus_canvas(self);
}

static void on_present(RBP_ACTION) {
  set_presenting(data, !gtk_widget_has_css_class(data, RBP_PRESENTING));
}

static void on_escape(RBP_ACTION) {
  RbpWindow *self = data;
  if (rbp_tools_cancel(self->tools))
    return;
  if (gtk_widget_has_css_class(data, RBP_PRESENTING))
    set_presenting(self, FALSE);
  else if (rbp_window_shows(self, "compare"))
    rbp_comparison_stop(self->comparison);
  else if (rbp_window_shows(self, "choose"))
    rbp_sweeper_stop(self->sweeper);
  else if (rbp_explorer_is_busy(self->explorer))
    rbp_explorer_stop(self->explorer);
}

static void on_view_changed(RbpWindow *self) {
  if (self->is_closed)
    return;
  rbp_window_refresh(self);
  if (!gtk_window_get_focus_visible(GTK_WINDOW(self))) /* by keyboard, the focus stays on the switcher */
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

void rbp_window_add_view_actions(RbpWindow *self) {
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      g_action_map_add_action_entries(
          G_ACTION_MAP(self), &(GActionEntry){.name = layer_actions[i], on_layer, NULL, "false"}, 1, self);
  g_signal_connect_swapped(self->views, "notify::visible-child", G_CALLBACK(on_view_changed), self);
}

void rbp_window_refresh_view_actions(RbpWindow *self) {
  const RbpScene *scene = rbp_canvas_scene(rbp_explore_view_canvas(self->explore));
  gboolean is_lesson = rbp_lesson_panel_page(rbp_explore_view_lesson(self->explore)) != NULL;
  RbpLayers layers = rbp_explore_view_layers(self->explore);
  if (layers & RBP_LAYER_AUTOMATIC && scene)
    layers |= scene->layers;
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_window_set_state(self, layer_actions[i], g_variant_new_boolean((layers >> i & 1) != 0));
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++) {
    gboolean would_upset_lesson =
        is_lesson && (entries[i].activate == on_change_k || entries[i].activate == on_explore_k);
    rbp_window_enable(self, entries[i].name, scene && !would_upset_lesson);
  }
  rbp_window_set_state(self, "live", g_variant_new_boolean(rbp_explorer_is_live(self->explorer)));
}
