/* The actions that choose a view, and those that go to whichever view is shown: solve, stop, undo, play,
 * zoom. */
#include "actions/groups.h"
#include "widgets/style.h"

#define ZOOM_STEP 1.5

static const RbpViewClass *class_of(RbpShell *shell) {
  return rbp_view_class(rbp_shell_view(shell));
}

static RbpExplorer *explorer_of(RbpShell *shell) {
  return rbp_shell_workspace(shell)->explorer;
}

static gboolean is_busy(RbpShell *shell) {
  return rbp_activity_is_busy(rbp_shell_workspace(shell)->activity);
}

static void on_view(RBP_ACTION) {
  rbp_shell_show(data, g_variant_get_string(parameter, NULL));
}

static void stop(RbpShell *shell) {
  rbp_activity_stop(rbp_shell_workspace(shell)->activity);
  if (class_of(shell)->stop)
    class_of(shell)->stop(rbp_shell_view(shell));
}

static void on_solve(RBP_ACTION) {
  gboolean was_busy = is_busy(data);
  class_of(data)->focus(
      rbp_shell_view(data)); /* this makes a spin button take the number that was being typed */
  if (was_busy)
    stop(data);
  else
    class_of(data)->solve(rbp_shell_view(data));
}

static void on_live(RBP_ACTION) {
  rbp_explorer_set_live(explorer_of(data), !rbp_explorer_is_live(explorer_of(data)));
}

static void on_change_k(RBP_ACTION) {
  gint64 k = rbp_explorer_options(explorer_of(data))->k;
  rbp_explorer_set_k(explorer_of(data), k + g_variant_get_int32(parameter));
}

static void on_undo(RBP_ACTION) {
  class_of(data)->undo(rbp_shell_view(data), RBP_UNDO);
}

static void on_redo(RBP_ACTION) {
  class_of(data)->undo(rbp_shell_view(data), RBP_REDO);
}

/* A view that plays nothing hands over to Watch. */
static RbpPlayback *playback_of(RbpShell *shell) {
  if (!class_of(shell)->playback)
    rbp_shell_show(shell, RBP_WATCH);
  return class_of(shell)->playback(rbp_shell_view(shell));
}

static void on_play(RBP_ACTION) {
  rbp_playback_toggle(playback_of(data));
}

static void on_step(RBP_ACTION) {
  RbpPlayback *playback = playback_of(data);
  rbp_playback_seek(playback, rbp_playback_round(playback) + CLAMP(g_variant_get_int32(parameter), -1, 1));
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
  GtkWidget *picture =
      class_of(data)->picture ? class_of(data)->picture(rbp_shell_view(data), &camera) : NULL;
  int direction = g_variant_get_int32(parameter);
  if (picture && direction == 0)
    rbp_camera_fit(camera);
  else if (picture)
    rbp_camera_zoom(camera, picture, direction > 0 ? ZOOM_STEP : 1 / ZOOM_STEP);
}

static void on_present(RBP_ACTION) {
  GtkWindow *window = rbp_shell_window(data);
  gboolean is_on = !rbp_style_is(window, RBP_PRESENTING);
  rbp_style_set_class(GTK_WIDGET(window), RBP_PRESENTING, is_on);
  (is_on ? gtk_window_fullscreen : gtk_window_unfullscreen)(window);
  rbp_observable_emit(data);
  if (rbp_shell_view(data))
    class_of(data)->focus(rbp_shell_view(data));
}

static void on_escape(RBP_ACTION) {
  if (class_of(data)->cancel && class_of(data)->cancel(rbp_shell_view(data)))
    return;
  if (rbp_style_is(rbp_shell_window(data), RBP_PRESENTING))
    on_present(action, parameter, data);
  else if (is_busy(data))
    stop(data);
}

static const GActionEntry of_window[] = {
    {.name = "view", on_view, "s"}, {.name = "present", on_present}, {.name = "escape", on_escape},
    {.name = "solve", on_solve},    {.name = "undo", on_undo},       {.name = "redo", on_redo},
};

static const GActionEntry of_open_mask[] = {
    {.name = "live", on_live, NULL, "true"},
    {.name = "change-k", on_change_k, "i"},
    {.name = "zoom", on_zoom, "i"},
};

static const GActionEntry of_playback[] = {
    {.name = "play", on_play},         {.name = "beat", on_beat, "i"},  {.name = "step", on_step, "i"},
    {.name = "first-round", on_first}, {.name = "last-round", on_last},
};

static void refresh(RbpShell *shell) {
  RbpView *view = rbp_shell_view(shell);
  rbp_shell_enable(shell, "present", view != NULL);
  rbp_shell_enable(shell, "solve", class_of(shell)->solve != NULL);
  rbp_shell_enable(shell, "undo", view && class_of(shell)->can_undo(view, RBP_UNDO));
  rbp_shell_enable(shell, "redo", view && class_of(shell)->can_undo(view, RBP_REDO));
  for (gsize i = 0; i < G_N_ELEMENTS(of_open_mask); i++)
    rbp_shell_enable(shell, of_open_mask[i].name, rbp_shell_shows_open_mask(shell));
  for (gsize i = 0; i < G_N_ELEMENTS(of_playback); i++)
    rbp_shell_enable(shell, of_playback[i].name,
                     class_of(shell)->playback ? class_of(shell)->playback(view) != NULL
                                               : rbp_shell_shows_open_mask(shell));
  rbp_shell_set_state(shell, "live", g_variant_new_boolean(rbp_explorer_is_live(explorer_of(shell))));
}

void rbp_view_actions_add(RbpShell *shell) {
  rbp_shell_add_group(shell, of_window, G_N_ELEMENTS(of_window), shell, NULL, NULL);
  rbp_shell_add_group(shell, of_playback, G_N_ELEMENTS(of_playback), shell, NULL, NULL);
  rbp_shell_add_group(shell, of_open_mask, G_N_ELEMENTS(of_open_mask), shell, G_CALLBACK(refresh), NULL);
}
