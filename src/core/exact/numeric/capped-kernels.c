/* The kernels for the barrier master's cells where rectangles may overlap. A cell may then be covered more
 * than once, by an excess t, and its price has a cap, below which it leaves a headroom w:
 *
 *   c + s - t = 1 + e·(π - r)      s·π = t·w = pixel target
 *
 * So D = 1 / (s/π + t/w + e). Base, slope and change are absolute here, and not relative to the price.
 *
 * A cell with no headroom has a constant price, and D = 0. Its slack and excess are 1, and it divides by 1
 * in place of its price and headroom, so that the loops need no branch. */
#include "exact/numeric/kernels.h"

static void linearise(const RbpCells *cells, int count, const double *coverage, double target,
                      double unit_proximal, double height, double *weights, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double is_held = c.headroom[i] > 0 ? 0 : 1, is_free = 1 - is_held;
    double slack = c.slack[i], price = c.price[i] + is_held, excess = c.excess[i],
           headroom = c.headroom[i] + is_held;
    double proximal = c.strength[i] * unit_proximal, lower = slack * price, upper = excess * headroom;
    double denominator = slack * headroom + (excess + proximal * headroom) * price;
    double inverse = is_free / (lower * upper * denominator); /* one division serves for three */
    float wanted = (float)(target * upper * denominator * inverse - is_free);
    float second = (float)(target * lower * denominator * inverse - is_free);
    double slope = price * headroom * lower * upper * inverse;
    double residual = 1 + proximal * (price - c.centre_price[i]) - coverage[i] - slack + excess;
    double base = slope * (wanted * slack - second * excess - residual);
    c.wanted[i] = wanted;
    c.wanted[c.second + i] = second;
    c.slope[i] = slope;
    c.base[i] = base;
    weights[i] += height * slope;
    prices[i] += height * (c.price[i] + base);
  }
}

/* The relative changes that a cell's change makes in its price and its headroom. */
typedef struct {
  double price, headroom;
} Shares;

static inline Shares shares_of(double change, double price, double headroom) {
  double is_held = headroom > 0 ? 0 : 1, common = change / (price * headroom + is_held);
  return (Shares){common * headroom, -common * price};
}

static void direct(const RbpCells *cells, int count, const double *coverage_change, RbpSteps *lowest) {
  const RbpCells c = *cells;
  double primal = lowest->primal, dual = lowest->dual;
#pragma omp simd reduction(min : primal, dual)
  for (int i = 0; i < count; i++) {
    float change = (float)(c.base[i] + c.slope[i] * coverage_change[i]);
    double of_price = shares_of(change, c.price[i], c.headroom[i]).price,
           of_headroom = shares_of(change, c.price[i], c.headroom[i]).headroom;
    double of_slack = c.wanted[i] - of_price, of_excess = c.wanted[c.second + i] - of_headroom;
    double lesser_primal = MIN(of_slack, of_excess), lesser_dual = MIN(of_price, of_headroom);
    c.change[i] = change;
    primal = MIN(primal, lesser_primal);
    dual = MIN(dual, lesser_dual);
  }
  *lowest = (RbpSteps){primal, dual};
}

/* The relative change to want of a @product, given that of its dual variable. */
static inline float corrected_change(double product, double wanted, double change, RbpSteps longer,
                                     double target, double is_held) {
  double predicted = product * (1 + longer.primal * (wanted - change)) * (1 + longer.dual * change);
  return (float)(wanted + (1 - is_held) * rbp_centrality_correction(predicted, target) / (product + is_held));
}

static void correct(const RbpCells *cells, int count, RbpSteps longer, double target, double height,
                    float *corrected, double *prices) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double price = c.price[i], headroom = c.headroom[i], wanted = c.wanted[i],
           second = c.wanted[c.second + i];
    double is_held = headroom > 0 ? 0 : 1;
    float better = corrected_change(c.slack[i] * price, wanted, shares_of(c.change[i], price, headroom).price,
                                    longer, target, is_held);
    float better_second =
        corrected_change(c.excess[i] * headroom, second, shares_of(c.change[i], price, headroom).headroom,
                         longer, target, is_held);
    double base =
        c.base[i] + c.slope[i] * (c.slack[i] * (better - wanted) - c.excess[i] * (better_second - second));
    corrected[i] = better;
    corrected[c.second + i] = better_second;
    c.base[i] = base;
    prices[i] += height * (price + base);
  }
}

static void advance(const RbpCells *cells, int count, RbpSteps steps) {
  const RbpCells c = *cells;
#pragma omp simd
  for (int i = 0; i < count; i++) {
    double change = c.change[i], price = c.price[i], headroom = c.headroom[i];
    c.slack[i] *= 1 + steps.primal * (c.wanted[i] - shares_of(change, price, headroom).price);
    c.excess[i] *= 1 + steps.primal * (c.wanted[c.second + i] - shares_of(change, price, headroom).headroom);
    c.price[i] = price + steps.dual * change;
    c.headroom[i] = headroom - steps.dual * change;
  }
}

const RbpCellKernels G_PASTE(rbp_capped_kernels_, RBP_KERNELS) = {linearise, direct, correct, advance};
