/* The chart of several runs on one problem and K. */
#pragma once

#include "render/chart.h"
#include "run/run.h"

/* A method's own colour. Further runs of one method among @runs get shades of it. */
RbpColour rbp_comparison_colour(const GPtrArray *runs, guint index, const RbpTheme *theme);

/* Best error and bound against time, for runs that may still be going. */
RbpChart *rbp_comparison_chart_new(const GPtrArray *runs, const RbpTheme *theme);
