/* The charts of several runs. */
#pragma once

#include "render/chart.h"
#include "run/run.h"

/* A method's own colour. Further runs of one method among @runs get shades of it. */
RbpColour rbp_comparison_colour(const GPtrArray *runs, guint index, const RbpTheme *theme);

/* Best error and bound against time, for runs that may still be going. */
RbpChart *rbp_comparison_chart_new(const GPtrArray *runs, const RbpTheme *theme);

typedef enum { RBP_SWEEP_ERROR, RBP_SWEEP_TIMES, RBP_SWEEP_CHANGE, RBP_SWEEP_CHARTS } RbpSweepChart;

/* Against K, for finished runs by ascending K. */
RbpChart *rbp_sweep_chart_new(const GPtrArray *runs, RbpSweepChart kind, const RbpTheme *theme);
