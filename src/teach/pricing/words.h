/* What a step of a pricing shows, in translated words, and the question that it asks about the next. */
#pragma once

#include "teach/pricing/steps.h"
#include "teach/prompt.h"

/* The caller frees these. */
char *rbp_pricing_title(const RbpPricingInput *input, RbpPricingKind kind);
char *rbp_pricing_tally(const RbpPricingSteps *steps, int index);
char *rbp_pricing_describe(const RbpPricingSteps *steps, int index);

/* That description, and then the question if there is one. */
RbpPrompt rbp_pricing_prompt(const RbpPricingSteps *steps, int index);
