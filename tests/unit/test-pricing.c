#include "exact/numeric/kernels.h"
#include "exact/pricing/pricer.h"
#include "oracle.h"
#include "support.h"

#include <string.h>

#define CLOSE 1e-9

static double worth_of(const double *worth, int width, RbpRect rect) {
  double sum = 0;
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++)
      sum += worth[y * width + x];
  return sum;
}

/* Returns the ceiling, or the threshold if that is higher. */
static double check_pricer(RbpPricer *pricer, const RbpPricing *pricing, int width) {
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  double ceiling = -1;
  g_assert_true(pricer->price(pricer, pricing, offers, &ceiling));
  g_assert_cmpint(offers->len, <=, pricing->limit);
  g_assert_cmpint(offers->len > 0, ==, ceiling > pricing->threshold);
  for (guint i = 0; i < offers->len; i++) {
    RbpOffer offer = g_array_index(offers, RbpOffer, i);
    g_assert_true(test_allows(pricing->decisions, offer.rect));
    g_assert_cmpfloat_with_epsilon(offer.worth, worth_of(pricing->worth, width, offer.rect), CLOSE);
    g_assert_cmpfloat(offer.worth, >, pricing->threshold);
    g_assert_cmpfloat(offer.worth, <=, ceiling + CLOSE);
    g_assert_true(i > 0 || offer.worth > ceiling - CLOSE);
  }
  pricer->free(pricer);
  return MAX(ceiling, pricing->threshold);
}

static double best_by_listing(const RbpPricing *pricing, RbpRect frame, const RbpRules *rules) {
  g_autoptr(GArray) rects = test_all_rects(frame);
  double best = pricing->threshold;
  for (guint i = 0; i < rects->len; i++) {
    double worth = worth_of(pricing->worth, frame.right, rbp_rects(rects)[i]);
    if (worth > best && test_allows(pricing->decisions, rbp_rects(rects)[i]) &&
        oracle_allows_size(rules, rbp_rects(rects)[i]))
      best = worth;
  }
  return best;
}

/* Each kind of limit is set in about a third of them. */
static RbpRules random_limits(GRand *random, int side) {
  RbpRules rules = {0};
  int *lengths[] = {&rules.min_width, &rules.max_width, &rules.min_height, &rules.max_height};
  for (int i = 0; i < 4; i++)
    if (g_rand_int_range(random, 0, 3) == 0)
      *lengths[i] = g_rand_int_range(random, 1, 2 + side / 3) + (i % 2 ? *lengths[i - 1] : 0);
  RbpRatio ratio = {g_rand_int_range(random, 1, 4), g_rand_int_range(random, 1, 4)};
  if (g_rand_int_range(random, 0, 3) == 0)
    rules.min_aspect = ratio;
  if (g_rand_int_range(random, 0, 3) == 0)
    rules.max_aspect = (RbpRatio){ratio.width * g_rand_int_range(random, 1, 3), ratio.height};
  return rules;
}

static void compare_pricers(guint32 seed, int trials, int side, gboolean lists_all, gboolean has_limits) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  for (int trial = 0; trial < trials; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, side);
    RbpRules rules = has_limits ? random_limits(random, side) : (RbpRules){0};
    g_autoptr(RbpGrid) grid = rbp_grid_new(&(RbpProblem){mask, .rules = rules});
    g_autoptr(GArray) decisions = test_random_decisions(random, rbp_mask_frame(mask), 5, 3);
    g_autofree double *worth = g_new(double, rbp_mask_size(mask));
    for (gsize i = 0; i < rbp_mask_size(mask); i++) /* whole prices make ties */
      worth[i] =
          2 * mask->pixels[i] - 1 - (trial % 3 ? g_rand_double(random) : g_rand_int_range(random, 0, 5) == 0);
    RbpPricing pricing = {worth, rbp_decisions_in(decisions), trial % 4 * 0.7, 1 + trial % 12, 0, FALSE};
    int enumeration = trial % 2 && lists_all ? 1 : 256;
    g_auto(RbpControl) control = rbp_control_begin(NULL, 0, 2, FALSE);

    double swept = check_pricer(rbp_sweep_pricer_new(&control, grid), &pricing, mask->width);
    g_assert_cmpfloat_with_epsilon(
        swept, check_pricer(rbp_bisection_pricer_new(&control, grid, enumeration), &pricing, mask->width),
        CLOSE);
    if (lists_all)
      g_assert_cmpfloat_with_epsilon(swept, best_by_listing(&pricing, rbp_mask_frame(mask), &rules), CLOSE);
  }
}

static void test_both_find_the_best(void) {
  compare_pricers(2, 1500, 9, TRUE, FALSE);
}

static void test_both_agree_on_larger_masks(void) {
  compare_pricers(3, 24, 100, FALSE, FALSE);
}

static void test_both_obey_limits_on_size(void) {
  compare_pricers(5, 1500, 11, TRUE, TRUE);
  compare_pricers(6, 150, 80, FALSE, TRUE);
}

static void test_stopped_pricing_proves_nothing(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11/11");
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  g_auto(RbpControl) control = rbp_control_begin(cancellable, 0, 1, FALSE);
  RbpPricer *pricers[] = {rbp_sweep_pricer_new(&control, grid), rbp_bisection_pricer_new(&control, grid, 1)};
  g_cancellable_cancel(cancellable);
  for (int i = 0; i < 2; i++) {
    g_assert_false(pricers[i]->price(pricers[i], &(RbpPricing){(double[]){1, 1, 1, 1}, .limit = 1}, offers,
                                     &(double){0}));
    pricers[i]->free(pricers[i]);
  }
}

