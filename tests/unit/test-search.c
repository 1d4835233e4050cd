#include "exact/master/glpk-guard.h"
#include "exact/search.h"
#include "support.h"
#include "tiling/tiling.h"

#include <math.h>
#include <string.h>

#define MIXES 8

/* Without carve, so that the search has to find every blanket itself. */
static char *mix(int index) {
  return g_strdup_printf("%s:start=none:master=%s:pricing=%s:branching=%s", index & 8 ? "bp" : "bp-classic",
                         index & 1 ? "simplex" : "barrier", index & 2 ? "bisection" : "sweep",
                         index & 4 ? "variable" : "pair");
}

static void check_optimum(const RbpMask *mask, const char *method, int k, RbpScore optimum) {
  g_autoptr(RbpRun) run = test_solve(mask, method, k);
  g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_OPTIMAL);
  g_assert_cmpint(rbp_run_best(run)->error, ==, optimum);
}

static void test_every_mix_matches_brute_force(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  for (int trial = 0; trial < 640; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 7);
    g_autofree char *method = mix(trial % (2 * MIXES));
    int k = g_rand_int_range(random, 1, 5), optimum = test_brute_force(mask, k, (RbpDecisions){0});
    check_optimum(mask, method, k, optimum);
    check_optimum(mask, "bp", k, optimum);
  }
}

static void test_decisions_match_brute_force(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(6);
  for (int trial = 0; trial < 800; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 7);
    g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
    g_autofree char *method = mix(trial % MIXES);
    RbpOptions options = test_options(method, g_rand_int_range(random, 1, 5));
    options.certificate_budget = 0; /* a proof is about all blankets, and this search is not */
    g_autoptr(GArray) decisions = test_random_decisions(random, rbp_mask_frame(mask), 4, options.k);
    g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
    RbpJob job = rbp_job_begin(run, (RbpSolveContext){0});
    rbp_search(&job, grid,
               options.branching == RBP_BRANCHING_PAIR ? rbp_branch_on_pair : rbp_branch_on_variable,
               rbp_decisions_in(decisions), NULL);
    rbp_job_end(&job);
    test_check_run(run);
    int optimum = test_brute_force(mask, options.k, rbp_decisions_in(decisions));
    g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_OPTIMAL);
    g_assert_cmpint(rbp_run_best(run)->error, ==,
                    MIN(optimum, grid->base_error)); /* the empty blanket stands */
  }
}

static RbpDecision never_branch(const RbpGrid *grid, const GArray *solution) {
  return (RbpDecision){.kind = RBP_DECISION_NONE};
}

/* This mask's LP rounds up to less than its optimum, so it needs a decision. */
static void test_a_stuck_node_is_reported(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("10111/11010/10011/10100/11110");
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  for (int master = 0; master < 2; master++) {
    g_autofree char *method = mix(master);
    RbpOptions options = test_options(method, 2);
    g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
    RbpJob job = rbp_job_begin(run, (RbpSolveContext){0});
    rbp_search(&job, grid, never_branch, (RbpDecisions){0}, NULL);
    rbp_job_end(&job);
    test_check_run(run);
    g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_FEASIBLE);
    g_assert_nonnull(rbp_run_result(run)->failure);
    g_assert_nonnull(strstr(rbp_run_result(run)->failure, "neither closed nor split"));
  }
}

static double lp_value(const RbpMask *mask, const char *method, int k) {
  g_autofree char *variant = g_strconcat(method, ":full-lp=yes", NULL);
  g_autoptr(RbpRun) run = test_solve(mask, variant, k);
  g_assert_true(rbp_run_result(run)->is_lp_solved);
  return rbp_run_result(run)->lp_bound;
}

/* k, lp, optimum, needs_branching, rows: from a general solver on the list of all rectangles. */
static void test_small_cases(void) {
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "data", "small-cases.csv", NULL), &text,
                                    NULL, NULL));
  g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
  g_assert_cmpuint(g_strv_length(lines), ==, 101);
  for (char **line = lines + 1; *line; line++) {
    g_auto(GStrv) fields = g_strsplit(g_strstrip(*line), ",", -1);
    g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(fields[4]);
    int k = (int)g_ascii_strtoll(fields[0], NULL, 10), optimum = (int)g_ascii_strtoll(fields[2], NULL, 10);
    check_optimum(mask, "bp", k, optimum);
    check_optimum(mask, "bp-classic", k, optimum);
    g_assert_cmpfloat_with_epsilon(lp_value(mask, "bp", k), g_ascii_strtod(fields[1], NULL), 0.01);
    g_assert_cmpfloat_with_epsilon(lp_value(mask, "bp:gap=100", k), g_ascii_strtod(fields[1], NULL), 0.01);
    g_assert_cmpfloat_with_epsilon(lp_value(mask, "bp-classic", k), g_ascii_strtod(fields[1], NULL), 0.01);
  }
}

