/* An attempt by hand as a run, which plays, saves and exports like any other. */
#pragma once

#include "run/run.h"
#include "teach/position.h"

/* A new finished run, with a round for each master that led up to @position. Unless that is proved, its
 * status is cancelled. Its seconds are those of the LPs and the pricing, without the learner's. */
RbpRun *rbp_position_to_run(const RbpPosition *position);
