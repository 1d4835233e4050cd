/* The optimum of each round's master: the objective that a textbook would plot.
 *
 * The barrier master stops at a loose point, whose objective may rise from round to round. For those who
 * look, this solves the same LP again with the simplex master, from the columns in the run's pictures, and
 * stores the optimum and its weights in the run. No bound and no blanket depends on it. */
#pragma once

#include "run/run.h"

#include <gio/gio.h>

/* It is quickest on ascending rounds. Only the thread that made it may use it, and no solver may be at work
 * on that thread, since they would share GLPK's state. */
typedef struct RbpMasterOptima RbpMasterOptima;

/* @run may still be going. @cancellable may be NULL. */
RbpMasterOptima *rbp_master_optima_new(RbpRun *run, GCancellable *cancellable);
void rbp_master_optima_free(RbpMasterOptima *optima);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpMasterOptima, rbp_master_optima_free)

/* Settles the optimum of @round if it is pending, unless this is cancelled first. */
void rbp_master_optima_solve(RbpMasterOptima *optima, int round);

/* The same for the rounds from @first to @last, on the calling thread. */
void rbp_solve_master_optima(RbpRun *run, int first, int last, GCancellable *cancellable);
