/* The figures that can be exported. */
#pragma once

#include "export/figure.h"
#include "render/run-charts.h"

/* Takes @scene. */
RbpFigure *rbp_layout_canvas(RbpScene *scene);

/* The run's charts up to @last, in two columns. */
RbpFigure *rbp_layout_charts(RbpRun *run, RbpChartKind last, RbpChartAxes axes);

RbpFigure *rbp_layout_tree(RbpRun *run);

/* These take finished runs. */
RbpFigure *rbp_layout_comparison(const GPtrArray *runs);
RbpFigure *rbp_layout_sweep(const GPtrArray *runs);
