/* Carries out a pricing, and keeps its steps. */
#pragma once

#include "teach/pricing/steps.h"

/* It may take seconds. @band is in pixels, and only its rows count. If it is empty, the sweep chooses one
 * that has much to show. NULL if it is cancelled, or if memory is short. */
RbpPricingSteps *rbp_pricing_search(const RbpPricingInput *input, RbpPricingKind kind, RbpRect band,
                                    GCancellable *cancellable, GError **error);
