/* The actions that choose what Explore shows: the layers, the panes, and the picture under the mask. */
#include "actions/groups.h"

#include <glib/gi18n.h>

/* In the order of RbpLayers' bits, and of RbpPane. */
static const char *const layer_actions[] = {
    "layer-blanket",   "layer-fractional", "layer-added", "layer-prices",
    "layer-branching", "layer-ghost",      NULL,          "layer-automatic"};
static const char *const pane_names[] = {"blanket", "master", "prices", "tree"};

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpRunPanes *panes;
} ViewActions;

static void on_layer(RBP_ACTION) {
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (g_strcmp0(layer_actions[i], g_action_get_name(G_ACTION(action))) == 0)
      rbp_run_panes_toggle_layer(((ViewActions *)data)->panes, 1 << i);
}

/* Asking for the large pane again goes back to the blanket. */
static void on_pane(RBP_ACTION) {
  ViewActions *self = data;
  RbpPane large = rbp_pane_grid_large(rbp_run_panes_grid(self->panes));
  for (RbpPane pane = 0; pane < G_N_ELEMENTS(pane_names); pane++)
    if (g_str_equal(pane_names[pane], g_variant_get_string(parameter, NULL)))
      rbp_run_panes_enlarge(self->panes, pane == large ? RBP_PANE_BLANKET : pane);
}

static void on_panes(RBP_ACTION) {
  ViewActions *self = data;
  if (rbp_pane_grid_is_collapsed(rbp_run_panes_grid(self->panes)))
    rbp_run_panes_enlarge(self->panes, RBP_PANE_BLANKET);
  else
    rbp_run_panes_set_may_expand(self->panes, FALSE);
}

static const GActionEntry entries[] = {
    {.name = "pane", on_pane, "s", "'blanket'"},
    {.name = "panes", on_panes, NULL, "false"},
};

static void refresh(ViewActions *self) {
  RbpPaneGrid *grid = rbp_run_panes_grid(self->panes);
  const RbpScene *scene = rbp_canvas_scene(rbp_pane_grid_canvas(grid, RBP_PANE_BLANKET));
  RbpLayers layers = rbp_run_panes_layers(self->panes);
  gboolean is_shown = rbp_shell_shows(self->shell, "explore");
  if (layers & RBP_LAYER_AUTOMATIC && scene)
    layers |= scene->layers;
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_set_state(self->shell, layer_actions[i], g_variant_new_boolean((layers >> i & 1) != 0));
  rbp_shell_set_state(self->shell, "pane", g_variant_new_string(pane_names[rbp_pane_grid_large(grid)]));
  rbp_shell_set_state(self->shell, "panes", g_variant_new_boolean(!rbp_pane_grid_is_collapsed(grid)));
  rbp_shell_enable(self->shell, "pane", is_shown);
  rbp_shell_enable(self->shell, "panes", is_shown);
}

static void on_panes_refreshed(ViewActions *self) {
  if (rbp_shell_window(self->shell))
    refresh(self);
}

void rbp_view_actions_add(RbpShell *shell, RbpRunPanes *panes) {
  ViewActions *self = g_new(ViewActions, 1);
  *self = (ViewActions){shell, rbp_shell_workspace(shell), panes};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), g_free);
  for (gsize i = 0; i < G_N_ELEMENTS(layer_actions); i++)
    if (layer_actions[i])
      rbp_shell_add_group(shell, &(GActionEntry){.name = layer_actions[i], on_layer, NULL, "false"}, 1, self,
                          NULL, NULL);
  g_signal_connect_swapped(panes, "refreshed", G_CALLBACK(on_panes_refreshed), self);
}
