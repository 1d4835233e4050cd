/* Copies of a generator's latest round, in pixel coordinates: to show, and to start another master from. */
#pragma once

#include "exact/generation.h"

/* Adds the round to the run as a frame, with a picture if the run keeps them. */
void rbp_snapshot_record(const RbpGenerator *generator, const RbpNodeState *node);

/* The caller sets its gap. */
RbpWarmStart *rbp_snapshot_warm_start(const RbpGenerator *generator, gboolean with_prices);
