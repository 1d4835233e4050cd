/* Shows the explorer's mask and run in a pane grid, with a toolbar below. Only the blanket's pane is shown
 * until the user watches a run. It emits "refreshed" whenever what it shows may have changed. */
#pragma once

#include "state/explorer.h"
#include "state/photo-layer.h"
#include "views/watch/inspector.h"

#define RBP_TYPE_RUN_PANES (rbp_run_panes_get_type())
G_DECLARE_FINAL_TYPE(RbpRunPanes, rbp_run_panes, RBP, RUN_PANES, GtkBox)

/* Call it once. */
void rbp_run_panes_bind(RbpRunPanes *self, RbpExplorer *explorer, RbpTools *tools);

RbpPaneGrid *rbp_run_panes_grid(RbpRunPanes *self);
RbpInspector *rbp_run_panes_inspector(RbpRunPanes *self);

/* The scene of the large pane, or of the blanket's if that is the tree. NULL while there is no mask. */
const RbpScene *rbp_run_panes_scene(RbpRunPanes *self);

/* The layers that the user chose for the blanket's pane. */
RbpLayers rbp_run_panes_layers(RbpRunPanes *self);
void rbp_run_panes_set_layers(RbpRunPanes *self, RbpLayers layers);

/* Turns one layer on or off, starting from those that are shown. */
void rbp_run_panes_toggle_layer(RbpRunPanes *self, RbpLayers layer);

/* Whether the master and prices panes appear when a run is watched. Initially TRUE. */
gboolean rbp_run_panes_may_expand(RbpRunPanes *self);
void rbp_run_panes_set_may_expand(RbpRunPanes *self, gboolean may_expand);

/* Shows those panes now, and makes @pane the large one. */
void rbp_run_panes_enlarge(RbpRunPanes *self, RbpPane pane);

void rbp_run_panes_set_photo(RbpRunPanes *self, RbpPhotoLayer *photo);

void rbp_run_panes_set_presenting(RbpRunPanes *self, gboolean is_presenting);
