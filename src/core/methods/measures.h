/* What finished runs say when set side by side: across methods, or across K. */
#pragma once

#include "run/run.h"

#define RBP_GAP_LEVELS 4

/* 10, 3, 1 and 0: the gaps, in percent of the best error, whose times the paper reports. */
extern const int rbp_gap_levels[RBP_GAP_LEVELS];

/* The seconds until bound and best error were first within @percent; not a number if they never were. */
double rbp_measure_time_to_gap(RbpRun *run, double percent);

/* The root's bound, from column generation without branching. With the option full_lp it is the LP's value,
 * or not a number if the run ended before that was known. Not a number for a heuristic. */
double rbp_measure_lp_bound(RbpRun *run);

/* Whether that bound is known to be within RBP_LP_TOLERANCE of the LP's value. */
gboolean rbp_measure_lp_is_solved(RbpRun *run);

/* The paper's percent deviation from the best error; not a number if that is 0, or if there is no error. */
double rbp_measure_deviation(RbpScore error, RbpScore best);

/* The least error of the finished ones among @runs, or RBP_NO_ERROR. */
RbpScore rbp_measure_best_error(const GPtrArray *runs);

/* The greatest error that is at most @percent of that of covering nothing. */
RbpScore rbp_measure_max_error(const RbpProblem *problem, double percent);

/* The rest take finished runs on one problem, by ascending K, and answer with an index or -1. */

/* Where more rectangles stop paying: the point furthest below the straight line from the first blanket to the
 * last. */
int rbp_measure_knee(const GPtrArray *runs);

/* The first run whose error is at most @percent of that of covering nothing. */
int rbp_measure_fewest(const GPtrArray *runs, double percent);

/* By how many percent the error fell from K - 1; not a number if that K is missing or had error 0, or if
 * either has no blanket. */
double rbp_measure_change(const GPtrArray *runs, guint index);
