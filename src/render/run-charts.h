/* The charts of one run. */
#pragma once

#include "render/chart.h"
#include "run/run.h"

typedef enum {
  RBP_CHART_OBJECTIVE,
  RBP_CHART_COLUMNS, /* or a heuristic's rectangles */
  RBP_CHART_PRICING_TIME,
  RBP_CHART_LP_TIME,
  RBP_CHART_TEMPERATURE,
  RBP_CHART_MULTIPLIERS,
  RBP_CHART_VIOLATIONS,
  RBP_CHART_KINDS,
} RbpChartKind;

typedef struct {
  gboolean by_seconds; /* against the solver's time, and not the round */
  gboolean is_linear;  /* errors on a linear scale, and not one that is stretched around the best */
  gboolean has_loose;  /* a curve of a barrier master's loose point, beside its optimum */
} RbpChartAxes;

/* Whether the run's method has such a quantity. FALSE until the run has a round. */
gboolean rbp_run_has_chart(RbpRun *run, RbpChartKind kind);

/* The run must have a round. */
RbpChart *rbp_run_chart_new(RbpRun *run, RbpChartKind kind, RbpChartAxes axes, const RbpTheme *theme);

/* The x of a round in such a chart, and the round nearest to an x. */
double rbp_run_chart_x(RbpRun *run, int round, gboolean by_seconds);
int rbp_run_chart_round(RbpRun *run, double x, gboolean by_seconds);
