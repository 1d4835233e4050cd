#include "heuristics/csa-state.h"
#include "heuristics/pieces.h"
#include "heuristics/push.h"
#include "heuristics/refit.h"
#include "oracle.h"
#include "support.h"

static void check_step(RbpRun *run, int round, RbpStep step, int error, RbpRect changed) {
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
  g_assert_cmpint(rbp_run_frame(run, round).step, ==, step);
  g_assert_cmpfloat(rbp_run_frame(run, round).objective, ==, error);
  g_assert_cmphex(rbp_rect_key(rbp_rects(picture->added)[0]), ==, rbp_rect_key(changed));
}

/* The box holds 8 background pixels. Cuts at x = 2 and 4 leave pieces with (0, 8) and (4, 4) of them, and
 * cuts at y = 1 and 2 with (4, 4) and (8, 0). The first piece with 8 wins, and fits to the bottom row. */
static void test_sf_splits_off_the_least_fit_piece(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("110000/110000/111111");
  g_autoptr(RbpRun) run = test_solve(mask, "sf", 2);
  check_step(run, 1, RBP_STEP_ENCLOSE, 8, (RbpRect){0, 0, 6, 3});
  check_step(run, 2, RBP_STEP_SPLIT, 0, (RbpRect){0, 0, 2, 3});
  g_assert_true(rbp_rect_equal(rbp_run_best(run)->rects[1], (RbpRect){2, 2, 6, 3}));
}

/* With ρ = 2 the only cuts are x = 3, giving (2, 6), and y = 2, giving (8, 0). */
static void test_sf_follows_rho(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("110000/110000/111111");
  g_autoptr(RbpRun) run = test_solve(mask, "sf:rho=2", 2);
  check_step(run, 2, RBP_STEP_SPLIT, 0, (RbpRect){0, 0, 6, 2});
}

/* The top row is three parts background, so dropping it lowers the error from 3 to 1; any further step raises
 * it. */
static void test_sf_shrinks_last(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("0100/1111/1111");
  g_autoptr(RbpRun) run = test_solve(mask, "sf", 1);
  g_assert_cmpint(rbp_run_frame(run, 2).step, ==, RBP_STEP_SHRINK);
  g_assert_true(rbp_rect_equal(rbp_run_best(run)->rects[0], (RbpRect){0, 1, 4, 3}));
}

/* The 3 × 2 window fits at the top left. It grows down twice (benefit 1.5 each), and right over a column of
 * three shape pixels in four (benefit 1), but not over the next, of one in four. Then only a 1 × 1 window
 * fits. */
static void test_fast_halves_then_grows(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("111000/111100/111111/111100");
  g_autoptr(RbpRun) run = test_solve(mask, "fast", 2);
  check_step(run, 1, RBP_STEP_PLACE, 11, (RbpRect){0, 0, 3, 2});
  check_step(run, 2, RBP_STEP_GROW, 3, (RbpRect){0, 0, 4, 4});
  check_step(run, 3, RBP_STEP_PLACE, 2, (RbpRect){4, 2, 5, 3});
  check_step(run, 4, RBP_STEP_GROW, 1, (RbpRect){4, 2, 6, 3});
  g_autoptr(RbpRun) strict = test_solve(mask, "fast:tau=0.9", 1);
  check_step(strict, 2, RBP_STEP_GROW, 5, (RbpRect){0, 0, 3, 4});
}

/* L = error + 10 × extra rectangles + 2 × overlap, with K = 1 on a row of four shape pixels and one other. */
static void test_csa_moves_change_the_lagrangean(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11110");
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  g_autoptr(GArray) rects = rbp_rects_new();
  RbpCsaState state = {grid, 1, rects, 10, 2, 0, 0};
  RbpCsaMove move = rbp_csa_create((RbpRect){0, 0, 3, 1});
  g_assert_cmpfloat(rbp_csa_cost(&state, &move), ==, -3);
  rbp_csa_apply(&state, &move);
  const struct {
    RbpCsaMove move;
    double cost;
  } trials[] = {{rbp_csa_resize(&state, 0, RBP_RIGHT, 1), -1},
                {rbp_csa_resize(&state, 0, RBP_LEFT, -1), 1},
                {rbp_csa_resize(&state, 0, RBP_LEFT, 1), 0},
                {rbp_csa_split(&state, 0, RBP_LEFT, 1), 10},
                {rbp_csa_delete(0), 3},
                {rbp_csa_create((RbpRect){2, 0, 5, 1}), -1 + 10 + 2}};
  for (gsize i = 0; i < G_N_ELEMENTS(trials); i++)
    g_assert_cmpfloat(rbp_csa_cost(&state, &trials[i].move), ==, trials[i].cost);
  rbp_csa_apply(&state, &trials[5].move);
  g_assert_cmpint(rbp_csa_excess(&state), ==, 1);
  g_assert_cmpint(state.overlap, ==, 1);
}

