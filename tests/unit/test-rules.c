/* Random combinations of rules, against a brute force that knows only their definitions. */
#include "exact/master-optimum.h"
#include "exact/pricing/pricer.h"
#include "oracle.h"
#include "support.h"

#include <string.h>

/* Returns whether it found the optimum. */
static gboolean check_method(const RbpProblem *problem, const char *method, int k, RbpScore optimum) {
  RbpOptions options = test_options(method, k);
  g_autoptr(RbpRun) run = rbp_run_new(problem, &options, RBP_FRAME_BUDGET);
  rbp_solve(run, (RbpSolveContext){0});
  const RbpResult *result = rbp_run_result(run);
  RbpScore error = oracle_recount(problem, result->blanket, k);
  g_assert_cmpint(result->blanket->obeys ? result->blanket->error : NO_BLANKET, ==, error);
  g_assert_null(result->failure);
  test_check_proof(run);
  for (int round = 1; round <= result->rounds; round++)
    g_assert_cmpint(rbp_run_frame(run, round).lower_bound, <=, optimum);
  g_assert_true(result->status != RBP_STATUS_INFEASIBLE || optimum == NO_BLANKET);
  if (!g_str_equal(method, "carve")) {
    g_assert_cmpint(error, ==, optimum);
    g_assert_cmpint(result->status, ==, optimum == NO_BLANKET ? RBP_STATUS_INFEASIBLE : RBP_STATUS_OPTIMAL);
  }
  return error == optimum;
}

static void test_every_mix_matches_brute_force(void) {
  static const char *const variants[] = {"bp:start=none", "bp:branching=variable:grid=pixels",
                                         "bp:pricing=bisection", "bp-classic:pricing=sweep:grid=reduced",
                                         "bp-classic:branching=variable"};
  g_autoptr(GRand) random = g_rand_new_with_seed(14);
  int trials = g_test_thorough() ? 20000 : 500, infeasible = 0, carved = 0;
  for (int trial = 0; trial < trials; trial++) {
    int k = 1 + trial % 3;
    g_autoptr(RbpProblem) problem = oracle_random_problem(random, k == 3 ? 4 : 6);
    RbpScore optimum = oracle_optimum(problem, k);
    check_method(problem, "bp", k, optimum);
    check_method(problem, "bp-classic", k, optimum);
    check_method(problem, variants[trial % G_N_ELEMENTS(variants)], k, optimum);
    carved += trial % 10 == 0 && check_method(problem, "carve", k, optimum);
    infeasible += optimum == NO_BLANKET;
  }
  g_assert_true(infeasible > trials / 20 && infeasible < trials / 2);
  g_assert_cmpint(carved, >, trials / 10 * 9 / 10);
}

static void test_least_sizes_keep_just_their_margin(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(28);
  for (int trial = 0; trial < 60; trial++) {
    g_autoptr(RbpMask) mask = rbp_mask_new(8, 8);
    for (int i = 0; i < 5; i++)
      mask->pixels[8 * g_rand_int_range(random, 1, 4) + g_rand_int_range(random, 3, 6)] = 1;
    RbpProblem problem = {mask, .rules = {.cover = trial % 2,
                                          .uncovered_cost = 5,
                                          .min_width = 2 + trial % 3,
                                          .min_height = 2 + trial / 30}};
    g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(&problem);
    RbpRect bounds = rbp_mask_bounds(mask);
    g_assert_cmpint(grid->xs[0], ==, bounds.left - problem.rules.min_width + 1);
    g_assert_cmpint(grid->ys[grid->height], ==, bounds.bottom + problem.rules.min_height - 1);
    check_method(&problem, "bp", 2, oracle_optimum(&problem, 2));
  }
}

static RbpRun *solve_with_costs(RbpProblem problem, const int *costs, RbpOptions options, RbpRun *earlier) {
  problem.rules.uncovered_cost = costs[0] > 1 ? costs[0] : 0;
  problem.rules.overflow_cost = costs[1] > 1 ? costs[1] : 0;
  RbpRun *run = rbp_run_new(&problem, &options, RBP_FRAME_BUDGET);
  rbp_solve(run, (RbpSolveContext){.earlier = earlier});
  test_check_proof(run);
  rbp_solve_master_optima(run, 1, rbp_run_rounds(run), NULL);
  return run;
}

/* What the pixel is worth at the prices of a round. */
static double worth_in(RbpRun *run, int round, int x, int y) {
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
  return (double)rbp_problem_pixel_gain(rbp_run_problem(run), x, y) -
         rbp_prices_sum(&picture->prices, rbp_rect_of_pixel(x, y));
}

