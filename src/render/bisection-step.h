/* Paints a step of the bisection: the set that is opened, its halves, and the front of the queue. */
#pragma once

#include "render/pricing-painter.h"

/* The halves and the queue go in @beside. */
void rbp_bisection_step_paint(const RbpPricingPainter *painter, RbpBox beside);
