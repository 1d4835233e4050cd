#include "run/cost-factor.h"

static int common_divisor(int a, int b) {
  return b == 0 ? a : common_divisor(b, a % b);
}

RbpCostFactor rbp_cost_factor_of(const RbpProblem *problem) {
  int uncovered = MAX(problem->rules.uncovered_cost, 1), overflow = MAX(problem->rules.overflow_cost, 1);
  RbpCostFactor costs = {*problem, .factor = 1};
  if ((uncovered == 1 && overflow == 1) || problem->rules.fewest)
    return costs;
  gboolean may_uncover = FALSE, may_overflow = FALSE;
  for (gsize at = 0; at < rbp_mask_size(problem->mask) && !(may_uncover && may_overflow); at++) {
    RbpPixelCosts pixel = rbp_problem_pixel(problem, at);
    may_uncover |= pixel.shape > 0 && !pixel.required;
    may_overflow |= pixel.background > 0 && !pixel.forbidden;
  }
  costs.factor = MAX(1, common_divisor(may_uncover ? uncovered : 0, may_overflow ? overflow : 0));
  costs.unscaled.rules.uncovered_cost = may_uncover ? uncovered / costs.factor : 1;
  costs.unscaled.rules.overflow_cost = may_overflow ? overflow / costs.factor : 1;
  costs.price_shift = may_uncover ? 0 : costs.factor - uncovered;
  costs.applies =
      costs.unscaled.rules.uncovered_cost != uncovered || costs.unscaled.rules.overflow_cost != overflow;
  return costs;
}

RbpScore rbp_cost_factor_scale_bound(const RbpCostFactor *costs, RbpScore bound) {
  return bound == RBP_NO_BOUND ? bound : costs->factor * bound;
}

/* By how much the prices of the pixels in @rect are lowered in all. Those under pins are not. */
static double shift_in(const RbpCostFactor *costs, RbpRect rect) {
  const RbpProblem *problem = &costs->unscaled;
  if (costs->price_shift == 0)
    return 0;
  return (double)(costs->price_shift *
                  rbp_problem_costs_outside(problem, rect, problem->pins, problem->pin_count).shape);
}

static void scale_prices(const RbpCostFactor *costs, RbpPrices *prices) {
  float *value = prices->values;
  for (int y = 0; y < prices->height; y++)
    for (int x = 0; x < prices->width; x++, value++) {
      RbpRect cell = {prices->xs[x], prices->ys[y], prices->xs[x + 1], prices->ys[y + 1]};
      *value = (float)(costs->factor * (double)*value - shift_in(costs, cell) / rbp_rect_area(cell));
    }
}

void rbp_cost_factor_scale_frame(const RbpCostFactor *costs, RbpFrame *frame, RbpPicture *picture) {
  double *amounts[] = {&frame->objective,  &frame->node_bound,  &frame->rectangle_price, &frame->best_profit,
                       &frame->base_error, &frame->price_total, &frame->best_worth,      &frame->temperature};
  for (gsize i = 0; i < G_N_ELEMENTS(amounts); i++)
    *amounts[i] *= costs->factor;
  frame->lower_bound = rbp_cost_factor_scale_bound(costs, frame->lower_bound);
  if (rbp_frame_has_master(frame)) {
    double shift = shift_in(costs, rbp_mask_frame(costs->unscaled.mask));
    frame->base_error -= shift;
    frame->price_total -= shift;
  }
  if (picture)
    scale_prices(costs, &picture->prices);
}
