/* Arithmetic on prices, which are given for one pixel of each cell of a grid. */
#pragma once

#include "exact/pricing/pricer.h"

/* The price of all the pixels in @rect. */
double rbp_price_of(const RbpGrid *grid, const double *prices, RbpRect rect);

/* Fills in each cell's worth, and returns Σ π. A price that is negative or not a number counts as 0. */
double rbp_prices_to_worth(const RbpGrid *grid, const double *prices, double *worth);

/* For a grid whose rectangles may overlap. Copies @prices to @capped, each at most what its pixel adds if
 * bare, and just that under a rectangle that @decisions fix. */
void rbp_prices_cap(const RbpGrid *grid, RbpDecisions decisions, const double *prices, double *capped);

/* Makes every rectangle with a blocked cell worth 0 at most, and leaves the others' worth alone. Returns the
 * sum of the penalties. */
double rbp_worth_penalise_blocked(const RbpGrid *grid, double *worth);

/* Raises the prices under each of @candidates in turn, in proportion, until it is worth no more than
 * @rectangle_price. Prices that have caps move toward those. */
void rbp_prices_repair(const RbpGrid *grid, double *prices, const GArray *candidates, double rectangle_price);
