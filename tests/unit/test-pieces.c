/* Overlap, listed sizes, snapping and the fewest rectangles, against brute force. */
#include "exact/master-optimum.h"
#include "exact/pricing/pricer.h"
#include "exact/search.h"
#include "explain/advice.h"
#include "heuristics/size-repair.h"
#include "model/rule-list.h"
#include "model/size-list.h"
#include "oracle.h"
#include "support.h"

#include <string.h>

static RbpProblem *solvable_problem(GRand *random, int side) {
  for (;;) {
    g_autoptr(RbpProblem) problem = oracle_random_pieces(random, side);
    if (rbp_problem_check_solvable(problem, NULL))
      return g_steal_pointer(&problem);
  }
}

static RbpRun *solve(const RbpProblem *problem, const char *method, int k) {
  RbpOptions options = test_options(method, k);
  RbpRun *run = rbp_run_new(problem, &options, RBP_FRAME_BUDGET);
  rbp_solve(run, (RbpSolveContext){0});
  return run;
}

/* A frame does not tell the bonus that its master had, so that master's optimum is then an estimate. */
static gboolean has_bonus(RbpRun *run, int node) {
  g_autoptr(GArray) decisions = rbp_run_decisions(run, node);
  for (guint i = 0; i < decisions->len; i++)
    if (g_array_index(decisions, RbpDecision, i).kind == RBP_DECISION_COVER)
      return TRUE;
  return rbp_run_problem(run)->rules.cover || rbp_run_problem(run)->zones[RBP_ZONE_MUST_COVER];
}

/* The numbers that the window shows for a round give a true bound, and its master is no better than that. */
static void check_rounds(RbpRun *run, RbpScore optimum) {
  rbp_solve_master_optima(run, 1, rbp_run_rounds(run), NULL);
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    g_assert_cmpint(frame.lower_bound, <=, optimum);
    if (frame.step != RBP_STEP_ROUND)
      continue;
    double bound = rbp_run_problem(run)->rules.fewest
                       ? frame.base_error + frame.price_total / frame.best_worth
                       : frame.base_error - frame.price_total - frame.rectangles_left * frame.best_worth;
    double slack = 1e-3 + 1e-6 * fabs(frame.objective);
    g_assert_cmpfloat(bound, <=, frame.node_bound + slack);
    g_assert_cmpint(frame.optimum_status, ==, RBP_OPTIMUM_KNOWN);
    if (!has_bonus(run, frame.node))
      g_assert_true(bound <= frame.master_optimum + slack && frame.master_optimum <= frame.objective + slack);
  }
}

/* Returns whether it found the optimum. */
static gboolean check_method(const RbpProblem *problem, const char *method, int k, RbpScore optimum) {
  g_autoptr(RbpRun) run = solve(problem, method, k);
  const RbpResult *result = rbp_run_result(run);
  RbpScore objective = oracle_recount(problem, result->blanket, k);
  g_assert_cmpint(rbp_blanket_objective(result->blanket), ==, objective);
  g_autofree char *words = rbp_problem_to_words(problem);
  if (result->failure)
    g_error("%s, K = %d, %s: %s", method, k, words, result->failure);
  test_check_proof(run);
  check_rounds(run, optimum);
  g_assert_true(result->status != RBP_STATUS_OPTIMAL || result->lower_bound == result->blanket->error);
  if (problem->rules.fewest && result->status == RBP_STATUS_OPTIMAL)
    g_assert_cmpint(result->blanket->error, ==, 0);
  if (!g_str_equal(method, "carve")) {
    g_assert_cmpint(objective, ==, optimum);
    g_assert_true(optimum == NO_BLANKET ? result->status == RBP_STATUS_INFEASIBLE
                                        : rbp_result_is_proved(result));
  }
  return objective == optimum;
}

