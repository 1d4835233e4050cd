/* Carries out a run. It always ends with a result that has a valid blanket. */
#pragma once

#include "run/job.h"

/* A new run without pictures, for one step of a sweep over K. It starts with the blanket of @earlier, the
 * step before or NULL, if that has few enough rectangles. So no method's error rises with K. */
RbpRun *rbp_sweep_step_new(const RbpProblem *problem, const RbpOptions *options, RbpRun *earlier);

/* On the calling thread. @run must be new. */
void rbp_solve(RbpRun *run, RbpSetting setting);

/* On a worker thread. @callback is called once the run has its result, even if it was cancelled. */
void rbp_solve_async(RbpRun *run, RbpSetting setting, GAsyncReadyCallback callback, gpointer data);

/* The run that was passed in, valid during the callback. */
RbpRun *rbp_solve_finish(GAsyncResult *result);
