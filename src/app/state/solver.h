/* Runs one run at a time in the background. It emits "changed" now and then while the run makes progress, and
 * when it ends. A run that was replaced is cancelled, and the next starts only once its thread is done. */
#pragma once

#include "run/job.h"
#include "state/activity.h"

#define RBP_TYPE_SOLVER (rbp_solver_get_type())
G_DECLARE_FINAL_TYPE(RbpSolver, rbp_solver, RBP, SOLVER, RbpObservable)

/* Dropping the last reference cancels its run. */
RbpSolver *rbp_solver_new(RbpActivity *activity);

/* Makes @run the current one, and solves it unless it has a result. Either run may be NULL. */
void rbp_solver_set_run(RbpSolver *self, RbpRun *run, RbpRun *earlier);

/* NULL if there is none. */
RbpRun *rbp_solver_run(RbpSolver *self);

/* Whether the end of the current run is yet to be announced. */
gboolean rbp_solver_is_busy(RbpSolver *self);

/* The current run ends soon, with its best blanket. */
void rbp_solver_stop(RbpSolver *self);
