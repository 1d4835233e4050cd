/* The charts, the search tree and the table of the explorer's run, all following its playback. It shows as
 * many as there is room for, and none before the first run. */
#pragma once

#include "render/run-charts.h"
#include "state/explorer.h"
#include "views/watch/inspector.h"

#define RBP_TYPE_CHARTS_PANEL (rbp_charts_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpChartsPanel, rbp_charts_panel, RBP, CHARTS_PANEL, GtkBox)

/* Call it once. */
void rbp_charts_panel_bind(RbpChartsPanel *self, RbpExplorer *explorer, RbpInspector *inspector);

/* In presentation mode it has no controls. It shows the objective, and the tree if the run branches or else
 * the columns. */
void rbp_charts_panel_refresh(RbpChartsPanel *self, gboolean has_loose);

RbpChartAxes rbp_charts_panel_axes(RbpChartsPanel *self);
