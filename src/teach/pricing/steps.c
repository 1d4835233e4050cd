#include "teach/pricing/steps.h"

RbpPricingSteps *rbp_pricing_steps_new(const RbpPricingSteps *parts) {
  return g_atomic_rc_box_dup(sizeof *parts, (RbpPricingSteps *)parts);
}

RbpPricingSteps *rbp_pricing_steps_ref(const RbpPricingSteps *steps) {
  return g_atomic_rc_box_acquire((RbpPricingSteps *)steps);
}

static void steps_clear(gpointer data) {
  RbpPricingSteps *steps = data;
  rbp_pricing_input_unref(steps->input);
  rbp_grid_free(steps->grid);
  g_array_unref(steps->decisions);
  g_array_unref(steps->steps);
  g_free(steps->worth.sums);
  g_free(steps->positive.sums);
  g_free(steps->negative.sums);
}

void rbp_pricing_steps_unref(RbpPricingSteps *steps) {
  g_atomic_rc_box_release_full(steps, steps_clear);
}