static void test_ordinary_oddities(void) {
  static const struct {
    const char *rows;
    int k, error;
  } cases[] = {{"000/000", 3, 0},
               {"111/111", 1, 0},
               {"1", 1000, 0},
               {"0", 1, 0},
               {"1101100111", 2, 1},
               {"1111/1011/1101/1111", 6, 0},
               {"1111/1011/1101/1111", 1, 2},
               {"10/01", 1000, 0}};
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(cases[i].rows);
    check_optimum(mask, "bp", cases[i].k, cases[i].error);
    for (int j = 0; j < 2 * MIXES; j++) {
      g_autofree char *method = mix(j);
      check_optimum(mask, method, cases[i].k, cases[i].error);
    }
  }
}

static void test_tiling_matches_the_search(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, trial < 150 ? 7 : 40);
    g_autoptr(RbpGrid) grid =
        trial % 2 ? rbp_grid_new(RBP_PLAIN(mask)) : rbp_grid_new_reduced(RBP_PLAIN(mask));
    int count = rbp_tiling_count(mask, NULL);
    g_autoptr(GArray) cells = rbp_tiling_find(grid, count, NULL);
    g_autoptr(GArray) rects = rbp_grid_to_pixel_list(grid, rbp_rects(cells), (int)cells->len);
    g_autoptr(RbpBlanket) blanket = rbp_blanket_new(RBP_PLAIN(mask), rbp_rects(rects), (int)rects->len);
    g_assert_true(rbp_blanket_is_valid(RBP_PLAIN(mask), blanket->rects, blanket->count));
    g_assert_cmpint(blanket->count, ==, count);
    g_assert_cmpint(blanket->error, ==, 0);
    if (trial < 150 && count > 1) {
      g_autoptr(RbpRun) fewer = test_solve(mask, "bp-classic", count - 1);
      g_assert_cmpint(rbp_run_result(fewer)->lower_bound, >, 0);
      g_assert_null(rbp_tiling_find(grid, count - 1, NULL));
    }
  }
}

static RbpRun *solve_with(const RbpMask *mask, RbpOptions options, RbpSolveContext setting) {
  RbpRun *run = rbp_run_new(RBP_PLAIN(mask), &options, RBP_FRAME_BUDGET);
  rbp_solve(run, setting);
  test_check_run(run);
  return run;
}

static void test_master_starts_with_the_first_blanket(void) {
  g_autoptr(RbpMask) mask = test_round_mask(36);
  g_autoptr(RbpRun) seeded = test_solve(mask, "bp", 4), bare = test_solve(mask, "bp:start=none", 4);
  g_assert_cmpint(rbp_run_frame(seeded, 1).columns, ==, 4);
  g_assert_cmpint(rbp_run_frame(bare, 1).columns, ==, 0);
}

static void test_warm_starts_change_no_optimum(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(8);
  g_autoptr(RbpMask) mask = test_round_mask(36);
  g_autoptr(RbpRun) earlier = test_solve(mask, "bp", 4);
  for (int trial = 0; trial < 24; trial++) {
    g_autoptr(RbpMask) edited = rbp_mask_copy(rbp_run_mask(earlier));
    rbp_mask_fill(edited, test_random_rect(random, rbp_mask_frame(edited)), trial % 2);
    int k = g_rand_int_range(random, 1, 7);
    RbpRun *warm = solve_with(edited, test_options("bp", k), (RbpSolveContext){.earlier = earlier});
    g_assert_cmpint(rbp_run_result(warm)->status, ==, RBP_STATUS_OPTIMAL);
    check_optimum(edited, "bp:start=none:grid=pixels", k, rbp_run_best(warm)->error);
    rbp_run_unref(earlier);
    earlier = warm;
  }
}

static void test_stopping_is_honest(void) {
  g_autoptr(RbpMask) mask = test_round_mask(90);
  g_autoptr(RbpRun) proof = test_solve(mask, "bp", 8);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_cancellable_cancel(cancellable);
  for (const RbpMethod *method = rbp_methods; method->name; method++) {
    RbpOptions options = test_options(method->name, 8);
    g_autoptr(RbpRun) cancelled = solve_with(mask, options, (RbpSolveContext){.cancellable = cancellable});
    g_assert_cmpint(rbp_run_result(cancelled)->status, ==, RBP_STATUS_CANCELLED);
    for (int milliseconds = 1; milliseconds < 100; milliseconds *= 3) {
      options.time_limit = 1e-3 * milliseconds;
      g_autoptr(RbpRun) limited = solve_with(mask, options, (RbpSolveContext){0});
      g_assert_cmpint(rbp_run_result(limited)->lower_bound, <=, rbp_run_best(proof)->error);
    }
  }
}

