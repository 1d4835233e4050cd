/* A simplex master's prices swing from round to round. Smoothing prices at α·best + (1 - α)·current instead,
 * where the best prices are those that gave the best bound. If that finds no column that improves the master
 * (a misprice), α is lowered and pricing repeated: only the master's own prices can show that none is left.
 */
#include "exact/pricing/duals.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* A smaller profit is within GLPK's tolerance, and would bring the same column back for ever. */
#define LEAST_PROFIT 1e-6

struct RbpDuals {
  const RbpGrid *grid;
  RbpPricer *pricer;
  int limit; /* of the columns of one round */
  double smoothing;
  double *worth;
  GArray *offers, *columns;

  double *best_prices, *smoothed; /* only with smoothing */
  double best_rectangle_price, best_bound;
};

RbpDuals *rbp_duals_new(RbpControl *control, const RbpGrid *grid, const RbpOptions *options) {
  double smoothing = options->master == RBP_MASTER_SIMPLEX ? options->smoothing : 0;
  gsize size = rbp_grid_size(grid), smoothed_size = smoothing > 0 ? size : 0;
  RbpDuals *duals = g_new0(RbpDuals, 1);
  duals->limit = options->columns;
  duals->grid = grid;
  duals->smoothing = smoothing;
  duals->offers = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  duals->columns = rbp_rects_new();
  duals->pricer = options->pricing == RBP_PRICING_SWEEP
                      ? rbp_sweep_pricer_new(control, grid)
                      : rbp_bisection_pricer_new(control, grid, options->enumeration);
  duals->worth = rbp_control_alloc(control, size, sizeof(double));
  duals->best_prices = rbp_control_alloc(control, smoothed_size, sizeof(double));
  duals->smoothed = rbp_control_alloc(control, smoothed_size, sizeof(double));
  if (duals->pricer && duals->worth && duals->best_prices && duals->smoothed)
    return duals;
  rbp_duals_free(duals);
  return NULL;
}

void rbp_duals_free(RbpDuals *duals) {
  if (duals->pricer)
    duals->pricer->free(duals->pricer);
  g_array_unref(duals->offers);
  g_array_unref(duals->columns);
  g_free(duals->worth);
  g_free(duals->best_prices);
  g_free(duals->smoothed);
  g_free(duals);
}

void rbp_duals_reset(RbpDuals *duals) {
  duals->best_bound = INFINITY;
}

static double price_of(const RbpGrid *grid, const double *prices, RbpRect rect) {
  double sum = 0;
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++)
      sum += prices[(gsize)y * grid->width + x] * rbp_grid_area(grid, rbp_rect_of_pixel(x, y));
  return sum;
}

/* Fills in each cell's worth, and returns Σ π. A price that is negative or not a number counts as 0. */
static double fill_worth(RbpDuals *duals, const double *prices) {
  const RbpGrid *grid = duals->grid;
  double total = 0;
  for (int y = 0; y < grid->height; y++) {
    const double *row = prices + (gsize)y * grid->width;
    double *worth = duals->worth + (gsize)y * grid->width, in_row = 0;
#pragma omp simd reduction(+ : in_row)
    for (int x = 0; x < grid->width; x++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      double price =
          (row[x] > 0 ? row[x] : 0) * ((grid->xs[x + 1] - grid->xs[x]) * (grid->ys[y + 1] - grid->ys[y]));
      worth[x] = rbp_grid_gain(grid, cell) - price;
      in_row += price;
    }
    total += in_row;
  }
  return total;
}

/* Each entry of a summed-area table comes from at most W + H additions in a row, of numbers whose sizes sum
 * to at most S = pixels + Σ π. So it is off by at most (W + H + 2)·ε·S/2, and a rectangle's worth, of four
 * entries, or a bisection bound, of eight, by less than 8 times that. */
static double rounding_allowance(const RbpGrid *grid, double total_price, int k) {
  double sizes = rbp_grid_area(grid, rbp_grid_frame(grid)) + total_price;
  return (grid->width + grid->height + 8) * DBL_EPSILON * sizes * (4.0 * k + 1);
}

static gboolean price_once(RbpDuals *duals, const RbpSubproblem *subproblem, RbpPriced *priced) {
  double total = fill_worth(duals, priced->prices), ceiling = 0;
  RbpPricing pricing = {duals->worth, subproblem->decisions, priced->rectangle_price + LEAST_PROFIT,
                        duals->limit};
  if (!duals->pricer->price(duals->pricer, &pricing, duals->offers, &ceiling))
    return FALSE;
  double bound = total + subproblem->k * ceiling + rounding_allowance(duals->grid, total, subproblem->k);
  priced->most_gain = fmin(priced->most_gain, bound);
  priced->best_profit = ceiling - priced->rectangle_price;
  if (duals->smoothing > 0 && bound < duals->best_bound) {
    memcpy(duals->best_prices, priced->prices, rbp_grid_size(duals->grid) * sizeof(double));
    duals->best_rectangle_price = priced->rectangle_price;
    duals->best_bound = bound;
  }
  return TRUE;
}

static void smooth(RbpDuals *duals, const RbpSolution *solution, double alpha, RbpPriced *priced) {
  priced->prices = solution->prices;
  priced->rectangle_price = solution->rectangle_price;
  if (alpha == 0)
    return;
  for (gsize i = 0; i < rbp_grid_size(duals->grid); i++)
    duals->smoothed[i] = alpha * duals->best_prices[i] + (1 - alpha) * solution->prices[i];
  priced->prices = duals->smoothed;
  priced->rectangle_price = alpha * duals->best_rectangle_price + (1 - alpha) * solution->rectangle_price;
}

static gboolean master_has(const RbpSolution *solution, RbpRect rect) {
  for (int i = 0; i < solution->count; i++)
    if (rbp_rect_equal(solution->columns[i], rect))
      return TRUE;
  return FALSE;
}

static void choose_columns(RbpDuals *duals, const RbpSolution *solution, gboolean smoothed,
                           RbpPriced *priced) {
  g_array_set_size(duals->columns, 0);
  for (guint i = 0; i < duals->offers->len; i++) {
    RbpRect rect = g_array_index(duals->offers, RbpOffer, i).rect;
    if (smoothed && rbp_grid_gain(duals->grid, rect) - price_of(duals->grid, solution->prices, rect) <=
                        solution->rectangle_price + LEAST_PROFIT)
      continue;
    if (master_has(solution, rect))
      continue;
    if (duals->columns->len == 0)
      priced->best_profit = g_array_index(duals->offers, RbpOffer, i).worth - priced->rectangle_price;
    g_array_append_val(duals->columns, rect);
  }
}

gboolean rbp_duals_price(RbpDuals *duals, const RbpSubproblem *subproblem, const RbpSolution *solution,
                         RbpPriced *priced) {
  *priced = (RbpPriced){.most_gain = INFINITY, .columns = duals->columns};
  for (double alpha = isfinite(duals->best_bound) ? duals->smoothing : 0;; priced->misprices++) {
    smooth(duals, solution, alpha, priced);
    if (!price_once(duals, subproblem, priced))
      return FALSE;
    choose_columns(duals, solution, alpha > 0, priced);
    if (duals->columns->len > 0 || alpha == 0)
      return TRUE;
    alpha -= 1 - duals->smoothing;
    alpha = alpha > LEAST_PROFIT ? alpha : 0;
  }
}
