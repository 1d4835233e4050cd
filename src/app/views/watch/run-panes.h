/* Shows the round that the explorer's playback is at in a pane grid, fitted to the shape. It emits
 * "refreshed" whenever what it shows may have changed. */
#pragma once

#include "state/workspace.h"
#include "views/watch/inspector.h"

#include <adwaita.h>

#define RBP_TYPE_RUN_PANES (rbp_run_panes_get_type())
G_DECLARE_FINAL_TYPE(RbpRunPanes, rbp_run_panes, RBP, RUN_PANES, AdwBin)

/* Call it once. @readout and @idle are as for rbp_inspector_new(), and @zoom gets the scale. */
void rbp_run_panes_bind(RbpRunPanes *self, RbpWorkspace *workspace, GtkLabel *readout, GtkWidget *idle,
                        GtkLabel *zoom);

void rbp_run_panes_refresh(RbpRunPanes *self);

RbpPaneGrid *rbp_run_panes_grid(RbpRunPanes *self);
RbpInspector *rbp_run_panes_inspector(RbpRunPanes *self);

/* A new scene of the large pane, or of the blanket's if that is the tree. There must be a mask. */
RbpScene *rbp_run_panes_scene(RbpRunPanes *self);

/* The layers that the user chose for the blanket's pane, and RBP_LAYER_LOOSE if that is on. */
RbpLayers rbp_run_panes_layers(RbpRunPanes *self);

/* Turns one layer on or off, starting from those that are shown. */
void rbp_run_panes_toggle_layer(RbpRunPanes *self, RbpLayers layer);

/* Whether the blanket's pane outlines the run's result in its earlier rounds. Initially FALSE. */
void rbp_run_panes_set_shows_final(RbpRunPanes *self, gboolean shows_final);

/* Whether the weights are the solver's loose point, and not the master's optimum. Initially FALSE. */
void rbp_run_panes_set_shows_loose(RbpRunPanes *self, gboolean shows_loose);

/* Whether the master and the prices are shown beside the blanket. Initially TRUE. */
void rbp_run_panes_set_expanded(RbpRunPanes *self, gboolean is_expanded);

/* Makes @pane the large one, if the panes are expanded. */
void rbp_run_panes_enlarge(RbpRunPanes *self, RbpPane pane);