static void test_gap_stops_early(void) {
  g_autoptr(RbpMask) mask = test_round_mask(90);
  g_autoptr(RbpRun) run = test_solve(mask, "bp:gap=25", 8);
  g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_FEASIBLE);
  g_assert_cmpfloat(rbp_run_result(run)->lower_bound, >=, 0.75 * rbp_run_best(run)->error);
}

static void test_very_large_masks_start_no_worse_than_carve(void) {
  g_autoptr(RbpMask) mask = test_round_mask(1800);
  g_autoptr(RbpRun) carved = test_solve(mask, "carve", 12), run = test_solve(mask, "bp:gap=100", 12);
  g_assert_cmpint(rbp_run_best(run)->error, <=, rbp_run_best(carved)->error);
}

/* Two boxes and a speck, so the optimum is 1. No edge of theirs lies on the coarse grid, whose optimum is far
 * higher. */
static void test_a_coarse_grid_gives_no_bound(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new(1002, 1002);
  rbp_mask_fill(mask, (RbpRect){10, 10, 40, 70}, TRUE);
  rbp_mask_fill(mask, (RbpRect){49, 19, 100, 61}, TRUE);
  rbp_mask_fill(mask, rbp_rect_of_pixel(200, 200), TRUE);
  g_autoptr(RbpRun) run = test_solve(mask, "bp:grid=pixels", 2);
  int round = 1;
  for (; round <= rbp_run_rounds(run) && rbp_run_frame(run, round).step == RBP_STEP_COARSE; round++)
    g_assert_cmpint(rbp_run_frame(run, round).lower_bound, ==, 0);
  g_assert_cmpint(round, >, 1);
  g_assert_cmpint(round, <=, rbp_run_rounds(run));
  g_assert_cmpint(rbp_run_result(run)->lower_bound, ==, 1);
}

/* Small masks that need branching, in the middle of a large grid. Each node's master must find their edges.
 */
static void test_a_large_grid_branches_to_the_same_optimum(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(5);
  for (int branched = 0; branched < 2;) {
    g_autoptr(RbpMask) small = test_random_mask(random, 12), large = rbp_mask_new(1002, 1002);
    int k = g_rand_int_range(random, 2, 9);
    g_autoptr(RbpRun) expected = test_solve(small, "bp", k);
    if (rbp_run_result(expected)->nodes < 2)
      continue;
    for (int y = 0; y < small->height; y++)
      for (int x = 0; x < small->width; x++)
        rbp_mask_fill(large, rbp_rect_of_pixel(501 + x, 502 + y),
                      rbp_mask_count(small, rbp_rect_of_pixel(x, y)) > 0);
    g_autoptr(RbpRun) run = test_solve(large, "bp:grid=pixels", k);
    g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_OPTIMAL);
    g_assert_cmpint(rbp_run_best(run)->error, ==, rbp_run_best(expected)->error);
    branched += rbp_run_result(run)->nodes > 1;
  }
}

static void test_smoothing_and_ageing_take_effect(void) {
  g_autoptr(RbpMask) mask = test_round_mask(16);
  const char *methods[] = {"bp-classic:lifespan=2", "bp-classic:lifespan=0:smoothing=0:columns=3"};
  for (int is_plain = 0; is_plain <= 1; is_plain++) {
    g_autoptr(RbpRun) run = test_solve(mask, methods[is_plain], 4);
    int misprices = 0, dropped = 0;
    for (int round = 1; round <= rbp_run_rounds(run); round++) {
      misprices += rbp_run_frame(run, round).misprices;
      dropped += rbp_run_frame(run, round).dropped;
      g_assert_cmpint(rbp_run_frame(run, round).added, <=, is_plain ? 3 : 10);
    }
    g_assert_cmpint(rbp_run_frame(run, 1).columns, ==, 0);
    g_assert_cmpint(misprices == 0, ==, is_plain);
    g_assert_cmpint(dropped == 0, ==, is_plain);
    check_optimum(mask, "bp", 4, rbp_run_best(run)->error);
  }
}

static int gain_of(const RbpMask *mask, RbpRect rect) {
  return 2 * rbp_mask_count(mask, rect) - rbp_rect_area(rect);
}

