/* The charts and the search tree of the explorer's run, all following its playback. */
#pragma once

#include "state/explorer.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CHARTS_PANEL (rbp_charts_panel_get_type())
G_DECLARE_FINAL_TYPE(RbpChartsPanel, rbp_charts_panel, RBP, CHARTS_PANEL, GtkBox)

/* Call it once. */
void rbp_charts_panel_bind(RbpChartsPanel *self, RbpExplorer *explorer);

typedef enum {
  RBP_PANEL_FULL,
  RBP_PANEL_PRESENTING, /* the objective, and the tree if the run branches or else the columns */
  RBP_PANEL_OBJECTIVE,
  RBP_PANEL_TREE,
} RbpPanelLayout;

void rbp_charts_panel_set_layout(RbpChartsPanel *self, RbpPanelLayout layout);

gboolean rbp_charts_panel_is_by_seconds(RbpChartsPanel *self);
