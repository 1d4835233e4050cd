/* The runs with which the lesson ends: one mask solved by the textbook's method, with smoothing, and by bp.
 */
#pragma once

#include "run/run.h"

#include <gio/gio.h>

/* The example that they solve, once it is scaled down. */
#define RBP_METHOD_RUNS_EXAMPLE "dancer"

typedef enum { RBP_RUN_TEXTBOOK, RBP_RUN_SMOOTHED, RBP_RUN_INTERIOR, RBP_METHOD_RUNS } RbpMethodRun;

/* A new list of the finished runs, with their masters' optima. It takes a fraction of a second, and uses
 * GLPK. */
GPtrArray *rbp_method_runs_new(const RbpMask *example, GCancellable *cancellable);

/* Translated. */
const char *rbp_method_run_title(RbpMethodRun which);

/* By how much the prices of all pixels together differ from those of the round before. 0 for the first. */
double rbp_price_movement(RbpRun *run, int round);

/* The median of that over the rounds after the first. */
double rbp_median_price_movement(RbpRun *run);