static void test_csa_cools_while_multipliers_rise(void) {
  g_autoptr(RbpMask) mask = test_round_mask(24);
  g_autoptr(RbpRun) run = test_solve(mask, "csa", 3);
  RbpFrame first = rbp_run_frame(run, 1), last = rbp_run_frame(run, rbp_run_rounds(run));
  g_assert_cmpfloat(last.temperature, <, first.temperature);
  g_assert_cmpfloat(last.count_multiplier, >, first.count_multiplier);
  g_assert_cmpfloat(last.overlap_multiplier, >, first.overlap_multiplier);
  g_assert_cmpint(rbp_run_best(run)->error, <, rbp_mask_shape_pixels(mask) / 2);
}

static void test_every_heuristic_gives_a_valid_blanket(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(9);
  static const struct {
    const char *method;
    int trials;
  } methods[] = {{"sf", 200},        {"sf:rho=7", 50}, {"fast", 200}, {"fast:tau=0", 50},
                 {"fast:tau=1", 50}, {"carve", 20},    {"csa", 3}};
  for (gsize i = 0; i < G_N_ELEMENTS(methods); i++)
    for (int trial = 0; trial < methods[i].trials; trial++) {
      g_autoptr(RbpMask) mask = trial == 0 ? rbp_mask_new(3, 2) : test_random_mask(random, 20);
      g_autoptr(RbpRun) run = test_solve(mask, methods[i].method, g_rand_int_range(random, 1, 12));
      g_assert_cmpint(rbp_run_result(run)->lower_bound, ==, RBP_NO_BOUND);
      g_assert_cmpint(rbp_run_result(run)->status, ==, RBP_STATUS_FEASIBLE);
    }
}

static void test_carve_repeats_and_comes_close(void) {
  g_autoptr(RbpMask) mask = test_round_mask(60);
  g_autoptr(RbpRun) first = test_solve(mask, "carve", 6), second = test_solve(mask, "carve", 6),
                    proof = test_solve(mask, "bp", 6);
  g_assert_cmpmem(rbp_run_best(first)->rects, 6 * sizeof(RbpRect), rbp_run_best(second)->rects,
                  6 * sizeof(RbpRect));
  g_assert_cmpfloat(rbp_run_best(first)->error, <=, 1.03 * rbp_run_best(proof)->error);
}

static void test_errors_never_rise_in_a_sweep(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(11);
  static const int ks[] = {1, 2, 3, 4, 5, 6, 7, 8, 3};
  int rescued = 0;
  for (int trial = 0; trial < 60; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 20);
    g_autoptr(RbpRun) earlier = NULL;
    const char *method = trial % 2 ? "sf" : "fast:tau=0.1";
    for (gsize i = 0; i < G_N_ELEMENTS(ks); i++) {
      g_autoptr(RbpRun) alone = test_solve(mask, method, ks[i]);
      RbpRun *step = rbp_sweep_step_new(RBP_PLAIN(mask), rbp_run_options(alone), earlier);
      rbp_solve(step, (RbpSolveContext){.earlier = earlier});
      test_check_run(step);
      RbpScore expected = rbp_run_best(alone)->error;
      if (earlier && rbp_run_best(earlier)->count <= ks[i])
        expected = MIN(expected, rbp_run_best(earlier)->error);
      g_assert_cmpint(rbp_run_best(step)->error, ==, expected);
      rescued += expected < rbp_run_best(alone)->error;
      g_clear_pointer(&earlier, rbp_run_unref);
      earlier = step;
    }
  }
  g_assert_cmpint(rescued, >, 0);
}

static int compare_more(gconstpointer a, gconstpointer b) {
  return (*(const RbpScore *)b > *(const RbpScore *)a) - (*(const RbpScore *)b < *(const RbpScore *)a);
}