static void test_every_mix_matches_brute_force(void) {
  static const char *const variants[] = {"bp:start=none", "bp:branching=variable:grid=pixels",
                                         "bp:pricing=bisection", "bp-classic:pricing=sweep:grid=reduced",
                                         "bp:master=simplex"};
  g_autoptr(GRand) random = g_rand_new_with_seed(29);
  int trials = g_test_thorough() ? 20000 : 400, infeasible = 0, carved = 0;
  for (int trial = 0; trial < trials; trial++) {
    int k = 1 + trial % 3;
    g_autoptr(RbpProblem) problem = solvable_problem(random, k == 3 ? 4 : 6);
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

/* These are too large for brute force, and some need a tree. The checker vouches for each answer. */
static void test_larger_mixes_are_proved(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(92);
  int branched = 0;
  for (int trial = 0; trial < (g_test_thorough() ? 5000 : 200); trial++) {
    g_autoptr(RbpProblem) problem = solvable_problem(random, 11);
    g_autoptr(RbpRun) run =
        solve(problem, trial % 4 ? "bp" : "bp:start=none", problem->rules.fewest ? RBP_MAX_K : 3 + trial % 4);
    const RbpResult *result = rbp_run_result(run);
    g_assert_true(result->status == RBP_STATUS_INFEASIBLE || rbp_result_is_proved(result));
    test_check_proof(run);
    branched += result->nodes > 1 && problem->rules.overlap;
  }
  g_assert_cmpint(branched, >, 0);
}

static RbpScore search_under(const RbpProblem *problem, const char *method, int k, RbpDecision in_cells) {
  RbpOptions options = test_options(method, k);
  g_autoptr(RbpRun) run = rbp_run_new(problem, &options, 0);
  RbpJob job = rbp_job_begin(run, (RbpSolveContext){0});
  g_autoptr(RbpGrid) grid = rbp_grid_new(job.problem);
  rbp_search(&job, grid, rbp_branch_on_pair, (RbpDecisions){&in_cells, 1}, NULL);
  rbp_job_end(&job);
  g_assert_null(rbp_run_result(run)->failure);
  return rbp_run_objective(run);
}

/* The two children lose no optimum between them, and the search finds that of each. It may find a better one,
 * since what it offers need not obey the decision. Returns whether the second child is worse than its parent.
 */
static gboolean check_children(const RbpProblem *problem, const RbpGrid *grid, const char *method, int k,
                               RbpDecision decision) {
  RbpScore optimum = oracle_optimum(problem, k), expected[2];
  for (int child = 0; child < 2; child++, decision = rbp_decision_opposite(decision)) {
    RbpDecision in_pixels = {decision.kind, .first = rbp_grid_to_pixels(grid, decision.first)};
    expected[child] = oracle_optimum_under(problem, k, (RbpDecisions){&in_pixels, 1});
    RbpScore found = search_under(problem, method, k, decision);
    g_assert_true(optimum <= found && found <= expected[child]);
  }
  g_assert_cmpint(MIN(expected[0], expected[1]), ==, optimum);
  return expected[1] > optimum;
}

static void test_each_decision_keeps_the_optimum(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  int with_core = 0, parts_lost = 0, bare_lost = 0;
  for (int trial = 0; trial < (g_test_thorough() ? 10000 : 500); trial++) {
    int k = 2 + trial % 2;
    g_autoptr(RbpProblem) problem = solvable_problem(random, k == 3 ? 4 : 5);
    g_autofree char *contradiction = rbp_problem_contradiction(problem, k - 1);
    g_autoptr(RbpGrid) grid = rbp_grid_new(problem);
    RbpRect rect = test_random_rect(random, rbp_grid_frame(grid)), cell = rbp_rect_centre(rect);
    const char *method = trial % 3 ? "bp:start=none" : "bp-classic";
    if (!problem->rules.overlap || contradiction || rbp_grid_gain(grid, rect) == RBP_RULED_OUT)
      continue;
    rect = trial % 4 < 2 ? rbp_size_grown(grid, rect, RBP_LEFT) : rect;
    RbpDecision take = {RBP_DECISION_TAKE, rect, rbp_grid_core(grid, rect)};
    parts_lost += check_children(problem, grid, method, k, take);
    with_core += !rbp_rect_is_empty(take.second);
    if (!problem->rules.fewest && !rbp_grid_required(grid, cell))
      bare_lost += check_children(problem, grid, method, k, (RbpDecision){RBP_DECISION_COVER, .first = cell});
  }
  g_assert_true(with_core > 10 && parts_lost > 10 && bare_lost > 10);
}

static GArray *random_overlap_decisions(GRand *random, RbpRect frame, int count) {
  GArray *decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  for (int i = 0; i < count; i++) {
    RbpDecision decision = {
        RBP_DECISION_FORBID_PARTS,
        .first = rbp_rect_hull(test_random_rect(random, frame), test_random_rect(random, frame))};
    RbpRect core = rbp_rect_intersect(decision.first, test_random_rect(random, frame));
    decision.second = i % 2 && !rbp_rect_is_empty(core) ? core : (RbpRect){0};
    if (i == 2)
      decision = (RbpDecision){RBP_DECISION_BARE, .first = rbp_rect_centre(decision.first)};
    g_array_append_val(decisions, decision);
  }
  return decisions;
}

static void test_pricing_finds_the_best(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(43);
  for (int trial = 0; trial < 500; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_pieces(random, 22);
    g_autoptr(RbpGrid) grid = rbp_grid_new(problem);
    RbpRect frame = rbp_grid_frame(grid);
    g_autoptr(GArray) all = test_all_rects(frame), offers = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
    g_autoptr(GArray) decisions = problem->rules.overlap ? random_overlap_decisions(random, frame, trial % 4)
                                                         : test_random_decisions(random, frame, trial % 4, 3);
    g_autoptr(RbpMask) signs = rbp_mask_new(grid->width, grid->height);
    g_autofree double *worth = g_new(double, rbp_grid_size(grid));
    for (gsize i = 0; i < rbp_grid_size(grid); i++) {
      signs->pixels[i] = g_rand_int_range(random, 0, 5) < 3;
      worth[i] = 2 * signs->pixels[i] - 1;
    }
    double best = 0.5, ceiling = 0;
    for (const RbpRect *rect = rbp_rects(all); rect < rbp_rects(all) + all->len; rect++)
      if (oracle_allows_size(&problem->rules, rbp_grid_to_pixels(grid, *rect)) &&
          test_allows(rbp_decisions_in(decisions), *rect))
        best = MAX(best, 2 * rbp_mask_count(signs, *rect) - rbp_rect_area(*rect));
    g_auto(RbpControl) control = rbp_control_begin(NULL, 0, 1, FALSE);
    RbpPricer *pricer =
        trial % 5 ? rbp_sweep_pricer_new(&control, grid) : rbp_bisection_pricer_new(&control, grid, 16);
    RbpPricing pricing = {worth, rbp_decisions_in(decisions), .threshold = 0.5, .limit = 5};
    g_assert_true(pricer->price(pricer, &pricing, offers, &ceiling));
    g_assert_cmpfloat(ceiling, ==, best);
    pricer->free(pricer);
  }
}

static void assert_advice(const RbpProblem *problem, const char *words) {
  g_autoptr(RbpRun) run = solve(problem, "bp", RBP_MAX_K);
  g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_INFEASIBLE);
  test_check_proof(run);
  g_autofree char *advice = rbp_advise_loosening(rbp_run_result(run));
  if (!strstr(advice, words))
    g_error("“%s” lacks “%s”", advice, words);
}

static void test_a_pixel_out_of_reach_is_named(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("10000/00000/00000/00000/00000"),
                     near = rbp_mask_new_from_rows("00000/01000/00000/00000/00000"),
                     middle = rbp_mask_new_from_rows("00000/00000/00100/00000/00000"),
                     ring = rbp_mask_new_from_rows("00000/00100/00000/00100/00000");
  RbpProblem problem = {mask, {.cover = TRUE, .overlap = TRUE, .listed = {1, {{2, 2}}}}, .zones = {near}};
  for (int fewest = 0; fewest < 2; fewest++) {
    problem.rules.fewest = fewest;
    assert_advice(&problem, "pixel (0, 0). One that overhangs the mask could: use --pad");
  }
  assert_advice(&(RbpProblem){middle, problem.rules, .zones = {ring}},
                "pixel (2, 2), and --pad would not help");
  assert_advice(&(RbpProblem){mask, {.cover = TRUE, .snap = 2}, .zones = {near}},
                "pixel (0, 0): under --snap");
  g_autoptr(RbpMask) row = rbp_mask_new_from_rows("111");
  assert_advice(&(RbpProblem){row, .rules = {.cover = TRUE, .fewest = TRUE, .listed = {1, {{2, 1}}}}},
                "use --pad or --overlap");
}

/* The fewest pieces of a regular grid, over all its shifts. */
static int count_regular_grid(const RbpMask *mask, int side) {
  int least = G_MAXINT;
  for (int shift = 0; shift < side * side; shift++) {
    int count = 0;
    for (int y = -(shift / side); y < mask->height; y += side)
      for (int x = -(shift % side); x < mask->width; x += side)
        count += rbp_mask_count(mask, (RbpRect){x, y, x + side, y + side}) > 0;
    least = MIN(least, count);
  }
  return least;
}

static void test_the_first_cover_is_no_worse_than_a_regular_grid(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  for (int trial = 0; trial < 40; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 30);
    int side = 3 + trial % 5;
    RbpProblem problem = {
        mask, .rules = {.cover = TRUE, .overlap = TRUE, .fewest = TRUE, .listed = {1, {{side, side}}}}};
    if (!rbp_problem_check_solvable(&problem, NULL))
      continue;
    RbpOptions options = test_options("bp", RBP_MAX_K);
    options.gap = 100;
    g_autoptr(RbpRun) run = rbp_run_new(&problem, &options, 0);
    rbp_solve(run, (RbpSolveContext){0});
    g_assert_cmpint(rbp_run_objective(run), <=, count_regular_grid(mask, side));
    test_check_proof(run);
  }
}

