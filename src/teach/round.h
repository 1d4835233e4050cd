/* Solves a position's master and pricing, with the exact method's own code. */
#pragma once

#include "run/options.h"
#include "teach/position.h"

/* The method that plays as a learner does: one column a round, at the master's own prices. */
RbpOptions rbp_by_hand_options(int k);

/* Fills in the round of @position, and replaces its blanket if rounding finds a better one. */
gboolean rbp_round_solve(RbpPosition *position, GError **error);
