/* Prices of a coarse grid's cells, carried over to a finer grid that has all of its edges. */
#pragma once

#include "model/grid.h"
#include "run/thread-pool.h"

/* Each coarse cell's total price goes first to the fine cells that gain, in proportion and up to their gain.
 * What is left is spread evenly. So a rectangle on the coarse grid keeps its price, and one that cuts through
 * coarse cells finds little worth there. Both arrays give the price of one pixel of each cell. */
void rbp_prices_spread(RbpThreadPool *pool, const RbpGrid *coarse, const double *prices, const RbpGrid *fine,
                       double *spread);

/* For each of the @count fine cells between @edges, the coarse cell that holds it. The caller frees the
 * array. */
int *rbp_cells_locate(const int *edges, int count, const int *coarse_edges);
