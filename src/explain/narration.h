/* What happened in a round and why it matters, in a sentence or two made from its numbers. */
#pragma once

#include "explain/playback-position.h"
#include "run/run.h"

/* The last beat tells of the whole round. Translated. The caller frees it. */
char *rbp_narrate(RbpRun *run, RbpPlaybackPosition position);

/* The arithmetic of the bound at a round's prices; NULL if they prove none. Translated. The caller frees it.
 */
char *rbp_narrate_bound(RbpRun *run, int round);

/* Whether the round's stabilised prices brought no column, though the node was not settled. */
gboolean rbp_round_is_misprice(RbpRun *run, const RbpFrame *frame);

/* Whether the master's optimum rose within a node. It does so only if the master started again. */
gboolean rbp_round_restarts_master(RbpRun *run, const RbpFrame *frame);
