/* Deep inside the shape a good price is close to 1, a pixel's gain. The barrier master pulls prices there,
 * which keeps pricing from chasing their ripples. The pull fades with the barrier. */
#pragma once

#include "model/decision.h"
#include "model/grid.h"

/* Writes each cell's strength of pull, which grows with its depth in the shape. It is 0 off the shape, and
 * under a rectangle that @decisions fix. */
void rbp_anchor_fill(const RbpGrid *grid, RbpDecisions decisions, float *anchor);
