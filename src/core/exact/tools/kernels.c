#include "exact/tools/kernels.h"

#include <string.h>

#ifndef RBP_KERNELS
#define RBP_KERNELS portable
#endif

/* The lanes that are scanned together: as many as keep the running values in registers. */
#if defined(__AVX512F__)
#define PART 32
#elif defined(__AVX2__)
#define PART 16
#else
#define PART 8
#endif

static void sweep(const double *restrict top, const double *restrict bottoms, int length,
                  double *restrict best) {
  for (int part = 0; part < RBP_SWEEP_LANES; part += PART) {
    double most[PART] = {0}, lowest[PART] = {0};
    for (int x = 1; x < length; x++) {
      const double *bottom = bottoms + (gsize)x * RBP_SWEEP_LANES + part;
#pragma omp simd
      for (int lane = 0; lane < PART; lane++) {
        double prefix = bottom[lane] - top[x], sum = prefix - lowest[lane];
        most[lane] = most[lane] > sum ? most[lane] : sum;
        lowest[lane] = lowest[lane] < prefix ? lowest[lane] : prefix;
      }
    }
    memcpy(best + part, most, sizeof most);
  }
}

static void sweep_piece(const double *restrict top, const double *restrict bottoms, int first, int end,
                        RbpPiece *piece) {
  for (int part = 0; part < RBP_SWEEP_LANES; part += PART) {
    double most[PART] = {0}, lowest[PART], highest[PART];
    for (int lane = 0; lane < PART; lane++)
      lowest[lane] = highest[lane] = bottoms[(gsize)first * RBP_SWEEP_LANES + part + lane] - top[first];
    for (int x = first + 1; x < end; x++) {
      const double *bottom = bottoms + (gsize)x * RBP_SWEEP_LANES + part;
#pragma omp simd
      for (int lane = 0; lane < PART; lane++) {
        double prefix = bottom[lane] - top[x], sum = prefix - lowest[lane];
        most[lane] = most[lane] > sum ? most[lane] : sum;
        lowest[lane] = lowest[lane] < prefix ? lowest[lane] : prefix;
        highest[lane] = highest[lane] > prefix ? highest[lane] : prefix;
      }
    }
    memcpy(piece->best + part, most, sizeof most);
    memcpy(piece->low + part, lowest, sizeof lowest);
    memcpy(piece->high + part, highest, sizeof highest);
  }
}

static void linearise(const RbpCells *cells, int count, const double *coverage, double target,
                      double unit_pull, double height, double *weights, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double slack = c.slack[i], price = c.price[i], pull = c.anchor[i] * unit_pull;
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

static void raise_all(double *values, int count, double amount) {
#pragma omp simd
  for (int i = 0; i < count; i++)
    values[i] += amount;
}

static double highest_of(const double *values, int count, double least) {
#pragma omp simd reduction(max : least)
  for (int i = 0; i < count; i++)
    least = least > values[i] ? least : values[i];
  return least;
}

const RbpKernels G_PASTE(rbp_kernels_, RBP_KERNELS) = {
    G_STRINGIFY(RBP_KERNELS), sweep, sweep_piece, linearise, direct, correct, advance, raise_all, highest_of};
