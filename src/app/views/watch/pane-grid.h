/* Lays out the three panes and the search tree, of which one is large, and animates new columns moving from
 * the prices to the master. It emits "changed" when the large pane or the zoom may have changed. */
#pragma once

#include "render/panes.h"
#include "views/watch/pane-view.h"
#include "widgets/canvas.h"
#include "widgets/tree-view.h"

#define RBP_TYPE_PANE_GRID (rbp_pane_grid_get_type())
G_DECLARE_FINAL_TYPE(RbpPaneGrid, rbp_pane_grid, RBP, PANE_GRID, GtkWidget)

/* The tree is a fourth pane, which is shown only while it is the large one. */
#define RBP_PANE_TREE RBP_PANES

RbpPaneView *rbp_pane_grid_pane(RbpPaneGrid *self, RbpPane pane);
RbpCanvas *rbp_pane_grid_canvas(RbpPaneGrid *self, RbpPane pane);
RbpTreeView *rbp_pane_grid_tree(RbpPaneGrid *self);

/* The camera that the three canvases share. */
RbpCamera *rbp_pane_grid_camera(RbpPaneGrid *self);

RbpPane rbp_pane_grid_large(RbpPaneGrid *self);
void rbp_pane_grid_set_large(RbpPaneGrid *self, RbpPane pane);

/* While it is collapsed, only the blanket's pane is shown. */
gboolean rbp_pane_grid_is_collapsed(RbpPaneGrid *self);
void rbp_pane_grid_set_collapsed(RbpPaneGrid *self, gboolean is_collapsed);

/* The part of the mask that the panes are arranged for, and fitted to. */
void rbp_pane_grid_set_part(RbpPaneGrid *self, RbpRect part);

RbpCamera *rbp_pane_grid_large_camera(RbpPaneGrid *self);
GtkWidget *rbp_pane_grid_large_picture(RbpPaneGrid *self);