static void check_weights(RbpRun *run, const RbpFrame *frame, const RbpPicture *picture) {
  const RbpMask *mask = rbp_run_mask(run);
  g_autofree double *coverage = g_new0(double, rbp_mask_size(mask));
  double error = rbp_mask_shape_pixels(mask), used = 0;
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    error -= column.weight * gain_of(mask, column.rect);
    used += column.weight;
    for (int y = column.rect.top; y < column.rect.bottom; y++)
      for (int x = column.rect.left; x < column.rect.right; x++)
        coverage[y * mask->width + x] += column.weight;
  }
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    g_assert_cmpfloat(coverage[i], <=, 1 + 1e-6);
  g_assert_cmpfloat(used, <=, rbp_run_options(run)->k + 1e-6);
  g_assert_cmpfloat_with_epsilon(frame->objective, error, 1e-6);
}

static void check_profits(RbpRun *run, const RbpFrame *frame, const RbpPicture *picture) {
  const double close = 1e-3; /* a picture's prices have single precision */
  double before = frame->best_profit;
  for (guint i = 0; i < picture->added->len; i++) {
    RbpRect rect = rbp_rects(picture->added)[i];
    double profit =
        gain_of(rbp_run_mask(run), rect) - rbp_prices_sum(&picture->prices, rect) - frame->rectangle_price;
    g_assert_cmpfloat(profit, >, i == 0 ? frame->best_profit - close : -close);
    g_assert_cmpfloat(profit, <, before + close);
    before = profit;
  }
}

static void test_pictures_agree_with_their_frames(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(10);
  for (int trial = 0; trial < 6 * MIXES; trial++) {
    gboolean is_large = trial >= 5 * MIXES;
    g_autoptr(RbpMask) mask = is_large ? test_round_mask(trial * 2) : test_random_mask(random, 12);
    g_autofree char *method =
        is_large ? g_strdup(trial % 2 ? "bp" : "bp:start=none") : mix(trial % (2 * MIXES));
    g_autoptr(RbpRun) run = test_solve(mask, method, g_rand_int_range(random, 2, is_large ? 30 : 7));
    for (int round = 1; round <= rbp_run_rounds(run); round++) {
      RbpFrame frame = rbp_run_frame(run, round);
      g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
      check_weights(run, &frame, picture);
      check_profits(run, &frame, picture);
    }
  }
}

static void misuse_glpk(gpointer unused) {
  glp_add_rows(glp_create_prob(), -1);
}

static void test_glpk_errors_become_messages(void) {
  g_autoptr(RbpMask) mask = test_round_mask(8);
  RbpOptions options = test_options("bp-classic", 2);
  g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
  RbpJob job = rbp_job_begin(run, (RbpSolveContext){0});
  g_assert_false(rbp_glpk_guard(&job.control, misuse_glpk, NULL));
  g_assert_true(rbp_control_should_stop(&job.control));
  rbp_job_end(&job);
  g_assert_nonnull(strstr(rbp_run_result(run)->failure, "glp_add_rows"));
  check_optimum(mask, "bp-classic", 2, test_brute_force(mask, 2, (RbpDecisions){0}));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/search/every-mix-matches-brute-force", test_every_mix_matches_brute_force);
  g_test_add_func("/search/decisions-match-brute-force", test_decisions_match_brute_force);
  g_test_add_func("/search/a-stuck-node-is-reported", test_a_stuck_node_is_reported);
  g_test_add_func("/search/small-cases", test_small_cases);
  g_test_add_func("/search/ordinary-oddities", test_ordinary_oddities);
  g_test_add_func("/search/tiling-matches-the-search", test_tiling_matches_the_search);
  g_test_add_func("/search/master-starts-with-the-first-blanket", test_master_starts_with_the_first_blanket);
  g_test_add_func("/search/warm-starts-change-no-optimum", test_warm_starts_change_no_optimum);
  g_test_add_func("/search/stopping-is-honest", test_stopping_is_honest);
  g_test_add_func("/search/gap-stops-early", test_gap_stops_early);
  g_test_add_func("/search/very-large-masks-start-no-worse-than-carve",
                  test_very_large_masks_start_no_worse_than_carve);
  g_test_add_func("/search/a-large-grid-branches-to-the-same-optimum",
                  test_a_large_grid_branches_to_the_same_optimum);
  g_test_add_func("/search/a-coarse-grid-gives-no-bound", test_a_coarse_grid_gives_no_bound);
  g_test_add_func("/search/smoothing-and-ageing-take-effect", test_smoothing_and_ageing_take_effect);
  g_test_add_func("/search/pictures-agree-with-their-frames", test_pictures_agree_with_their_frames);
  g_test_add_func("/search/glpk-errors-become-messages", test_glpk_errors_become_messages);
  return g_test_run();
}
