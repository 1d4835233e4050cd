/* The objective that is shown, against GLPK on a master with a row for every pixel. */
#include "exact/master-optimum.h"
#include "explain/narration.h"
#include "io/saved/saved-run.h"
#include "oracle.h"
#include "render/panes.h"
#include "render/run-charts.h"
#include "support.h"

#include <glpk.h>
#include <string.h>

#define TOLERANCE 1e-4

static RbpColumn column_at(const RbpPicture *picture, guint index) {
  return g_array_index(picture->columns, RbpColumn, index);
}

/* The error of a picture's weights, and in @missed how much of the required pixels they leave uncovered. */
static double add_up(const RbpProblem *problem, const RbpPicture *picture, double *missed) {
  RbpPixelCosts all = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  double error = (double)rbp_problem_error(problem, all.shape, 0);
  *missed = all.required;
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpPixelCosts costs = rbp_problem_costs(problem, column_at(picture, i).rect);
    error -= column_at(picture, i).weight * (double)rbp_problem_gain(problem, costs);
    *missed -= column_at(picture, i).weight * costs.required;
  }
  return error;
}

static gboolean is_placed(RbpRun *run, int node, RbpRect rect) {
  g_autoptr(GArray) decisions = rbp_run_decisions(run, node);
  return rbp_decisions_cover(rbp_decisions_in(decisions), rect) ||
         rbp_problem_find_pin(rbp_run_problem(run), rect) >= 0;
}

/* Also checks that the picture's weights obey every row. */
static double solve_with_all_rows(RbpRun *run, const RbpProblem *problem, int round, double bonus) {
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
  int width = problem->mask->width, rows = 1 + (int)rbp_mask_size(problem->mask);
  g_autofree int *indices = g_new(int, rows + 1);
  g_autofree double *ones = g_new(double, rows + 1), *sums = g_new0(double, rows + 1);
  RbpPixelCosts all = rbp_problem_costs(problem, rbp_mask_frame(problem->mask));
  glp_prob *lp = glp_create_prob();
  glp_set_obj_coef(lp, 0, (double)rbp_problem_error(problem, all.shape, 0) + bonus * all.required);
  glp_add_rows(lp, rows);
  for (int row = 1; row <= rows; row++) {
    ones[row] = 1;
    glp_set_row_bnds(lp, row, GLP_UP, 0, row == 1 ? rbp_run_options(run)->k : 1);
  }
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpRect rect = column_at(picture, i).rect;
    RbpPixelCosts costs = rbp_problem_costs(problem, rect);
    int column = glp_add_cols(lp, 1), count = 0;
    indices[++count] = 1;
    for (int y = rect.top; y < rect.bottom; y++)
      for (int x = rect.left; x < rect.right; x++)
        indices[++count] = 2 + y * width + x;
    for (int j = 1; j <= count; j++)
      sums[indices[j]] += column_at(picture, i).weight;
    gboolean is_fixed = is_placed(run, rbp_run_frame(run, round).node, rect);
    glp_set_mat_col(lp, column, count, indices, ones);
    glp_set_col_bnds(lp, column, is_fixed ? GLP_FX : GLP_LO, is_fixed, is_fixed);
    glp_set_obj_coef(lp, column, -(double)rbp_problem_gain(problem, costs) - bonus * costs.required);
  }
  for (int row = 1; row <= rows; row++)
    g_assert_cmpfloat(sums[row], <, glp_get_row_ub(lp, row) + 1e-5);
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  g_assert_true(glp_simplex(lp, &settings) == 0 && glp_get_status(lp) == GLP_OPT);
  double optimum = glp_get_obj_val(lp);
  glp_free_env();
  return optimum;
}

/* The bonus is the same for each required pixel of the unscaled problem. */
static void check_round(RbpRun *run, int round) {
  RbpCostFactor costs = rbp_cost_factor_of(rbp_run_problem(run));
  const RbpProblem *problem = &costs.unscaled;
  RbpFrame frame = rbp_run_frame(run, round);
  g_autoptr(RbpPicture) loose = rbp_run_solver_picture(run, round, NULL),
                        shown = rbp_run_picture(run, round, NULL);
  double missed = 0, slack = TOLERANCE * (1 + frame.objective / 1000);
  double plain = add_up(problem, loose, &missed);
  g_assert_cmpint(frame.optimum_status, ==, RBP_OPTIMUM_KNOWN);
  g_assert_cmpfloat(frame.master_optimum, <, frame.objective + slack);
  g_assert_cmpfloat(frame.master_optimum, >, frame.node_bound - slack);
  gboolean has_required = rbp_problem_costs(problem, rbp_mask_frame(problem->mask)).required > 0;
  if (has_required && missed < 0.01)
    return;
  double bonus = has_required ? rint((frame.objective / costs.factor - plain) / missed) : 0;
  g_assert_cmpfloat_with_epsilon(frame.master_optimum,
                                 costs.factor * solve_with_all_rows(run, problem, round, bonus), slack);
  plain = add_up(problem, shown, &missed);
  g_assert_cmpfloat_with_epsilon(frame.master_optimum, costs.factor * (plain + bonus * missed), slack);
}

