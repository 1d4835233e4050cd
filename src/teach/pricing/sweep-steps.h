/* The sweep, one band of rows at a time. The solver's own sweep finds the same worth, but scans many bands at
 * once and skips most, which leaves nothing to follow. */
#pragma once

#include "teach/pricing/steps.h"

/* Appends the steps between the start and the end. @band is as for rbp_pricing_search(). */
void rbp_sweep_steps_add(RbpPricingSteps *steps, RbpRect band, RbpControl *control);

/* One column of a band. */
static inline RbpRect rbp_band_column(RbpRect band, int column) {
  return (RbpRect){column, band.top, column + 1, band.bottom};
}

/* The running sum of a band, as a new array. For each column it has the best allowed run that ends there, or
 * an empty one if none is worth more than 0. */
RbpOffer *rbp_band_scan(const RbpPricingSteps *steps, RbpRect band);

/* The first of the best among @count such runs. */
RbpOffer rbp_best_run(const RbpOffer *runs, int count);

/* The best run of a band, whether or not it is allowed: Kadane's scan. */
RbpOffer rbp_band_scan_freely(const RbpPricingSteps *steps, RbpRect band);
