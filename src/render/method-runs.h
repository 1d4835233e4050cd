/* Paints the runs with which the lesson ends, at one round. */
#pragma once

#include "render/draw.h"

/* @runs are from rbp_method_runs_new(). With @are_compared it shows the prices of each, and else the master
 * and the prices of the first. A chart lies below. */
void rbp_method_runs_paint(cairo_t *cr, const GPtrArray *runs, gboolean are_compared, int round, RbpBox box,
                           const RbpTheme *theme);

/* The same in words, for a screen reader. The caller frees them. */
char *rbp_method_runs_describe(const GPtrArray *runs, gboolean are_compared, int round);
