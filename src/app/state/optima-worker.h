/* Finds the optima of a run's masters in the background. It emits "changed" now and then as they come in. */
#pragma once

#include "run/run.h"
#include "state/observable.h"

#define RBP_TYPE_OPTIMA_WORKER (rbp_optima_worker_get_type())
G_DECLARE_FINAL_TYPE(RbpOptimaWorker, rbp_optima_worker, RBP, OPTIMA_WORKER, RbpObservable)

/* Dropping the last reference cancels its work. */
RbpOptimaWorker *rbp_optima_worker_new(void);

/* Works on round @shown of @run, and then on those up to @last, in order. With no @run it stops. */
void rbp_optima_worker_follow(RbpOptimaWorker *self, RbpRun *run, int shown, int last);