/* The error of a regular grid of the greatest size: the pins, the tiles with required pixels, and the best of
 * the others. */
static RbpScore error_of_grid(const RbpProblem *problem, int k, int left, int top) {
  int width = problem->rules.max_width, height = problem->rules.max_height;
  g_autoptr(GArray) rects = g_array_append_vals(rbp_rects_new(), problem->pins, problem->pin_count),
                    gains = g_array_new(FALSE, FALSE, sizeof(RbpScore));
  for (int y = -top; y < problem->mask->height; y += height)
    for (int x = -left; x < problem->mask->width; x += width) {
      RbpRect tile =
          rbp_rect_intersect((RbpRect){x, y, x + width, y + height}, rbp_mask_frame(problem->mask));
      RbpPixelCosts costs = rbp_problem_costs(problem, tile);
      if (costs.forbidden || !oracle_allows_size(&problem->rules, tile) ||
          rbp_rect_overlaps_any(tile, problem->pins, problem->pin_count))
        continue;
      if (costs.required)
        g_array_append_val(rects, tile);
      else
        g_array_append_vals(gains, &(RbpScore){MAX(0, rbp_problem_gain(problem, costs))}, 1);
    }
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), (int)rects->len);
  RbpScore error = blanket->error;
  g_array_sort(gains, compare_more);
  for (int i = 0; i < MIN((int)gains->len, k - blanket->count); i++)
    error -= g_array_index(gains, RbpScore, i);
  return blanket->obeys && blanket->count <= k ? error : RBP_NO_ERROR;
}

/* The error of the layout alone. */
static RbpScore error_of_pieces(const RbpProblem *problem, int k) {
  g_autoptr(RbpGrid) grid = rbp_grid_new(problem);
  g_auto(RbpControl) control = rbp_control_begin(NULL, 0, 1, FALSE);
  g_autoptr(GArray) rects = rbp_pieces_lay(&control, grid, problem->rules.max_width,
                                           problem->rules.max_height, k - problem->pin_count);
  if (!rects)
    return RBP_NO_ERROR;
  int count = (int)g_array_append_vals(rects, problem->pins, problem->pin_count)->len;
  g_assert_true(count <= k && rbp_blanket_is_valid(problem, rbp_rects(rects), count));
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), count);
  g_assert_true(blanket->obeys);
  return blanket->error;
}

static void test_pieces_are_no_worse_than_any_grid(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(3);
  int fitting = 0, better = 0;
  for (int trial = 0; trial < 1500; trial++) {
    g_autoptr(RbpProblem) parts = oracle_random_problem(random, 18);
    RbpProblem problem = *parts;
    int width = g_rand_int_range(random, 2, 5), height = g_rand_int_range(random, 2, 5),
        k = g_rand_int_range(random, 3, 40);
    gboolean is_fixed = trial % 3 > 0;
    problem.rules = (RbpRules){.cover = trial % 3 < 2,
                               .uncovered_cost = parts->rules.uncovered_cost,
                               .min_width = is_fixed * width,
                               .max_width = width,
                               .min_height = is_fixed * height,
                               .max_height = height};
    g_autofree char *contradiction = rbp_problem_contradiction(&problem, k);
    if (contradiction || width >= problem.mask->width || height >= problem.mask->height)
      continue;
    RbpScore best = RBP_NO_ERROR, error = error_of_pieces(&problem, k);
    for (int shift = 0; shift < width * height; shift++)
      best = MIN(best, error_of_grid(&problem, k, shift % width, shift / width));
    g_assert_cmpint(error, <=, best);
    fitting += best != RBP_NO_ERROR;
    better += error < best;
    RbpOptions options = test_options(trial % 100 < 3 ? "carve" : "bp:gap=100", k);
    if (best == RBP_NO_ERROR || (trial % 100 >= 30))
      continue;
    g_autoptr(RbpRun) run = rbp_run_new(&problem, &options, 0);
    rbp_solve(run, (RbpSolveContext){0});
    g_assert_cmpint(rbp_run_error(run), <=, best);
  }
  g_assert_cmpint(fitting, >, 300);
  g_assert_cmpint(better, >, 100);
}

