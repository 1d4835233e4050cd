/* The translated words and the questions for the steps of a bisection. */
#pragma once

#include "teach/pricing/steps.h"
#include "teach/prompt.h"

/* How a decision changes the bisection. */
const char *rbp_bisection_effect(RbpDecisionKind kind);

void rbp_bisection_tell(GString *text, const RbpPricingSteps *steps, int index);

/* A prompt with no text if there is nothing to ask. */
RbpPrompt rbp_bisection_ask(const RbpPricingSteps *steps, int index);
