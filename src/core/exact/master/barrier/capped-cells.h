/* The barrier master's cells where rectangles may overlap. A cell may then be covered more than once, by an
 * excess t, and its price has a cap, below which it leaves a headroom w:
 *
 *   c + s - t = 1 + e·(π - r)      s·π = t·w = pixel target
 *
 * So D = 1 / (s/π + t/w + e). A cell with no headroom has a constant price, and D = 0. Base, slope and change
 * are absolute here, and not relative to the price. */
#pragma once

#include "exact/numeric/kernels.h"

/* @kernels, with those for cells replaced. */
RbpKernels rbp_capped_kernels(const RbpKernels *kernels);
