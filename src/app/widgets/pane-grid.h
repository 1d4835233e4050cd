/* Lays out the three panes and the search tree, of which one is large, and flies new columns from the prices
 * to the master. It emits "changed" when another pane becomes the large one, and when the zoom may have
 * changed. */
#pragma once

#include "render/panes.h"
#include "widgets/canvas.h"
#include "widgets/pane-view.h"
#include "widgets/tree-view.h"

#define RBP_TYPE_STAGE (rbp_stage_get_type())
G_DECLARE_FINAL_TYPE(RbpStage, rbp_stage, RBP, STAGE, GtkWidget)

/* The tree is a fourth pane, which is on the stage only while it is the large one. */
#define RBP_PANE_TREE RBP_PANES

RbpPaneView *rbp_stage_pane(RbpStage *self, RbpPane pane);
RbpCanvas *rbp_stage_canvas(RbpStage *self, RbpPane pane);
RbpTreeView *rbp_stage_tree(RbpStage *self);

/* The one that the three canvases are to share. */
RbpCamera *rbp_stage_camera(RbpStage *self);

RbpPane rbp_stage_large(RbpStage *self);
void rbp_stage_set_large(RbpStage *self, RbpPane pane);

/* While it is folded, as it is at first, the blanket's pane has the whole stage. */
gboolean rbp_stage_is_folded(RbpStage *self);
void rbp_stage_set_folded(RbpStage *self, gboolean is_folded);

/* Shows @text over the large pane, at its top or its bottom; or nothing if @text is NULL. */
void rbp_stage_set_readout(RbpStage *self, const char *text, gboolean is_at_bottom);

/* The camera of the large pane. */
RbpCamera *rbp_stage_large_camera(RbpStage *self);
GtkWidget *rbp_stage_large_picture(RbpStage *self);
