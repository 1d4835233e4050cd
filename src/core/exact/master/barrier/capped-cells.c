#include "exact/master/barrier/capped-cells.h"

static void linearise(const RbpCells *cells, int count, const double *coverage, double target,
                      double unit_proximal, double height, double *weights, double *prices) {
  const RbpCells c = *cells;
  for (int i = 0; i < count; i++) {
    if (c.headroom[i] > 0) {
      double slack = c.slack[i], price = c.price[i], excess = c.excess[i], headroom = c.headroom[i];
      double proximal = c.strength[i] * unit_proximal;
      float wanted = (float)(target / (slack * price) - 1),
            second = (float)(target / (excess * headroom) - 1);
      double residual = 1 + proximal * (price - c.centre_price[i]) - coverage[i] - slack + excess;
      c.wanted[i] = wanted;
      c.wanted[c.second + i] = second;
      c.slope[i] = price * headroom / (slack * headroom + (excess + proximal * headroom) * price);
      c.base[i] = c.slope[i] * (wanted * slack - second * excess - residual);
      weights[i] += height * c.slope[i];
      prices[i] += height * c.base[i];
    }
    prices[i] += height * c.price[i];
  }
}

static void direct(const RbpCells *cells, int count, const double *coverage_change, RbpSteps *lowest) {
  const RbpCells c = *cells;
  RbpSteps least = *lowest;
  for (int i = 0; i < count; i++)
    if (c.headroom[i] > 0) {
      c.change[i] = (float)(c.base[i] + c.slope[i] * coverage_change[i]);
      double of_price = c.change[i] / c.price[i], of_headroom = -c.change[i] / c.headroom[i];
      double primal = MIN(c.wanted[i] - of_price, c.wanted[c.second + i] - of_headroom),
             dual = MIN(of_price, of_headroom);
      least = (RbpSteps){MIN(least.primal, primal), MIN(least.dual, dual)};
    }
  *lowest = least;
}

/* The relative change to want of a @product, given that of its dual variable. */
static inline float corrected_change(double product, double wanted, double change, RbpSteps longer,
                                     double target) {
  double predicted = product * (1 + longer.primal * (wanted - change)) * (1 + longer.dual * change);
  return (float)(wanted + rbp_centrality_correction(predicted, target) / product);
}

static void correct(const RbpCells *cells, int count, RbpSteps longer, double target, double height,
                    float *corrected, double *prices) {
  const RbpCells c = *cells;
  for (int i = 0; i < count; i++) {
    if (c.headroom[i] > 0) {
      double wanted = c.wanted[i], second = c.wanted[c.second + i];
      corrected[i] =
          corrected_change(c.slack[i] * c.price[i], wanted, c.change[i] / c.price[i], longer, target);
      corrected[c.second + i] =
          corrected_change(c.excess[i] * c.headroom[i], second, -c.change[i] / c.headroom[i], longer, target);
      c.base[i] += c.slope[i] *
                   (c.slack[i] * (corrected[i] - wanted) - c.excess[i] * (corrected[c.second + i] - second));
      prices[i] += height * c.base[i];
    }
    prices[i] += height * c.price[i];
  }
}

static void advance(const RbpCells *cells, int count, RbpSteps steps) {
  const RbpCells c = *cells;
  for (int i = 0; i < count; i++)
    if (c.headroom[i] > 0) {
      c.slack[i] *= 1 + steps.primal * (c.wanted[i] - c.change[i] / c.price[i]);
      c.excess[i] *= 1 + steps.primal * (c.wanted[c.second + i] + c.change[i] / c.headroom[i]);
      c.price[i] += steps.dual * c.change[i];
      c.headroom[i] -= steps.dual * c.change[i];
    }
}

RbpKernels rbp_capped_kernels(const RbpKernels *kernels) {
  RbpKernels capped = *kernels;
  capped.linearise = linearise;
  capped.direct = direct;
  capped.correct = correct;
  capped.advance = advance;
  return capped;
}
