/* The Explore view: tools, panes, controls, charts, playback and narration. */
#pragma once

#include "state/explorer.h"
#include "state/tools.h"
#include "views/charts-panel.h"
#include "views/rules-button.h"
#include "views/run-panes.h"

#define RBP_TYPE_EXPLORE_VIEW (rbp_explore_view_get_type())
G_DECLARE_FINAL_TYPE(RbpExploreView, rbp_explore_view, RBP, EXPLORE_VIEW, GtkBox)

/* Call it once. @k is the adjustment of K that the views share. */
void rbp_explore_view_bind(RbpExploreView *self, RbpExplorer *explorer, RbpTools *tools, GtkAdjustment *k);

RbpRunPanes *rbp_explore_view_panes(RbpExploreView *self);
RbpRulesButton *rbp_explore_view_rules(RbpExploreView *self);
RbpChartsPanel *rbp_explore_view_charts(RbpExploreView *self);

void rbp_explore_view_set_presenting(RbpExploreView *self, gboolean is_presenting);