/* No grid covers either staircase with four squares. */
static void test_rows_and_columns_shift_on_their_own(void) {
  static const char *const shapes[] = {"11110/11110/00000/01111/01111", "11000/11011/11011/11011/00011"};
  for (gsize i = 0; i < G_N_ELEMENTS(shapes); i++) {
    g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(shapes[i]);
    RbpProblem problem = {
        mask, .rules = {.cover = TRUE, .min_width = 2, .max_width = 2, .min_height = 2, .max_height = 2}};
    g_assert_cmpint(error_of_pieces(&problem, 4), ==, 0);
    g_assert_cmpint(error_of_pieces(&problem, 3), ==, RBP_NO_ERROR);
  }
}

static void test_a_row_is_pushed_along(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new(10, 3);
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  RbpRect rects[] = {{0, 0, 3, 3}, {3, 0, 6, 3}, {6, 0, 9, 3}};
  g_autoptr(RbpLayout) layout = rbp_layout_new(grid, 3, rects, 3);
  g_assert_cmpint(rbp_push_into(layout, 0, rbp_rect_moved(rects[0], 1, 0)), ==, 3);
  rbp_layout_keep(layout);
  rbp_push_into(layout, 0, rbp_rect_moved(rects[0], 2, 0)); /* the last would leave the frame */
  for (int i = 0; i < 3; i++)
    g_assert_true(rbp_rect_equal(layout->rects[i], rbp_rect_moved(rects[i], 1, 0)));
}

static void test_refit_follows_the_shape(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("011110/011110/000000/111000");
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  RbpRect rects[] = {{0, 0, 2, 1}, {1, 2, 4, 4}, {5, 2, 6, 4}};
  rbp_refit(NULL, grid, rects, 3);
  g_assert_true(rbp_rect_equal(rects[0], (RbpRect){1, 0, 5, 2}));
  g_assert_true(rbp_rect_equal(rects[1], (RbpRect){0, 3, 3, 4}));
  g_assert_true(rbp_rect_is_empty(rects[2]));
}

static void test_refit_of_many_rectangles_stops(void) {
  enum { COUNT = 100 };
  g_autoptr(RbpMask) mask = rbp_mask_new(COUNT, 2);
  rbp_mask_fill(mask, rbp_mask_frame(mask), TRUE);
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  RbpRect rects[COUNT];
  for (int i = 0; i < COUNT; i++)
    rects[i] = (RbpRect){i, 0, i + 1, 1};
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_auto(RbpControl) control = rbp_control_begin(cancellable, 0, 1, FALSE);
  g_cancellable_cancel(cancellable);
  rbp_refit(&control, grid, rects, COUNT);
  g_assert_cmpint(rects[0].bottom, ==, 2);
  g_assert_cmpint(rects[COUNT - 1].bottom, ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/heuristics/sf-splits-off-the-least-fit-piece", test_sf_splits_off_the_least_fit_piece);
  g_test_add_func("/heuristics/sf-follows-rho", test_sf_follows_rho);
  g_test_add_func("/heuristics/sf-shrinks-last", test_sf_shrinks_last);
  g_test_add_func("/heuristics/fast-halves-then-grows", test_fast_halves_then_grows);
  g_test_add_func("/heuristics/csa-moves-change-the-lagrangean", test_csa_moves_change_the_lagrangean);
  g_test_add_func("/heuristics/csa-cools-while-multipliers-rise", test_csa_cools_while_multipliers_rise);
  g_test_add_func("/heuristics/every-heuristic-gives-a-valid-blanket",
                  test_every_heuristic_gives_a_valid_blanket);
  g_test_add_func("/heuristics/carve-repeats-and-comes-close", test_carve_repeats_and_comes_close);
  g_test_add_func("/heuristics/errors-never-rise-in-a-sweep", test_errors_never_rise_in_a_sweep);
  g_test_add_func("/heuristics/pieces-are-no-worse-than-any-grid", test_pieces_are_no_worse_than_any_grid);
  g_test_add_func("/heuristics/rows-and-columns-shift-on-their-own",
                  test_rows_and_columns_shift_on_their_own);
  g_test_add_func("/heuristics/a-row-is-pushed-along", test_a_row_is_pushed_along);
  g_test_add_func("/heuristics/refit-follows-the-shape", test_refit_follows_the_shape);
  g_test_add_func("/heuristics/refit-of-many-rectangles-stops", test_refit_of_many_rectangles_stops);
  return g_test_run();
}
