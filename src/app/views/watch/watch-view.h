/* The Explore view: tools, panes, controls, charts, playback and narration. */
#pragma once

#include "state/explorer.h"
#include "state/tools.h"
#include "views/edit/rules-panel.h"
#include "views/watch/charts-panel.h"
#include "views/watch/run-panes.h"

#define RBP_TYPE_WATCH_VIEW (rbp_watch_view_get_type())
G_DECLARE_FINAL_TYPE(RbpWatchView, rbp_watch_view, RBP, WATCH_VIEW, GtkBox)

/* Call it once. @k is the adjustment of K that the views share. */
void rbp_watch_view_bind(RbpWatchView *self, RbpExplorer *explorer, RbpTools *tools, GtkAdjustment *k);

RbpRunPanes *rbp_watch_view_panes(RbpWatchView *self);
RbpRulesPanel *rbp_watch_view_rules(RbpWatchView *self);
RbpChartsPanel *rbp_watch_view_charts(RbpWatchView *self);

void rbp_watch_view_set_presenting(RbpWatchView *self, gboolean is_presenting);