static void check_scaled_round(RbpRun *run, RbpRun *scaled, int round, int factor) {
  const RbpProblem *problem = rbp_run_problem(run);
  RbpFrame a = rbp_run_frame(run, round), b = rbp_run_frame(scaled, round);
  g_assert_cmpmem(a.best->rects, a.best->count * sizeof(RbpRect), b.best->rects,
                  b.best->count * sizeof(RbpRect));
  g_assert_true(!a.best->obeys || b.best->error == factor * a.best->error);
  g_assert_cmpint(b.lower_bound, ==, a.lower_bound == RBP_NO_BOUND ? RBP_NO_BOUND : factor * a.lower_bound);
  g_assert_cmpfloat(b.node_bound, ==, factor * a.node_bound);
  g_assert_cmpfloat(b.rectangle_price, ==, factor * a.rectangle_price);
  g_assert_cmpfloat_with_epsilon(rbp_frame_objective(&b), factor * rbp_frame_objective(&a), 1e-3 * factor);
  g_assert_cmpfloat_with_epsilon(b.base_error - b.price_total, factor * (a.base_error - a.price_total), 1e-3);
  for (int at = 0; a.step == RBP_STEP_ROUND && at < (int)rbp_mask_size(problem->mask); at++) {
    int x = at % problem->mask->width, y = at / problem->mask->width;
    if (rbp_problem_pixel(problem, at).forbidden ||
        rbp_rect_overlaps_any(rbp_rect_of_pixel(x, y), problem->pins, problem->pin_count))
      continue;
    double worth = factor * worth_in(run, round, x, y);
    g_assert_cmpfloat_with_epsilon(worth_in(scaled, round, x, y), worth, 1 + 1e-5 * fabs(worth));
  }
}

typedef struct {
  gboolean cover, inside;
  int costs[2], scaled[2], factor;
} ScaledCosts;

static void test_costs_that_only_scale_keep_the_rounds(void) {
  static const ScaledCosts cases[] = {
      {TRUE, FALSE, {1, 1}, {1, 10}, 10}, {TRUE, FALSE, {1, 1}, {1000, 3}, 3},
      {TRUE, FALSE, {1, 1}, {7, 1}, 1},   {FALSE, TRUE, {1, 1}, {10, 7}, 10},
      {FALSE, FALSE, {3, 2}, {6, 4}, 2},  {FALSE, FALSE, {1, 1}, {1000, 1000}, 1000}};
  g_autoptr(GRand) random = g_rand_new_with_seed(10);
  for (int trial = 0; trial < 240; trial++) {
    const ScaledCosts *each = &cases[trial / 2 % G_N_ELEMENTS(cases)];
    g_autoptr(RbpProblem) parts = oracle_random_problem(random, 6);
    RbpProblem problem = *parts;
    problem.rules.cover = each->cover;
    problem.rules.inside = each->inside;
    problem.degrees = each->cover || each->inside ? NULL : problem.degrees;
    RbpOptions options = test_options(trial % 2 ? "bp" : "bp-classic", 2);
    g_autoptr(RbpRun) run = solve_with_costs(problem, each->costs, options, NULL),
                      scaled = solve_with_costs(problem, each->scaled, options, NULL);
    g_assert_cmpint(oracle_recount(rbp_run_problem(scaled), rbp_run_best(scaled), 2), ==,
                    oracle_optimum(rbp_run_problem(scaled), 2));
    options.k++;
    g_autoptr(RbpRun) next = solve_with_costs(problem, each->costs, options, run),
                      scaled_next = solve_with_costs(problem, each->scaled, options, scaled);
    g_assert_cmpint(rbp_run_rounds(scaled), ==, rbp_run_rounds(run));
    g_assert_cmpint(rbp_run_rounds(scaled_next), ==, rbp_run_rounds(next));
    /* If no error can be above 0, or one kind of pixel is missing, the factor is another. */
    if (rbp_cost_factor_of(rbp_run_problem(scaled)).factor == each->factor &&
        rbp_cost_factor_of(rbp_run_problem(run)).factor == 1)
      for (int round = 1; round <= rbp_run_rounds(run); round++)
        check_scaled_round(run, scaled, round, each->factor);
  }
}

/* On masks that span several groups of rows and several blocks of a window. */
static void test_pricing_by_windows_finds_the_best(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(41);
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 20);
    RbpProblem problem = {mask, .rules = oracle_random_rules(random)};
    problem.rules.max_width = trial % 2 ? MAX(problem.rules.min_width, 1) + trial % 9 : 99;
    g_autoptr(RbpGrid) grid = rbp_grid_new(&problem);
    g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(mask)),
                      offers = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
    g_autoptr(GArray) decisions = test_random_decisions(random, rbp_mask_frame(mask), trial % 4, 3);
    g_autofree double *worth = g_new(double, rbp_mask_size(mask));
    for (gsize i = 0; i < rbp_mask_size(mask); i++)
      worth[i] = 2 * mask->pixels[i] - 1;
    double best = 0.5, ceiling = 0;
    for (guint i = 0; i < all->len; i++) {
      RbpRect rect = rbp_rects(all)[i];
      if (oracle_allows_size(&problem.rules, rect) && test_allows(rbp_decisions_in(decisions), rect))
        best = MAX(best, 2 * rbp_mask_count(mask, rect) - rbp_rect_area(rect));
    }
    g_auto(RbpControl) control = rbp_control_begin(NULL, 0, 1, FALSE);
    RbpPricer *pricer = rbp_sweep_pricer_new(&control, grid);
    g_assert_true(pricer->price(pricer, &(RbpPricing){worth, rbp_decisions_in(decisions), 0.5, 5, 0, FALSE},
                                offers, &ceiling));
    g_assert_cmpfloat(ceiling, ==, best);
    pricer->free(pricer);
  }
}

