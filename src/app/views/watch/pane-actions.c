#include "views/watch/pane-actions.h"

/* In the order of RbpLayers' bits, and of RbpPane. */
static const char *const layer_actions[] = {
    "layer-blanket",   "layer-fractional", "layer-added", "layer-prices",
    "layer-branching", "layer-ghost",      NULL,          "layer-automatic"};
static const char *const pane_names[] = {"blanket", "master", "prices", "tree"};

typedef struct {
  RbpShell *shell;
  RbpRunPanes *panes;
} PaneActions;

static void on_layer(RBP_ACTION) {
  PaneActions *self = data;
  rbp_shell_show(self->shell, RBP_WATCH);
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (g_strcmp0(layer_actions[i], g_action_get_name(G_ACTION(action))) == 0)
      rbp_run_panes_toggle_layer(self->panes, 1 << i);
}

/* Asking for the large pane again goes back to the blanket. */
static void on_pane(RBP_ACTION) {
  PaneActions *self = data;
  RbpPane large = rbp_pane_grid_large(rbp_run_panes_grid(self->panes));
  rbp_shell_show(self->shell, RBP_WATCH);
  g_action_group_change_action_state(G_ACTION_GROUP(rbp_shell_window(self->shell)), "panes",
                                     g_variant_new_boolean(TRUE));
  for (RbpPane pane = 0; pane < G_N_ELEMENTS(pane_names); pane++)
    if (g_str_equal(pane_names[pane], g_variant_get_string(parameter, NULL)))
      rbp_run_panes_enlarge(self->panes, pane == large ? RBP_PANE_BLANKET : pane);
}

/* From another view it turns on, since what would be turned off cannot be seen there. */
static void on_toggle(RBP_ACTION) {
  PaneActions *self = data;
  g_autoptr(GVariant) state = g_action_get_state(G_ACTION(action));
  gboolean is_seen = g_variant_get_boolean(state) && gtk_widget_get_mapped(GTK_WIDGET(self->panes));
  rbp_shell_show(self->shell, RBP_WATCH);
  g_action_change_state(G_ACTION(action), g_variant_new_boolean(!is_seen));
}

static void set_expanded(GSimpleAction *action, GVariant *state, gpointer data) {
  g_simple_action_set_state(action, state);
  rbp_run_panes_set_expanded(((PaneActions *)data)->panes, g_variant_get_boolean(state));
}

static void set_shows_final(GSimpleAction *action, GVariant *state, gpointer data) {
  g_simple_action_set_state(action, state);
  rbp_run_panes_set_shows_final(((PaneActions *)data)->panes, g_variant_get_boolean(state));
}

static void set_shows_loose(GSimpleAction *action, GVariant *state, gpointer data) {
  g_simple_action_set_state(action, state);
  rbp_run_panes_set_shows_loose(((PaneActions *)data)->panes, g_variant_get_boolean(state));
}

static const GActionEntry entries[] = {
    {.name = "pane", on_pane, "s", "'blanket'"},
    {.name = "panes", on_toggle, NULL, "true", set_expanded},
    {.name = "layer-final", on_toggle, NULL, "false", set_shows_final},
    {.name = "layer-loose", on_toggle, NULL, "false", set_shows_loose},
};

static void show_states(PaneActions *self) {
  RbpPaneGrid *grid = rbp_run_panes_grid(self->panes);
  const RbpScene *scene = rbp_canvas_scene(rbp_pane_grid_canvas(grid, RBP_PANE_BLANKET));
  RbpLayers layers = rbp_run_panes_layers(self->panes);
  if (layers & RBP_LAYER_AUTOMATIC && scene)
    layers |= scene->layers & ~RBP_LAYER_GHOST;
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_set_state(self->shell, layer_actions[i], g_variant_new_boolean((layers >> i & 1) != 0));
  rbp_shell_set_state(self->shell, "pane", g_variant_new_string(pane_names[rbp_pane_grid_large(grid)]));
}

static void refresh(PaneActions *self) {
  for (gsize i = 0; i < G_N_ELEMENTS(entries); i++)
    rbp_shell_enable(self->shell, entries[i].name, rbp_shell_shows_run(self->shell));
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_enable(self->shell, layer_actions[i], rbp_shell_shows_run(self->shell));
}

void rbp_pane_actions_add(RbpShell *shell, RbpRunPanes *panes) {
  PaneActions *self = g_new(PaneActions, 1);
  *self = (PaneActions){shell, panes};
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_add_group(shell, &(GActionEntry){.name = layer_actions[i], on_layer, NULL, "false"}, 1, self,
                          NULL, NULL);
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), g_free);
  g_signal_connect_swapped(panes, "refreshed", G_CALLBACK(show_states), self);
}
