/* A simplex master's prices oscillate from round to round. Smoothing uses α·best + (1 - α)·current instead,
 * where the best prices are those that gave the best bound. If that finds no column that improves the master
 * (a misprice), α is lowered and pricing repeated: only the master's own prices can show that none is left.
 *
 * A barrier master's prices are smooth already, but the bound assumes that all K rectangles make the greatest
 * profit. A repair raises the prices under each candidate until its profit is 0, and prices again. Then each
 * part of the mask adds only its own profit to the bound, and rectangles that the candidates outscored are
 * found.
 *
 * The allowance for rounding errors in a bound is 4 (K + 1) · (W + H + 8) · ε · (pixels + Σπ), on a grid
 * of W × H cells. The bound also holds for repaired prices, but a round's picture shows the master's own. */
#include "exact/pricing/duals.h"

#include "exact/pricing/prices.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* A smaller profit is within GLPK's tolerance, and would bring the same column back for ever. */
#define MIN_PROFIT 1e-6

/* The bound counts that profit K times. With large costs, the total must still be far below an error of 1. */
#define MAX_TOTAL_PROFIT 0.01

/* The most columns of a round, unless the options say. Each rectangle of a blanket may need a few. */
#define DEFAULT_LIMIT(k) MAX(150, 3 * (k))

/* A repair is worth its pricing only if the master costs more: if its columns, squared, are this many times
 * the cells. */
#define REPAIR_COLUMNS_SQUARED 3.0

/* A repair is also skipped unless K times the best profit is at least these shares of all the candidates'
 * profits, and of the master's own gap. */
#define REPAIR_PROFIT_SHARE 0.5
#define REPAIR_GAP_SHARE 0.3

/* After a repair, a rectangle is left out if its intersection over union with a candidate reaches this. */
#define ALIKE 0.6

/* Each bound is weakened by this share of its allowance for rounding errors. A proof uses that reserve to
 * round the prices to whole numbers, so every bound can be proved. */
#define RESERVE_SHARE (1.0 / 64)

struct RbpDuals {
  const RbpGrid *grid;
  RbpPricer *pricer;
  int limit; /* of the columns of one round, or 0 */
  int k;
  double smoothing;
  double *worth;
  double *adjusted; /* prices that are smoothed or repaired */
  double *capped;   /* the same within their caps, if rectangles may overlap; else NULL */
  GArray *candidates, *after_repair, *columns;

  gboolean keeps_best; /* for smoothing, or for a proof */
  double *best_prices;
  double best_rectangle_price, best_bound, best_ceiling, best_reserve;
};

/* What one pricing of all rectangles proves. */
typedef struct {
  double total_price; /* Σ π */
  double ceiling;     /* no allowed rectangle is worth more */
} Totals;

static RbpPricer *pricer_new(RbpControl *control, const RbpGrid *grid, const RbpOptions *options) {
  if (options->pricing == RBP_PRICING_BISECTION)
    return rbp_bisection_pricer_new(control, grid, options->enumeration);
  return rbp_sweep_pricer_new(control, grid);
}

RbpDuals *rbp_duals_new(RbpControl *control, const RbpGrid *grid, const RbpOptions *options) {
  double smoothing = options->master == RBP_MASTER_SIMPLEX ? options->smoothing : 0;
  gsize size = rbp_grid_size(grid);
  RbpDuals *duals = g_new0(RbpDuals, 1);
  duals->limit = options->columns;
  duals->k = options->k;
  duals->grid = grid;
  duals->smoothing = smoothing;
  duals->best_bound = INFINITY;
  duals->keeps_best = smoothing > 0 || options->certificate_budget >= rbp_certificate_size(size);
  duals->candidates = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  duals->after_repair = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  duals->columns = rbp_rects_new();
  duals->pricer = pricer_new(control, grid, options);
  duals->worth = rbp_control_alloc(control, size, sizeof(double));
  duals->best_prices = rbp_control_alloc(control, duals->keeps_best ? size : 0, sizeof(double));
  duals->adjusted = rbp_control_alloc(control, size, sizeof(double));
  duals->capped = grid->bare ? rbp_control_alloc(control, size, sizeof(double)) : NULL;
  if (duals->pricer && duals->worth && duals->best_prices && duals->adjusted &&
      (duals->capped || !grid->bare))
    return duals;
  rbp_duals_free(duals);
  return NULL;
}

