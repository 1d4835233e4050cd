/* All of a problem but its mask, as the member "rules" of a saved run's header or of a mask's note. */
#pragma once

#include "io/saved/line-reader.h"

JsonObject *rbp_stored_rules_to_json(const RbpProblem *problem);

/* A new problem of @mask and the rules on the current line. NULL after a fault. A rule of an unknown name is
 * one. */
RbpProblem *rbp_stored_rules_read(RbpLineReader *lines, const RbpMask *mask);
