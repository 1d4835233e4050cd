/* Carries out a run. It always ends with a result that has a valid blanket. */
#pragma once

#include "run/job.h"

/* On the calling thread. @run must be new. */
void rbp_solve(RbpRun *run, RbpSetting setting);

/* On a worker thread. @callback is called once the run has its result, even if it was cancelled. */
void rbp_solve_async(RbpRun *run, RbpSetting setting, GAsyncReadyCallback callback, gpointer data);

/* The run that was passed in, valid during the callback. */
RbpRun *rbp_solve_finish(GAsyncResult *result);
