/* Pricing: finding the rectangles that are worth the most at the master's prices.
 *
 * A cell's worth is its gain less its price, and a rectangle's is the sum over its cells. One that is worth
 * more than μ, the price of a rectangle, would improve the master. */
#pragma once

#include "model/grid.h"
#include "run/control.h"

typedef struct {
  RbpRect rect;
  double worth;
} RbpOffer;

typedef struct {
  const double *worth; /* of each cell */
  RbpDecisions decisions;
  double threshold; /* not negative */
  int limit;
  double noise; /* no sum of worths is off by more through rounding */
} RbpPricing;

typedef struct RbpPricer RbpPricer;
struct RbpPricer {
  /* Fills @offers with at most limit distinct allowed rectangles worth more than the threshold, best first.
   * If any exists, the first is the best of all. @ceiling gets its worth; otherwise it gets a number from 0
   * to the threshold that no allowed rectangle exceeds. FALSE, with nothing proved, if the work stopped. */
  gboolean (*price)(RbpPricer *pricer, const RbpPricing *pricing, GArray *offers, double *ceiling);

  void (*free)(RbpPricer *pricer);
};

/* Each returns NULL after failing. The grid is not empty. */
RbpPricer *rbp_sweep_pricer_new(RbpControl *control, const RbpGrid *grid);
RbpPricer *rbp_window_pricer_new(RbpControl *control, const RbpGrid *grid); /* for limits on size */
RbpPricer *rbp_bisection_pricer_new(RbpControl *control, const RbpGrid *grid, int enumeration);

/* Sorts @offers best first, and keeps the first @limit distinct ones. */
void rbp_offers_keep_best(GArray *offers, int limit);

/* A new empty list of offers for each worker of @pool. */
GPtrArray *rbp_offer_lists_new(const RbpThreadPool *pool);

/* Empties @lists into @offers, keeping the best and leaving out those that are much like a better one.
 * Returns the ceiling that price() reports. */
double rbp_offer_lists_merge(GPtrArray *lists, const RbpPricing *pricing, GArray *offers);

/* Whether @rect shares at least @share of their union with one of @count offers. */
gboolean rbp_offers_resemble(const RbpOffer *offers, int count, RbpRect rect, double share);
