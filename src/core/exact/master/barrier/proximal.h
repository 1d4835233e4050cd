/* Deep inside the shape a good price is close to its pixel's gain. The barrier master pulls prices there,
 * which keeps pricing from chasing their ripples. The pull fades with the barrier. */
#pragma once

#include "exact/numeric/kernels.h"
#include "model/decision.h"
#include "model/grid.h"

/* Sets each cell's resting price to that gain, and its strength of pull, which grows with its depth in the
 * shape. The strength is 0 off the shape, and under a rectangle that @decisions fix. */
void rbp_proximal_fill(const RbpGrid *grid, RbpDecisions decisions, const RbpCells *cells);

/* Moves each resting price toward the cell's price, so that an anchor @factor times as stiff pulls no harder.
 */
void rbp_proximal_slacken(const RbpGrid *grid, const RbpCells *cells, double factor);
