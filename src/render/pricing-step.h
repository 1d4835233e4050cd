/* Paints one step of a pricing, for the window and for slides alike. */
#pragma once

#include "render/viewport.h"
#include "teach/pricing/steps.h"

/* Where the mask lies when a step is painted in @box. */
RbpViewport rbp_pricing_step_view(const RbpPricingSteps *steps, RbpBox box, const RbpTheme *theme);

void rbp_pricing_step_paint(cairo_t *cr, const RbpPricingSteps *steps, int index, RbpBox box,
                            const RbpTheme *theme);