void rbp_duals_free(RbpDuals *duals) {
  if (duals->pricer)
    duals->pricer->free(duals->pricer);
  g_array_unref(duals->candidates);
  g_array_unref(duals->after_repair);
  g_array_unref(duals->columns);
  g_free(duals->worth);
  g_free(duals->best_prices);
  g_free(duals->adjusted);
  g_free(duals->capped);
  g_free(duals);
}

void rbp_duals_reset(RbpDuals *duals) {
  duals->best_bound = INFINITY;
}

/* A bound on the rounding error of a worth. Each entry of a summed-area table comes from at most W + H
 * additions in a row. The absolute values of the terms sum to at most S: the gains, plus @extra for the
 * prices and the penalties. So an entry is off by at most (W+H+2)·ε·S/2. A worth has four entries and a
 * bisection bound eight, so each is off by less than 8 times that. */
static double max_roundoff(const RbpGrid *grid, double extra) {
  double sizes =
      (double)(grid->magnitude + grid->bonus * rbp_grid_required(grid, rbp_grid_frame(grid))) + extra;
  return 4 * (grid->width + grid->height + 8) * DBL_EPSILON * sizes;
}

/* Where rectangles are counted, K is only the most that there may be. */
static int limit_of(const RbpDuals *duals, const RbpSubproblem *subproblem) {
  return duals->limit > 0 ? duals->limit : DEFAULT_LIMIT(duals->grid->fee ? subproblem->k / 2 : duals->k);
}

/* The most that the free rectangles can gain, less their fees, at the prices of @found. */
static double max_gain_of(const RbpGrid *grid, const RbpSubproblem *subproblem, Totals found, double roundoff,
                          double reserve) {
  if (!grid->fee)
    return found.total_price + subproblem->k * found.ceiling + (subproblem->k + 1) * roundoff + reserve;
  double bonuses = (double)rbp_subproblem_bonuses(grid, subproblem);
  return bonuses - MAX(0, bonuses - found.total_price - roundoff - reserve) / (found.ceiling + roundoff) +
         roundoff;
}

/* Prices all rectangles, and lowers @priced's bound to what that proves. */
static gboolean price_once(RbpDuals *duals, const RbpSubproblem *subproblem, const double *prices,
                           double leeway, GArray *candidates, RbpPriced *priced, Totals *found) {
  double total = rbp_prices_to_worth(duals->grid, prices, duals->worth);
  double roundoff = max_roundoff(
      duals->grid,
      total + (duals->grid->blocked ? rbp_worth_penalise_blocked(duals->grid, duals->worth) : 0));
  double least_profit = MIN(MIN_PROFIT * duals->grid->unit, MAX_TOTAL_PROFIT / subproblem->k);
  double threshold =
      MAX(priced->rectangle_price + least_profit - leeway, duals->grid->blocked ? roundoff : 0);
  RbpPricing pricing = {duals->worth, subproblem->decisions, threshold, limit_of(duals, subproblem), roundoff,
                        leeway > 0};
  if (!duals->pricer->price(duals->pricer, &pricing, candidates, &found->ceiling))
    return FALSE;
  found->total_price = total;
  double reserve = RESERVE_SHARE * (subproblem->k + 1) * roundoff;
  double bound = max_gain_of(duals->grid, subproblem, *found, roundoff, reserve);
  priced->max_gain = fmin(priced->max_gain, bound);
  if (duals->keeps_best && bound < duals->best_bound) {
    memcpy(duals->best_prices, prices, rbp_grid_size(duals->grid) * sizeof(double));
    duals->best_rectangle_price = priced->rectangle_price;
    duals->best_bound = bound;
    duals->best_ceiling = found->ceiling + roundoff;
    duals->best_reserve = reserve;
  }
  return TRUE;
}

void rbp_duals_offer_certificate(const RbpDuals *duals, const RbpSubproblem *subproblem, RbpRun *run,
                                 int node) {
  const RbpGrid *grid = duals->grid;
  RbpCertificate certificate = {.bound =
                                    (double)(grid->base_error - subproblem->fixed_gain) - duals->best_bound,
                                .ceiling = duals->best_ceiling,
                                .reserve = duals->best_reserve,
                                .bonus = grid->bonus,
                                .count = rbp_grid_size(grid)};
  if (isfinite(duals->best_bound))
    rbp_run_offer_certificate(run, node, &certificate, duals->best_prices);
}

static double worth_at(const RbpGrid *grid, const double *prices, RbpRect rect) {
  return (double)rbp_grid_gain(grid, rect) - rbp_price_of(grid, prices, rect);
}

