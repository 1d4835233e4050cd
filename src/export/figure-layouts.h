/* The figures that can be exported. */
#pragma once

#include "export/figure.h"
#include "render/run-charts.h"

/* Takes ownership of @scene. */
RbpFigure *rbp_canvas_figure_new(RbpScene *scene);

/* The run's charts up to @last, in two columns. */
RbpFigure *rbp_charts_figure_new(RbpRun *run, RbpChartKind last, RbpChartAxes axes);

RbpFigure *rbp_tree_figure_new(RbpRun *run);

/* These take finished runs. */
RbpFigure *rbp_comparison_figure_new(const GPtrArray *runs);
RbpFigure *rbp_sweep_figure_new(const GPtrArray *runs);
