/* Several methods on one problem and K. They run at once, each on one thread and timed by that thread's own
 * clock, so that waiting for a core does not count. */
#pragma once

#include "state/explorer.h"
#include "state/solver.h"

#define RBP_TYPE_COMPARISON (rbp_comparison_get_type())
G_DECLARE_FINAL_TYPE(RbpComparison, rbp_comparison, RBP, COMPARISON, RbpObservable)

#define RBP_MAX_ENTRIES 8

/* Has no entries at first. Problem and K are the explorer's. */
RbpComparison *rbp_comparison_new(RbpExplorer *explorer, RbpActivity *activity);

RbpPlayback *rbp_comparison_playback(RbpComparison *self);

guint rbp_comparison_count(RbpComparison *self);
const RbpOptions *rbp_comparison_options(RbpComparison *self, guint index);
RbpSolver *rbp_comparison_solver(RbpComparison *self, guint index);

/* Changes an entry, or adds one if @index is their count. It runs at once if the others are up to date. */
void rbp_comparison_set(RbpComparison *self, guint index, const RbpOptions *options);
void rbp_comparison_remove(RbpComparison *self, guint index);

void rbp_comparison_start(RbpComparison *self);
gboolean rbp_comparison_is_busy(RbpComparison *self);
gboolean rbp_comparison_has_started(RbpComparison *self);

/* Whether its runs are of another problem or K than the current ones. */
gboolean rbp_comparison_is_outdated(RbpComparison *self);

/* A new list of the runs, or of just those that have ended. A method that cannot obey the rules is left
 * out. */
GPtrArray *rbp_comparison_runs(RbpComparison *self, gboolean only_finished);
