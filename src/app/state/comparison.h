/* The study of Side by Side: several methods on the open mask at the explorer's K, with their runs and one
 * playback. */
#pragma once

#include "state/explorer.h"
#include "state/study-runner.h"

#define RBP_TYPE_COMPARISON (rbp_comparison_get_type())
G_DECLARE_FINAL_TYPE(RbpComparison, rbp_comparison, RBP, COMPARISON, RbpObservable)

#define RBP_MAX_ENTRIES 8

/* Has no entries at first. */
RbpComparison *rbp_comparison_new(RbpExplorer *explorer, RbpActivity *activity);

RbpPlayback *rbp_comparison_playback(RbpComparison *self);

/* The RbpOptions of each entry. */
const GArray *rbp_comparison_methods(RbpComparison *self);

/* Changes an entry, or adds one if @index is their count. It runs at once if the others are up to date. */
void rbp_comparison_set(RbpComparison *self, guint index, const RbpOptions *options);
void rbp_comparison_remove(RbpComparison *self, guint index);

/* How an entry stands. Before the start it is waiting, and has no mask. */
RbpPlannedCase rbp_comparison_entry(RbpComparison *self, guint index);
void rbp_comparison_stop_entry(RbpComparison *self, guint index);

/* Runs every entry anew. */
void rbp_comparison_start(RbpComparison *self);
gboolean rbp_comparison_is_busy(RbpComparison *self);
gboolean rbp_comparison_has_started(RbpComparison *self);

/* Whether its runs are of another problem or K than the current ones. */
gboolean rbp_comparison_is_outdated(RbpComparison *self);

/* A new list of the runs, or of just those that have ended. */
GPtrArray *rbp_comparison_runs(RbpComparison *self, gboolean only_ended);

/* A new export of those that have ended. There must be one. */
RbpExport *rbp_comparison_export(RbpComparison *self);
