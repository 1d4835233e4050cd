/* The translated words and the questions for the steps of a sweep. */
#pragma once

#include "teach/pricing/steps.h"
#include "teach/prompt.h"

/* How a decision changes the sweep. */
const char *rbp_sweep_effect(RbpDecisionKind kind);

void rbp_sweep_tell(GString *text, const RbpPricingSteps *steps, int index);

/* A prompt with no text if there is nothing to ask. */
RbpPrompt rbp_sweep_ask(const RbpPricingSteps *steps, int index);

/* The runs A, B and C that the learner chooses among, from left to right. Returns their number, which is 0 if
 * there is no choice. */
int rbp_sweep_guesses(const RbpPricingSteps *steps, RbpRect guesses[RBP_MAX_CHOICES]);
