/* Carries out a run. It always ends with a result that has a valid blanket. */
#pragma once

#include "run/job.h"

/* A new run without pictures, for one step of a sweep over K. It starts with the blanket of @earlier, the
 * step before or NULL, if that has few enough rectangles. So no method's error rises with K. */
RbpRun *rbp_sweep_step_new(const RbpProblem *problem, const RbpOptions *options, RbpRun *earlier);

/* On the calling thread. @run must be new. */
void rbp_solve(RbpRun *run, RbpSolveContext context);

/* How a caller follows the runs that it waits for, and cancels them. */
typedef struct {
  gboolean (*poll)(RbpRun *run, gpointer data); /* about 50 times a second; it returns FALSE to cancel */
  gpointer data;
  /* Whether to solve on the calling thread if no other can be started. The library must not: GLPK keeps its
   * state for each thread, and recovering from an error frees all of it, the host's problems included. */
  gboolean may_use_caller;

  gboolean is_cancelled; /* once this is set, every later run ends at once */
  gboolean lacks_thread; /* it was cancelled because no thread could be started */
} RbpMonitor;

/* Solves the new @run on a worker thread, and waits for it. @earlier is as in RbpSolveContext. Unless
 * @max_error is NULL, the run ends as soon as its blanket or its bound shows whether that error can be
 * reached. */
void rbp_solve_monitored(RbpRun *run, RbpRun *earlier, const RbpScore *max_error, RbpMonitor *monitor);
