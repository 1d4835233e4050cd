/* The explorer's mask and run on the stage, and the bar below it. The blanket's pane is alone until somebody
 * watches a run. The view emits "refreshed" whenever what it shows may have changed. */
#pragma once

#include "state/explorer.h"
#include "widgets/inspector.h"

#define RBP_TYPE_STAGE_VIEW (rbp_stage_view_get_type())
G_DECLARE_FINAL_TYPE(RbpStageView, rbp_stage_view, RBP, STAGE_VIEW, GtkBox)

/* Call it once. */
void rbp_stage_view_bind(RbpStageView *self, RbpExplorer *explorer, RbpTools *tools);

RbpStage *rbp_stage_view_stage(RbpStageView *self);
RbpProbe *rbp_stage_view_probe(RbpStageView *self);

/* The scene of the large pane, or of the blanket's if that is the tree. NULL while there is no mask. */
const RbpScene *rbp_stage_view_scene(RbpStageView *self);

/* The layers that are asked of the blanket's pane. */
RbpLayers rbp_stage_view_layers(RbpStageView *self);
void rbp_stage_view_set_layers(RbpStageView *self, RbpLayers layers);

/* Turns one layer on or off, starting from those that are shown. */
void rbp_stage_view_toggle_layer(RbpStageView *self, RbpLayers layer);

/* Whether master and prices may unfold when a run is watched, as they may at first. */
gboolean rbp_stage_view_wants_panes(RbpStageView *self);
void rbp_stage_view_want_panes(RbpStageView *self, gboolean is_wanted);

/* Unfolds them now, and makes @pane the large one. */
void rbp_stage_view_enlarge(RbpStageView *self, RbpPane pane);

/* The picture under the mask, or NULL. It goes when another mask is opened. */
GdkPixbuf *rbp_stage_view_photo(RbpStageView *self);
void rbp_stage_view_set_photo(RbpStageView *self, GdkPixbuf *photo);

/* Gives the keyboard to the large pane. */
void rbp_stage_view_focus(RbpStageView *self);

void rbp_stage_view_set_presenting(RbpStageView *self, gboolean is_presenting);
