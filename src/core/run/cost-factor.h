/* Costs that only scale the error. Costs of 6 and 4 pose the same problem as 3 and 2, with every error twice
 * as great. If the rules leave no shape uncovered, the overflow cost is such a factor, and the uncovered cost
 * does not matter; likewise the other way round.
 *
 * A method solves the unscaled problem, which has the factor taken out, so its rounds do not depend on the
 * factor. The functions here turn what it reports into the units of the given problem. */
#pragma once

#include "run/frame.h"
#include "run/picture.h"

typedef struct {
  RbpProblem unscaled; /* shares the masks and pins of the given problem, and lasts as long */
  int factor;          /* each blanket's error is this many times its unscaled error */

  /* Where the uncovered cost does not matter, a degree of shape gains this much less than the factor times
   * its unscaled gain. Its price is lowered by as much, so that its worth is scaled by the factor. Only
   * required pixels are affected, whose prices may be negative. */
  int price_shift;
  gboolean applies; /* the unscaled problem has other costs than the given one */
} RbpCostFactor;

RbpCostFactor rbp_cost_factor_of(const RbpProblem *problem);

/* RBP_NO_BOUND stays as it is. */
RbpScore rbp_cost_factor_scale_bound(const RbpCostFactor *costs, RbpScore bound);

/* Changes @frame, and the prices of @picture unless that is NULL. */
void rbp_cost_factor_scale_frame(const RbpCostFactor *costs, RbpFrame *frame, RbpPicture *picture);