static gboolean is_worth_repairing(const RbpDuals *duals, int k, const RbpSolution *solution) {
  const RbpOffer *candidates = (const RbpOffer *)(void *)duals->candidates->data;
  if (solution->duality_gap == 0 || solution->leeway > 0 || duals->candidates->len == 0 ||
      (double)solution->count * solution->count < REPAIR_COLUMNS_SQUARED * (double)rbp_grid_size(duals->grid))
    return FALSE;
  double profits = 0, counted = k * (candidates[0].worth - solution->rectangle_price);
  for (guint i = 0; i < duals->candidates->len; i++)
    profits += candidates[i].worth - solution->rectangle_price;
  return counted >= REPAIR_PROFIT_SHARE * profits && counted >= REPAIR_GAP_SHARE * solution->duality_gap;
}

/* Prices only rise, so what makes a profit after the repair makes more at the master's own prices. */
static gboolean price_repaired(RbpDuals *duals, const RbpSubproblem *subproblem, RbpPriced *priced) {
  memcpy(duals->adjusted, priced->prices, rbp_grid_size(duals->grid) * sizeof(double));
  rbp_prices_repair(duals->grid, duals->adjusted, duals->candidates, priced->rectangle_price);
  if (duals->capped)
    rbp_prices_cap(duals->grid, subproblem->decisions, duals->adjusted, duals->adjusted);
  if (!price_once(duals, subproblem, duals->adjusted, 0, duals->after_repair, priced, &(Totals){0}))
    return FALSE;
  for (guint i = 0; i < duals->after_repair->len; i++) {
    RbpRect rect = g_array_index(duals->after_repair, RbpOffer, i).rect;
    if (rbp_candidates_resemble((RbpOffer *)(void *)duals->candidates->data, (int)duals->candidates->len,
                                rect, ALIKE))
      continue;
    RbpOffer candidate = {rect, worth_at(duals->grid, priced->prices, rect)};
    g_array_append_val(duals->candidates, candidate);
  }
  rbp_candidates_keep_best(duals->candidates, limit_of(duals, subproblem));
  return TRUE;
}

static void smooth(RbpDuals *duals, const RbpSolution *solution, double alpha, RbpPriced *priced) {
  priced->prices = solution->prices;
  priced->rectangle_price = solution->rectangle_price;
  if (alpha == 0)
    return;
  for (gsize i = 0; i < rbp_grid_size(duals->grid); i++)
    duals->adjusted[i] = alpha * duals->best_prices[i] + (1 - alpha) * solution->prices[i];
  priced->prices = duals->adjusted;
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
  for (guint i = 0; i < duals->candidates->len; i++) {
    RbpRect rect = g_array_index(duals->candidates, RbpOffer, i).rect;
    if (smoothed && worth_at(duals->grid, solution->prices, rect) <= solution->rectangle_price + MIN_PROFIT)
      continue;
    if (master_has(solution, rect))
      continue;
    if (duals->columns->len == 0)
      priced->best_profit = g_array_index(duals->candidates, RbpOffer, i).worth - priced->rectangle_price;
    g_array_append_val(duals->columns, rect);
  }
}

gboolean rbp_duals_price(RbpDuals *duals, const RbpSubproblem *subproblem, const RbpSolution *solution,
                         RbpPriced *priced) {
  *priced = (RbpPriced){.max_gain = INFINITY, .columns = duals->columns};
  for (double alpha = isfinite(duals->best_bound) ? duals->smoothing : 0;; priced->misprices++) {
    smooth(duals, solution, alpha, priced);
    if (duals->capped) {
      rbp_prices_cap(duals->grid, subproblem->decisions, priced->prices, duals->capped);
      priced->prices = duals->capped;
    }
    Totals found;
    if (!price_once(duals, subproblem, priced->prices, solution->leeway, duals->candidates, priced, &found) ||
        (is_worth_repairing(duals, subproblem->k, solution) && !price_repaired(duals, subproblem, priced)))
      return FALSE;
    priced->price_total = found.total_price;
    priced->best_worth = found.ceiling;
    priced->best_profit = found.ceiling - priced->rectangle_price;
    priced->shortfall = MAX(0, priced->max_gain - found.total_price -
                                   subproblem->k * (priced->rectangle_price - duals->grid->fee));
    choose_columns(duals, solution, alpha > 0, priced);
    if (duals->columns->len > 0 || alpha == 0)
      return TRUE;
    alpha -= 1 - duals->smoothing;
    alpha = alpha > MIN_PROFIT ? alpha : 0;
  }
}