/* Returns how many rounds were checked. */
static int check_run(RbpRun *run) {
  int checked = 0;
  rbp_solve_master_optima(run, 1, rbp_run_rounds(run), NULL);
  g_assert_cmpint(rbp_run_pending_optima(run), ==, 0);
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    RbpFrame frame = rbp_run_frame(run, round), before = rbp_run_frame(run, MAX(round - 1, 1));
    if (!rbp_frame_has_master(&frame))
      continue;
    check_round(run, round);
    checked++;
    g_autofree char *words = rbp_narrate(run, (RbpPlaybackPosition){round, RBP_BEAT_MASTER});
    gboolean rises = before.node == frame.node && frame.master_optimum > before.master_optimum + 0.06;
    g_assert_true(!rises || strstr(words, "dropped columns"));
  }
  return checked;
}

static RbpRun *solve(const RbpProblem *problem, const char *method, int k, gsize budget) {
  RbpOptions options = test_options(method, k);
  RbpRun *run = rbp_run_new(problem, &options, budget);
  rbp_solve(run, (RbpSolveContext){0});
  return run;
}

static void test_it_matches_glpk_under_any_rules(void) {
  static const char *const methods[] = {"bp:start=none", "bp:start=none:branching=variable", "bp",
                                        "bp-classic"};
  g_autoptr(GRand) random = g_rand_new_with_seed(24);
  int checked = 0;
  for (int trial = 0; trial < 160; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 9);
    g_autoptr(RbpProblem) problem =
        trial % 3 ? oracle_random_problem(random, 7) : rbp_problem_new(RBP_PLAIN(mask));
    g_autoptr(RbpRun) run =
        solve(problem, methods[trial % 4], g_rand_int_range(random, 2, 5), RBP_FRAME_BUDGET);
    checked += check_run(run);
  }
  g_assert_cmpint(checked, >, 500);
}

static void test_it_matches_glpk_in_every_kind_of_node(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("10111/11010/10011/10100/11110");
  g_autoptr(RbpRun) pairs = test_solve(mask, "bp", 2),
                    variables = test_solve(mask, "bp:branching=variable", 2);
  g_assert_true(rbp_run_result(pairs)->nodes > 2 && rbp_run_result(variables)->nodes > 2);
  check_run(pairs);
  check_run(variables);
}

static void test_the_teapot_falls_as_in_a_textbook(void) {
  g_autoptr(RbpMask) mask = test_example("teapot");
  g_autoptr(RbpRun) run = test_solve(mask, "bp:start=none", 10);
  int rounds = rbp_run_rounds(run);
  g_assert_true(isnan(rbp_pane_numbers(run, rbp_playback_position_after(5)).objective));
  rbp_solve_master_optima(run, 1, rounds, NULL);
  g_assert_cmpfloat(rbp_run_frame(run, 5).objective, >, rbp_run_frame(run, 2).objective + 1000);
  g_assert_cmpfloat_with_epsilon(rbp_pane_numbers(run, rbp_playback_position_after(2)).objective, 3536,
                                 TOLERANCE);
  g_assert_cmpfloat_with_epsilon(rbp_pane_numbers(run, rbp_playback_position_after(5)).objective, 1792,
                                 TOLERANCE);
  g_assert_cmpfloat_with_epsilon(rbp_run_frame(run, rounds).master_optimum, 1051, TOLERANCE);
  gboolean tells_of_a_blanket = FALSE;
  for (int round = 2; round <= rounds; round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    g_autofree char *words = rbp_narrate(run, rbp_playback_position_after(round)),
                    *caption = rbp_pane_caption(run, rbp_playback_position_after(round), RBP_PANE_PRICES, 0);
    g_assert_cmpfloat(frame.master_optimum, <, rbp_run_frame(run, round - 1).master_optimum + TOLERANCE);
    g_assert_cmpint(strstr(caption, "misprice") != NULL, ==, frame.added == 0 && round < rounds);
    g_assert_cmpint(strstr(words, "misprice") != NULL, ==, frame.added == 0 && round < rounds);
    g_assert_null(strstr(words, "solved"));
    tells_of_a_blanket |= strstr(words, "optimum is a blanket") != NULL;
  }
  g_assert_true(tells_of_a_blanket);
}

