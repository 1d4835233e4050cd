/* Shows a chart, and its values under the pointer. Its "picked" signal passes the x that was clicked or
 * dragged to. */
#pragma once

#include "render/chart.h"

#include <gtk/gtk.h>

#define RBP_TYPE_CHART_VIEW (rbp_chart_view_get_type())
G_DECLARE_FINAL_TYPE(RbpChartView, rbp_chart_view, RBP, CHART_VIEW, GtkDrawingArea)

/* Takes @chart. */
void rbp_chart_view_show(RbpChartView *self, RbpChart *chart);

/* @x may be NAN, for no cursor. */
void rbp_chart_view_set_cursor(RbpChartView *self, double x);