static void test_sizes_are_read_or_refused(void) {
  static const char *const good[][2] = {
      {"16x8", "16x8"}, {" 16X8, 8×16;16 x 8 ", "8x16,16x8"}, {"1x8192", "1x8192"}};
  static const char *const bad[] = {"0x4",  "4x0",   "4",      "4x",    "x4", "4x4x4",
                                    "-4x4", "4.5x4", "4x8193", "4x4,8", ",",  "99999999999x1"};
  for (gsize i = 0; i < G_N_ELEMENTS(good); i++) {
    RbpSizeList list = {0};
    g_assert_true(rbp_size_list_parse(&list, good[i][0], NULL));
    g_autofree char *text = rbp_size_list_format(&list);
    g_assert_cmpstr(text, ==, good[i][1]);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(bad); i++) {
    g_autoptr(GError) error = NULL;
    g_assert_false(rbp_size_list_parse(&(RbpSizeList){0}, bad[i], &error));
    g_assert_nonnull(strstr(error->message, "--size"));
  }
}

/* Noise has a gap between LP and blanket more often. */
static void test_trees_under_overlap_are_proved(void) {
  static const char *const methods[] = {"bp", "bp:branching=variable", "bp:master=simplex", "bp:start=none"};
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  int kinds[RBP_DECISION_BARE + 1] = {0};
  for (int trial = 0; trial < (g_test_thorough() ? 3000 : 120); trial++) {
    g_autoptr(RbpMask) mask = rbp_mask_new(10, 10), degrees = rbp_mask_new(10, 10);
    for (gsize i = 0; i < rbp_mask_size(mask); i++) {
      degrees->pixels[i] = g_rand_int_range(random, 60, 256);
      mask->pixels[i] = degrees->pixels[i] > 127;
    }
    RbpProblem problem = {mask,
                          {.overlap = TRUE, .cover = trial % 3 == 0, .overflow_cost = trial % 5 ? 0 : 3},
                          .degrees = trial % 3 == 1 ? degrees : NULL};
    g_autoptr(RbpRun) run = solve(&problem, methods[trial % 4], 4 + trial % 3);
    g_assert_true(rbp_result_is_proved(rbp_run_result(run)));
    test_check_proof(run);
    check_rounds(run, rbp_run_objective(run));
    RbpNode node;
    for (int i = 0; rbp_run_node(run, i, &node); i++)
      kinds[node.decision.kind]++;
  }
  g_assert_true(kinds[RBP_DECISION_TAKE] > 0 && kinds[RBP_DECISION_COVER] > 0);
  g_assert_true(kinds[RBP_DECISION_TOGETHER] == 0 && kinds[RBP_DECISION_FIX] == 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pieces/every-mix-matches-brute-force", test_every_mix_matches_brute_force);
  g_test_add_func("/pieces/larger-mixes-are-proved", test_larger_mixes_are_proved);
  g_test_add_func("/pieces/each-decision-keeps-the-optimum", test_each_decision_keeps_the_optimum);
  g_test_add_func("/pieces/trees-under-overlap-are-proved", test_trees_under_overlap_are_proved);
  g_test_add_func("/pieces/pricing-finds-the-best", test_pricing_finds_the_best);
  g_test_add_func("/pieces/a-pixel-out-of-reach-is-named", test_a_pixel_out_of_reach_is_named);
  g_test_add_func("/pieces/the-first-cover-is-no-worse-than-a-regular-grid",
                  test_the_first_cover_is_no_worse_than_a_regular_grid);
  g_test_add_func("/pieces/sizes-are-read-or-refused", test_sizes_are_read_or_refused);
  return g_test_run();
}