static void test_the_bound_follows_from_its_formula(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(25);
  for (int trial = 0; trial < 60; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_problem(random, 7);
    g_autoptr(RbpRun) run =
        solve(problem, trial % 2 ? "bp:start=none" : "bp-classic:smoothing=0", 3, RBP_FRAME_BUDGET);
    for (int round = 1; round <= rbp_run_rounds(run) && rbp_run_frame(run, round).step == RBP_STEP_ROUND;
         round++) {
      RbpFrame frame = rbp_run_frame(run, round);
      g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
      double bound = frame.base_error - frame.price_total - frame.rectangles_left * frame.best_worth;
      double slack = 0.01 + 1e-5 * (fabs(frame.price_total) + frame.objective);
      g_assert_cmpfloat_with_epsilon(frame.price_total,
                                     rbp_prices_sum(&picture->prices, rbp_mask_frame(problem->mask)), slack);
      g_assert_cmpfloat(bound, <, frame.node_bound + slack);
      if (round > 1 && trial % 2 == 0 && frame.node == 0 &&
          frame.node_bound > rbp_run_frame(run, round - 1).node_bound)
        g_assert_cmpfloat_with_epsilon(bound, frame.node_bound, slack);
    }
  }
}

static void test_thinned_rounds_take_their_columns_from_later_ones(void) {
  g_autoptr(RbpMask) mask = test_round_mask(36);
  g_autoptr(RbpRun) whole = solve(RBP_PLAIN(mask), "bp:start=none", 4, RBP_FRAME_BUDGET),
                    thinned = solve(RBP_PLAIN(mask), "bp:start=none", 4, 1);
  int shown = 0;
  rbp_picture_unref(rbp_run_picture(thinned, 3, &shown));
  g_assert_cmpint(shown, ==, 1);
  check_run(whole);
  for (int round = rbp_run_rounds(thinned); round >= 1; round--) {
    rbp_solve_master_optima(thinned, round, round, NULL);
    g_assert_cmpfloat_with_epsilon(rbp_run_frame(thinned, round).master_optimum,
                                   rbp_run_frame(whole, round).master_optimum, TOLERANCE);
  }
}

static gboolean charts_loose_point(RbpRun *run, gboolean is_asked) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpChart) chart =
      rbp_run_chart_new(run, RBP_CHART_OBJECTIVE, (RbpChartAxes){.has_loose = is_asked}, &theme);
  g_autofree char *description = rbp_chart_describe(chart);
  return strstr(description, "Loose point") != NULL;
}

static void test_the_loose_point_is_shown_only_by_name(void) {
  g_autoptr(RbpMask) mask = test_round_mask(24);
  g_autoptr(RbpRun) run = test_solve(mask, "bp:start=none", 4),
                    bare = solve(RBP_PLAIN(mask), "bp:start=none", 4, 0);
  g_autoptr(GCancellable) cancelled = g_cancellable_new();
  g_cancellable_cancel(cancelled);
  rbp_solve_master_optima(run, 1, rbp_run_rounds(run), cancelled);
  g_assert_cmpint(rbp_run_pending_optima(run), ==, rbp_run_rounds(run));
  g_autoptr(GBytes) before = rbp_saved_run_encode(run, "", NULL);
  check_run(run);
  g_autoptr(GBytes) after = rbp_saved_run_encode(run, "", NULL);
  g_assert_true(g_bytes_equal(before, after));
  g_assert_false(charts_loose_point(run, FALSE));
  g_assert_true(charts_loose_point(run, TRUE));

  rbp_solve_master_optima(bare, 1, rbp_run_rounds(bare), NULL);
  g_autofree char *caption = rbp_pane_caption(bare, rbp_playback_position_after(3), RBP_PANE_MASTER, 0);
  g_assert_true(rbp_pane_numbers(bare, rbp_playback_position_after(3)).is_loose);
  g_assert_true(charts_loose_point(bare, FALSE));
  g_assert_nonnull(strstr(caption, "loose point"));
}

static void test_saved_runs_of_earlier_releases_get_it_too(void) {
  static const char *const names[] = {"run-v1-classic.rbprun", "run-v1-barrier.rbprun",
                                      "run-v2-rules.rbprun"};
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    g_autoptr(GBytes) contents = test_read_file("data/saved", names[i]);
    g_autofree char *name = NULL;
    g_autoptr(RbpRun) run = rbp_saved_run_decode(contents, &name, NULL);
    g_assert_cmpint(check_run(run), >, 1);
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/optimum/it-matches-glpk-under-any-rules", test_it_matches_glpk_under_any_rules);
  g_test_add_func("/optimum/it-matches-glpk-in-every-kind-of-node",
                  test_it_matches_glpk_in_every_kind_of_node);
  g_test_add_func("/optimum/the-teapot-falls-as-in-a-textbook", test_the_teapot_falls_as_in_a_textbook);
  g_test_add_func("/optimum/the-bound-follows-from-its-formula", test_the_bound_follows_from_its_formula);
  g_test_add_func("/optimum/thinned-rounds-take-their-columns-from-later-ones",
                  test_thinned_rounds_take_their_columns_from_later_ones);
  g_test_add_func("/optimum/the-loose-point-is-shown-only-by-name",
                  test_the_loose_point_is_shown_only_by_name);
  g_test_add_func("/optimum/saved-runs-of-earlier-releases-get-it-too",
                  test_saved_runs_of_earlier_releases_get_it_too);
  return g_test_run();
}
