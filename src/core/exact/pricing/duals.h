/* From the master's prices to new columns and a bound.
 *
 * For any prices π ≥ 0, no blanket gains more than
 *
 *   Σ π_p + K · max(0, the most that an allowed rectangle is worth)
 *
 * since a blanket's gain is its rectangles' worth plus the prices of the cells under them, each cell counted
 * at most once. Where rectangles may overlap, it holds if no price is above what its pixel adds if bare: a
 * second rectangle on a pixel is then worth no less than it gains.
 *
 * Where rectangles are counted, a blanket must earn every bonus. So its rectangles are together worth at
 * least the bonuses less Σ π, and there are at least that ÷ the most that one is worth.
 *
 * Every bound in the program comes from these formulas and a completed pricing. */
#pragma once

#include "exact/master/master.h"
#include "exact/pricing/pricer.h"
#include "run/run.h"

typedef struct RbpDuals RbpDuals;

/* Belongs to the RbpDuals, and lasts until the next pricing. */
typedef struct {
  double max_gain;       /* the bound above, with an allowance for rounding errors */
  const GArray *columns; /* RbpRect: new to the master, and improving at its prices; the best first */
  const double *prices;  /* the last that were tried: smoothed, or the master's own */
  double rectangle_price;
  double best_profit; /* the first column's worth less rectangle_price; with no column, a bound on all */
  double price_total, best_worth; /* Σ π, and what no allowed rectangle's worth exceeds, at those prices */
  int misprices;
  double
      shortfall; /* max_gain less (Σ π + K·μ), with μ less any fee; it is 0 if no rectangle makes a profit */
} RbpPriced;

/* NULL after failing. The options choose the pricer, the smoothing and the most columns a round. */
RbpDuals *rbp_duals_new(RbpControl *control, const RbpGrid *grid, const RbpOptions *options);
void rbp_duals_free(RbpDuals *duals);

/* Forgets the best prices, which belong to one node. */
void rbp_duals_reset(RbpDuals *duals);

/* No columns means that none improves the master. FALSE, with nothing proved, if the work stopped. */
gboolean rbp_duals_price(RbpDuals *duals, const RbpSubproblem *subproblem, const RbpSolution *solution,
                         RbpPriced *priced);

/* Offers @run the prices that have given the best bound since the reset. */
void rbp_duals_offer_certificate(const RbpDuals *duals, const RbpSubproblem *subproblem, RbpRun *run,
                                 int node);
