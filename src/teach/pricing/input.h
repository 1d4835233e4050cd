/* One pricing problem, as a round of a run or a position by hand poses it. Immutable and reference-counted.
 */
#pragma once

#include "run/run.h"
#include "teach/position.h"

typedef struct {
  RbpProblem *problem;
  RbpPicture *picture; /* its prices, the master's columns, and those that the solver found */
  GArray *decisions;   /* RbpDecision, in pixels */
  double rectangle_price;
  gboolean is_stabilised;
  int round; /* 0 for a position */
} RbpPricingInput;

/* That of @round or, if its picture was thinned away, of the nearest round before. NULL if it has no prices.
 */
RbpPricingInput *rbp_pricing_input_of_round(RbpRun *run, int round);

/* NULL if the node has no rectangle left to choose. */
RbpPricingInput *rbp_pricing_input_of_position(const RbpPosition *position);

RbpPricingInput *rbp_pricing_input_ref(const RbpPricingInput *input);
void rbp_pricing_input_unref(RbpPricingInput *input);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpPricingInput, rbp_pricing_input_unref)
