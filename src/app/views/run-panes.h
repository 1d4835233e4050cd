/* The explorer's mask and run on the stage, and the bar below it. The blanket's pane is alone until somebody
 * watches a run. The view emits "refreshed" whenever what it shows may have changed. */
#pragma once

#include "state/explorer.h"
#include "widgets/inspector.h"

#define RBP_TYPE_RUN_PANES (rbp_run_panes_get_type())
G_DECLARE_FINAL_TYPE(RbpRunPanes, rbp_run_panes, RBP, RUN_PANES, GtkBox)

/* Call it once. */
void rbp_run_panes_bind(RbpRunPanes *self, RbpExplorer *explorer, RbpTools *tools);

RbpPaneGrid *rbp_run_panes_grid(RbpRunPanes *self);
RbpInspector *rbp_run_panes_inspector(RbpRunPanes *self);

/* The scene of the large pane, or of the blanket's if that is the tree. NULL while there is no mask. */
const RbpScene *rbp_run_panes_scene(RbpRunPanes *self);

/* The layers that are asked of the blanket's pane. */
RbpLayers rbp_run_panes_layers(RbpRunPanes *self);
void rbp_run_panes_set_layers(RbpRunPanes *self, RbpLayers layers);

/* Turns one layer on or off, starting from those that are shown. */
void rbp_run_panes_toggle_layer(RbpRunPanes *self, RbpLayers layer);

/* Whether master and prices may unfold when a run is watched, as they may at first. */
gboolean rbp_run_panes_may_expand(RbpRunPanes *self);
void rbp_run_panes_set_may_expand(RbpRunPanes *self, gboolean may_expand);

/* Unfolds them now, and makes @pane the large one. */
void rbp_run_panes_enlarge(RbpRunPanes *self, RbpPane pane);

/* The picture under the mask, or NULL. It goes when another mask is opened. */
GdkPixbuf *rbp_run_panes_photo(RbpRunPanes *self);
void rbp_run_panes_set_photo(RbpRunPanes *self, GdkPixbuf *photo);

void rbp_run_panes_set_presenting(RbpRunPanes *self, gboolean is_presenting);