enum { COUNT = 77 }; /* no multiple of a vector's length */

typedef struct {
  double slack[COUNT], excess[COUNT], headroom[COUNT], price[COUNT], base[COUNT], slope[COUNT],
      weights[COUNT], prices[COUNT];
  float strength[COUNT], wanted[2 * COUNT], change[COUNT], centre_price[COUNT], corrected[2 * COUNT];
  RbpSteps lowest;
  double worth[COUNT * RBP_LANES], tags[COUNT * RBP_LANES], low[COUNT], high[COUNT];
  RbpLows lows;
  double rows[RBP_LANES], sums[COUNT][RBP_LANES], products[RBP_LANES][RBP_LANES], dot;
} Outcome;

static void run_panel_kernels(const RbpKernels *kernels, GRand *random, Outcome *out) {
  double tops[COUNT * RBP_LANES], bottoms[COUNT * RBP_LANES];
  for (int i = 0; i < COUNT * RBP_LANES; i++) { /* in 64ths, so that a fused product rounds like any other */
    tops[i] = g_rand_int_range(random, -600, 600) / 64.0;
    bottoms[i] = g_rand_int_range(random, -600, 600) / 64.0;
  }
  kernels->lower(&(RbpBands){tops, bottoms, 0, 5}, &out->lows);
  kernels->scan(&(RbpBands){tops, bottoms, 5, COUNT}, &out->lows, 1, out->worth, out->tags);
  kernels->scan(&(RbpBands){bottoms, bottoms, 5, COUNT}, &out->lows, 2, out->worth, out->tags);
  double falling[(COUNT + 1) * RBP_LANES];
  for (int has_one_top = FALSE; has_one_top <= TRUE; has_one_top++)
    kernels->slide(
        &(RbpSlidingWindows){
            tops, bottoms, has_one_top, {99, 99, 0, 99, 99, 99, 99, 99}, 3, 9, 2, 60, 8, COUNT - 1, falling},
        3, out->worth, out->tags);
  kernels->envelop(tops, COUNT - 1, out->low, out->high);
  kernels->multiply(tops, bottoms, COUNT, out->products);
  kernels->apply(tops, COUNT, out->price, out->rows);
  kernels->accumulate(tops, COUNT, out->rows, out->sums);
}

static void run_kernels(const RbpKernels *kernels, Outcome *out) {
  g_autoptr(GRand) random = g_rand_new_with_seed(4);
  double coverage[COUNT];
  for (int i = 0; i < COUNT; i++) {
    out->slack[i] = g_rand_double_range(random, 1e-4, 1);
    out->price[i] = g_rand_double_range(random, 1e-4, 2);
    out->strength[i] = (float)g_rand_int_range(random, 0, 50);
    out->centre_price[i] = (float)g_rand_double_range(random, 0.5, 1.5);
    out->excess[i] = g_rand_double_range(random, 1e-4, 1);
    out->headroom[i] = i % 5 ? g_rand_double_range(random, 1e-4, 1) : 0;
    coverage[i] = i ? g_rand_double(random) : 0;
  }
  RbpCells cells = {out->slack,  out->price,        out->base,   out->slope,    out->strength, out->wanted,
                    out->change, out->centre_price, out->excess, out->headroom, COUNT};
  kernels->raise(out->weights, COUNT, kernels->highest(coverage, COUNT, 0));
  out->dot = kernels->dot(coverage, out->price, COUNT);
  for (int is_capped = FALSE; is_capped <= TRUE; is_capped++) {
    const RbpCellKernels *each = is_capped ? kernels->capped_cells : kernels->cells;
    each->linearise(&cells, COUNT, coverage, 0.01, 0.02, 2, out->weights, out->prices);
    each->direct(&cells, COUNT, coverage, &out->lowest);
    each->correct(&cells, COUNT, (RbpSteps){0.5, 0.7}, 0.01, 2, out->corrected, out->prices);
    each->advance(&cells, COUNT, (RbpSteps){0.01, 0.02});
  }
  run_panel_kernels(kernels, random, out);
}

static void test_kernels_match_the_portable_ones(void) {
  static Outcome portable, other;
  run_kernels(rbp_kernels_nth(0), &portable);
  g_assert_cmpfloat(portable.lowest.primal, <, 0);
  g_assert_cmpfloat(portable.worth[COUNT * RBP_LANES - 1], >, 0);
  for (int i = 1; rbp_kernels_nth(i); i++) {
    memset(&other, 0, sizeof other);
    run_kernels(rbp_kernels_nth(i), &other);
    g_assert_cmpmem(&other, sizeof other, &portable, sizeof portable);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pricing/both-find-the-best", test_both_find_the_best);
  g_test_add_func("/pricing/both-agree-on-larger-masks", test_both_agree_on_larger_masks);
  g_test_add_func("/pricing/both-obey-limits-on-size", test_both_obey_limits_on_size);
  g_test_add_func("/pricing/stopped-pricing-proves-nothing", test_stopped_pricing_proves_nothing);
  g_test_add_func("/pricing/kernels-match-the-portable-ones", test_kernels_match_the_portable_ones);
  return g_test_run();
}
