/* Paints a step of the sweep: its band of rows, its strip of column sums, and its running sum. */
#pragma once

#include "render/pricing-painter.h"

/* The strip and the running sum go in @below, in line with the columns of the prices. */
void rbp_sweep_step_paint(const RbpPricingPainter *painter, RbpBox below);