static const RbpRuleInfo *rule_named(const char *name) {
  for (int i = 0; i < RBP_RULE_KINDS; i++)
    if (g_str_equal(rbp_rule_table[i].name, name))
      return &rbp_rule_table[i];
  g_assert_not_reached();
}

static void test_ratios_are_compared_exactly(void) {
  static const struct {
    const char *text;
    int width, height;
    gboolean is_at_least, is_at_most;
  } cases[] = {{"16:9", 32, 18, TRUE, TRUE},        {"1.5", 3, 2, TRUE, TRUE},
               {"2.35:1", 47, 20, TRUE, TRUE},      {"0.1", 1, 10, TRUE, TRUE},
               {"1.3333333333", 4, 3, TRUE, FALSE}, {"1.7777778", 16, 9, FALSE, TRUE},
               {"99999", 8192, 1, FALSE, TRUE},     {"0.000001", 1, 8192, TRUE, FALSE}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    RbpRules least = {0}, most = {0};
    g_assert_true(rbp_rule_parse(rule_named("min-aspect"), &least, cases[i].text, NULL));
    g_assert_true(rbp_rule_parse(rule_named("max-aspect"), &most, cases[i].text, NULL));
    g_assert_cmpint(rbp_rules_allow_size(&least, cases[i].width, cases[i].height), ==, cases[i].is_at_least);
    g_assert_cmpint(rbp_rules_allow_size(&most, cases[i].width, cases[i].height), ==, cases[i].is_at_most);
  }
  static const char *const faults[] = {"0", "1:0", "-1", "1,5", "16:", "x", "1.2.3"};
  for (gsize i = 0; i < G_N_ELEMENTS(faults); i++)
    g_assert_false(rbp_rule_parse(rule_named("max-aspect"), &(RbpRules){0}, faults[i], NULL));
}

static void test_errors_may_pass_32_bits(void) {
  g_autoptr(RbpMask) mask = test_round_mask(300), degrees = rbp_mask_copy(mask);
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    degrees->pixels[i] *= RBP_FULL_DEGREE;
  RbpOptions options = test_options("bp", 2);
  g_autoptr(RbpRun) plain = test_solve(mask, "bp", 2),
                    run = rbp_run_new(&(RbpProblem){mask,
                                                    {.uncovered_cost = 1000, .overflow_cost = 1000},
                                                    .degrees = degrees},
                                      &options, 0);
  rbp_solve(run, (RbpSolveContext){0});
  test_check_proof(run);
  g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_OPTIMAL);
  g_assert_cmpint(rbp_run_best(run)->error, ==, 255000 * rbp_run_best(plain)->error);
  g_assert_cmpint(rbp_run_best(run)->error, >, G_MAXINT);
}

static void test_great_costs_are_proved_to_the_last_unit(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11/01/01"), degrees = rbp_mask_copy(mask),
                     ignore = rbp_mask_new_from_rows("00/11/00");
  memcpy(degrees->pixels, (guint8[]){164, 140, 6, 162, 64, 169}, 6);
  RbpProblem problem = {mask,
                        {.uncovered_cost = 1000, .overflow_cost = 1000, .max_width = 4, .max_aspect = {1, 1}},
                        .zones = {[RBP_ZONE_IGNORE] = ignore},
                        .degrees = degrees};
  check_method(&problem, "bp", 3, oracle_optimum(&problem, 3));
  check_method(&problem, "bp-classic", 3, oracle_optimum(&problem, 3));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/rules/every-mix-matches-brute-force", test_every_mix_matches_brute_force);
  g_test_add_func("/rules/least-sizes-keep-just-their-margin", test_least_sizes_keep_just_their_margin);
  g_test_add_func("/rules/costs-that-only-scale-keep-the-rounds", test_costs_that_only_scale_keep_the_rounds);
  g_test_add_func("/rules/pricing-by-windows-finds-the-best", test_pricing_by_windows_finds_the_best);
  g_test_add_func("/rules/ratios-are-compared-exactly", test_ratios_are_compared_exactly);
  g_test_add_func("/rules/errors-may-pass-32-bits", test_errors_may_pass_32_bits);
  g_test_add_func("/rules/great-costs-are-proved-to-the-last-unit",
                  test_great_costs_are_proved_to_the_last_unit);
  return g_test_run();
}
