#include "teach/pricing/search.h"

#include "exact/pricing/prices.h"
#include "explain/worth.h"
#include "model/error.h"
#include "teach/pricing/bisection-steps.h"
#include "teach/pricing/sweep-steps.h"

#include <errno.h>
#include <glib/gi18n-lib.h>

/* Of the thread's own time. */
#define MAX_SECONDS 30

/* The cells of the prices. These have a required pixel's bonus taken out, so the gains must not have it. */
static RbpGrid *grid_of(const RbpPricingInput *input) {
  const RbpPrices *prices = &input->picture->prices;
  RbpProblem unsnapped = *input->problem;
  unsnapped.rules.snap = 0; /* the cells of the prices are snapped already */
  g_autoptr(RbpGrid) pixels = rbp_grid_new(&unsnapped);
  RbpGrid *grid = rbp_grid_new_on_edges(pixels, prices->width, prices->height, prices->xs, prices->ys);
  if (grid->required)
    rbp_grid_set_bonus(grid, 0);
  return grid;
}

static GArray *decisions_in_cells(const GArray *in_pixels, const RbpGrid *grid) {
  GArray *decisions = g_array_copy((GArray *)in_pixels);
  for (guint i = 0; i < decisions->len; i++) {
    RbpDecision *decision = &g_array_index(decisions, RbpDecision, i);
    decision->first = rbp_grid_from_pixels(grid, decision->first);
    decision->second = rbp_grid_from_pixels(grid, decision->second);
  }
  return decisions;
}

static void fill_worth(const RbpProblem *problem, const RbpGrid *grid, const RbpPrices *prices,
                       double *worth) {
  for (int y = 0, i = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, i++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      double price = (double)prices->values[i] * rbp_grid_area(grid, cell);
      worth[i] =
          rbp_grid_blocks(grid, cell) ? 0 : rbp_worth(problem, (double)rbp_grid_sum(grid, cell), price);
    }
  if (grid->blocked)
    rbp_worth_penalise_blocked(grid, worth);
}

static gboolean sum_up(RbpSummedArea *table, RbpControl *control, const RbpGrid *grid, const double *worth,
                       double low, double high) {
  *table = (RbpSummedArea){
      grid->width, grid->height,
      rbp_control_alloc(control, rbp_summed_area_size(grid->width, grid->height), sizeof(double))};
  if (table->sums)
    rbp_summed_area_fill(table, worth, low, high);
  return table->sums != NULL;
}

static void search(RbpPricingSteps *steps, RbpRect band, RbpControl *control) {
  const RbpGrid *grid = steps->grid;
  g_autofree double *worth = rbp_control_alloc(control, rbp_grid_size(grid), sizeof(double));
  if (!worth)
    return;
  fill_worth(steps->input->problem, grid, &steps->input->picture->prices, worth);
  if (!sum_up(&steps->worth, control, grid, worth, -INFINITY, INFINITY))
    return;
  if (steps->kind == RBP_PRICING_SWEEP)
    rbp_sweep_steps_add(steps, band, control);
  else if (sum_up(&steps->positive, control, grid, worth, 0, INFINITY) &&
           sum_up(&steps->negative, control, grid, worth, -INFINITY, 0))
    rbp_bisection_steps_add(steps, worth, control);
}

static gboolean check_rules(const RbpRules *rules, GError **error) {
  if (rules->listed.count > 0)
    return rbp_fail(error, RBP_ERROR_USAGE, "%s",
                    _("With listed sizes there is neither a sweep nor a bisection to show. Pricing sums the "
                      "worth of each size in every place, and takes the best."));
  return !rules->snap || !rbp_rules_limit_size(rules) ||
         rbp_fail(
             error, RBP_ERROR_USAGE, "%s",
             _("The search cannot be shown step by step where edges snap and sizes are limited as well."));
}

RbpPricingSteps *rbp_pricing_search(const RbpPricingInput *input, RbpPricingKind kind, RbpRect band,
                                    GCancellable *cancellable, GError **error) {
  if (!check_rules(&input->problem->rules, error))
    return NULL;
  g_auto(RbpControl) control = rbp_control_begin(cancellable, MAX_SECONDS, 1, TRUE);
  RbpGrid *grid = grid_of(input);
  g_autoptr(RbpPricingSteps) steps = rbp_pricing_steps_new(
      &(RbpPricingSteps){rbp_pricing_input_ref(input), kind, grid, decisions_in_cells(input->decisions, grid),
                         .steps = g_array_new(FALSE, FALSE, sizeof(RbpPricingStep))});
  g_array_append_val(steps->steps, (RbpPricingStep){.kind = RBP_PRICING_START});
  search(steps, band, &control);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  if (rbp_control_failure(&control)) {
    rbp_fail(error, RBP_ERROR_SOLVER, "%s", g_strerror(ENOMEM));
    return NULL;
  }
  const RbpPricingStep *last = rbp_pricing_step(steps, (int)steps->steps->len - 1);
  RbpPricingStep end = {RBP_PRICING_END, last->count, .best = last->best};
  g_array_append_val(steps->steps, end);
  steps->is_complete = rbp_control_status(&control) == RBP_STATUS_FEASIBLE;
  return g_steal_pointer(&steps);
}
