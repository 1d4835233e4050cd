/* All of a problem but its mask, as the member "rules" of a saved run's header or of a mask's note. */
#pragma once

#include "io/saved/line-reader.h"

JsonObject *rbp_stored_rules_to_json(const RbpProblem *problem);

/* Whether they have overlap, sizes, snapping, padding or "fewest". Earlier releases would call those damaged,
 * so a file that holds them gets a later version. */
gboolean rbp_stored_rules_need_later_version(const RbpRules *rules);

/* A new problem of @mask and the rules on the current line. NULL after a fault. A rule of an unknown name is
 * one. */
RbpProblem *rbp_stored_rules_read(RbpLineReader *lines, const RbpMask *mask);
