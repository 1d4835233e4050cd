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
  double roundoff;       /* no sum of worths is off by more through rounding */
  gboolean keeps_copies; /* candidates may be much like better ones */
} RbpPricing;

typedef struct RbpPricer RbpPricer;
struct RbpPricer {
  /* Fills @candidates with at most limit distinct allowed rectangles worth more than the threshold, best
   * first. If any exists, the first is the best of all. @ceiling gets its worth; otherwise it gets a number
   * from 0 to the threshold that no allowed rectangle exceeds. FALSE, with nothing proved, if the work
   * stopped. */
  gboolean (*price)(RbpPricer *pricer, const RbpPricing *pricing, GArray *candidates, double *ceiling);

  void (*free)(RbpPricer *pricer);
};

/* Each returns NULL after failing. The grid is not empty. */
RbpPricer *rbp_sweep_pricer_new(RbpControl *control, const RbpGrid *grid);

/* What that gives under listed sizes, and under limits on size where the frame cuts snapped cells short. */
RbpPricer *rbp_listed_size_pricer_new(RbpControl *control, const RbpGrid *grid);
RbpPricer *rbp_short_cell_pricer_new(RbpControl *control, const RbpGrid *grid);

RbpPricer *rbp_bisection_pricer_new(RbpControl *control, const RbpGrid *grid, int enumeration);

/* Sorts @candidates best first, and keeps the first @limit distinct ones. */
void rbp_candidates_keep_best(GArray *candidates, int limit);

/* A new empty list of candidates for each worker of @pool. */
GPtrArray *rbp_candidate_lists_new(const RbpThreadPool *pool);

/* Empties @lists into @candidates, keeping the best and leaving out those that are much like a better one.
 * Returns the ceiling that price() reports. */
double rbp_candidate_lists_merge(GPtrArray *lists, const RbpPricing *pricing, GArray *candidates);

/* Whether the intersection over union of @rect and one of @count candidates is at least @share. */
gboolean rbp_candidates_resemble(const RbpOffer *candidates, int count, RbpRect rect, double share);
