#include "exact/kernels.h"

#ifndef RBP_KERNELS
#define RBP_KERNELS portable
#endif

static void sweep(const double *restrict top, const double *restrict bottoms, int length,
                  double *restrict best) {
  double most[RBP_SWEEP_LANES] = {0}, lowest[RBP_SWEEP_LANES] = {0};
  for (int x = 1; x < length; x++) {
    const double *bottom = bottoms + (gsize)x * RBP_SWEEP_LANES;
#pragma omp simd
    for (int lane = 0; lane < RBP_SWEEP_LANES; lane++) {
      double prefix = bottom[lane] - top[x], sum = prefix - lowest[lane];
      most[lane] = most[lane] > sum ? most[lane] : sum;
      lowest[lane] = lowest[lane] < prefix ? lowest[lane] : prefix;
    }
  }
  for (int lane = 0; lane < RBP_SWEEP_LANES; lane++)
    best[lane] = most[lane];
}

static void linearise(const RbpCells *cells, int count, const double *coverage, double target, double height,
                      double *weights, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double slack = c.slack[i], price = c.price[i], pull = c.anchor[i] * target;
    double product = slack * price, stiffness = slack + pull * price;
    double inverse = 1 / (product * stiffness); /* one division serves for two */
    double slope = product * inverse;
    float wanted = (float)(target * stiffness * inverse - 1);
    double residual = 1 + pull * (price - 1) - coverage[i] - slack;
    double base = slope * (wanted * slack - residual);
    c.wanted[i] = wanted;
    c.slope[i] = slope;
    c.base[i] = base;
    weights[i] += height * price * slope;
    prices[i] += height * price * (1 + base);
  }
}

static void direct(const RbpCells *cells, int count, const double *coverage_change, RbpSteps *lowest) {
  const RbpCells c = *cells;
  float primal = 0, dual = 0;
#pragma omp simd reduction(min : primal, dual)
  for (int i = 0; i < count; i++) {
    float change = (float)(c.base[i] + c.slope[i] * coverage_change[i]), of_slack = c.wanted[i] - change;
    c.change[i] = change;
    primal = primal < of_slack ? primal : of_slack;
    dual = dual < change ? dual : change;
  }
  lowest->primal = MIN(lowest->primal, primal);
  lowest->dual = MIN(lowest->dual, dual);
}

static void correct(const RbpCells *cells, int count, RbpSteps bold, double target, double height,
                    float *corrected, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double product = c.slack[i] * c.price[i], wanted = c.wanted[i], change = c.change[i];
    double trial = product * (1 + bold.primal * (wanted - change)) * (1 + bold.dual * change);
    float better = (float)(wanted + rbp_centrality_correction(trial, target) / product);
    double base = c.base[i] + c.slope[i] * c.slack[i] * (better - wanted);
    corrected[i] = better;
    c.base[i] = base;
    prices[i] += height * c.price[i] * (1 + base);
  }
}

static void advance(const RbpCells *cells, int count, RbpSteps steps) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    c.slack[i] *= 1 + steps.primal * (c.wanted[i] - c.change[i]);
    c.price[i] *= 1 + steps.dual * c.change[i];
  }
}

const RbpKernels G_PASTE(rbp_kernels_, RBP_KERNELS) = {
    G_STRINGIFY(RBP_KERNELS), sweep, linearise, direct, correct, advance};
