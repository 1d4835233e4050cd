/* An attempt by hand as a run, which plays, saves and exports like any other; and the way back.
 *
 * On the way back its moves are played anew, so Undo reaches all of them, and a move that is not allowed
 * is reported with its round. */
#pragma once

#include "run/run.h"
#include "teach/position.h"

/* A new finished run, with a round for each master that led up to @position. Unless that is proved, its
 * status is cancelled. Its seconds are those of the LPs and the pricing, without the learner's. */
RbpRun *rbp_position_to_run(const RbpPosition *position);

/* Whether @run is finished, and made like such a run. */
gboolean rbp_run_is_attempt(RbpRun *run);

/* Plays the moves of an attempt again, so that nothing rests on the run's own numbers. It solves LPs, so it
 * is not for the main thread. Fails, naming the round, if a move is not allowed. */
RbpPosition *rbp_position_from_run(RbpRun *run, GError **error);
