/* The barrier master's proximal term: a quadratic penalty on the distance of each price from a centre. Deep
 * inside the shape a good price is close to its pixel's gain, so the term keeps it there, and pricing does
 * not react to small fluctuations. The term vanishes with the duality gap. */
#pragma once

#include "exact/numeric/kernels.h"
#include "model/decision.h"
#include "model/grid.h"

/* Sets each cell's centre to its gain per pixel, and its strength, which grows with its depth in the shape.
 * The strength is 0 off the shape, under a rectangle that @decisions fix, and on a cell that they cover. */
void rbp_proximal_fill(const RbpGrid *grid, RbpDecisions decisions, const RbpCells *cells);

/* Moves each centre toward the cell's price, so that a term @factor times as heavy has the same gradient. */
void rbp_proximal_recentre(const RbpGrid *grid, const RbpCells *cells, double factor);
