/* What finished runs say when set side by side: across methods, or across K. */
#pragma once

#include "run/run.h"

/* The paper's percent deviation from the best error; not a number if that is 0, or if there is no error. */
double rbp_measure_deviation(RbpScore error, RbpScore best);

/* The first of the finished @runs that has the least error, or NULL. */
RbpRun *rbp_measure_best(const GPtrArray *runs);

/* The greatest error that is at most @percent of @empty_error, the error of covering nothing. */
RbpScore rbp_measure_max_error(RbpScore empty_error, double percent);

/* The rest take finished runs on one problem, by ascending K, and answer with an index or -1. */

/* The knee, where more rectangles begin to help less: the point furthest below the straight line from the
 * first blanket to the last. */
int rbp_measure_knee(const GPtrArray *runs);

/* The first run whose error is at most @percent of the error of covering nothing. */
int rbp_measure_fewest(const GPtrArray *runs, double percent);

/* By how many percent the error fell from K - 1; not a number if that K is missing or had error 0, or if
 * either has no blanket. */
double rbp_measure_change(const GPtrArray *runs, guint index);
