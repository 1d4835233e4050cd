#include "model/error.h"
#include "model/scale.h"
#include "support.h"

static void test_limits(void) {
  g_assert_true(rbp_mask_check_size(8192, 2048, NULL));
  g_assert_true(rbp_mask_check_size(4096, 4096, NULL));
  g_assert_false(rbp_mask_check_size(8193, 1, NULL));
  g_assert_false(rbp_mask_check_size(4100, 4100, NULL));
  g_assert_false(rbp_mask_check_size(0, 5, NULL));
  g_assert_false(rbp_mask_check_size(G_MAXINT64, G_MAXINT64, NULL));
}

static void test_a_blanket_knows_what_each_rectangle_gains(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("1101/1100"),
                     ignored = rbp_mask_new_from_rows("1000/0000");
  RbpProblem problem = {mask, .rules = {.uncovered_cost = 3}, .zones[RBP_ZONE_IGNORE] = ignored};
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(&problem, (RbpRect[]){{2, 0, 4, 1}, {0, 0, 2, 2}}, 2);
  g_assert_cmpint(blanket->empty_error, ==, 12);
  g_assert_cmpint(blanket->rects[0].left, ==, 0);
  g_assert_cmpint(blanket->gains[0], ==, 9);
  g_assert_cmpint(blanket->gains[1], ==, 2);
  g_assert_cmpint(blanket->error, ==, 1);
}

static void test_blanket_validity(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("110/011");
  const RbpRect touching[] = {{0, 0, 2, 1}, {0, 1, 3, 2}}, overlapping[] = {{0, 0, 2, 2}, {1, 1, 3, 2}};
  g_assert_true(rbp_blanket_is_valid(RBP_PLAIN(mask), touching, 2));
  g_assert_false(rbp_blanket_is_valid(RBP_PLAIN(mask), overlapping, 2));
  g_assert_false(rbp_blanket_is_valid(RBP_PLAIN(mask), &(RbpRect){2, 0, 4, 1}, 1));
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(RBP_PLAIN(mask), touching, 2);
  g_assert_cmpint(blanket->overflow, ==, 1);
  g_assert_cmpint(blanket->uncovered, ==, 0);
}

static void test_reduced_grid(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("000000/011100/011100/011110/000000");
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(RBP_PLAIN(mask));
  g_assert_cmpmem(grid->xs, 3 * sizeof(int), ((int[]){1, 4, 5}), 3 * sizeof(int));
  g_assert_cmpmem(grid->ys, 3 * sizeof(int), ((int[]){1, 3, 4}), 3 * sizeof(int));
  g_assert_cmpuint(rbp_grid_size(grid), ==, 4);
}

/* Joins every @factor rows and columns. */
static RbpGrid *coarser_grid(const RbpGrid *grid, int factor) {
  int width = (grid->width + factor - 1) / factor, height = (grid->height + factor - 1) / factor;
  g_autofree int *xs = g_new(int, width + 1), *ys = g_new(int, height + 1);
  for (int x = 0; x <= width; x++)
    xs[x] = MIN(x * factor, grid->width);
  for (int y = 0; y <= height; y++)
    ys[y] = MIN(y * factor, grid->height);
  return rbp_grid_new_on_edges(grid, width, height, xs, ys);
}

static void test_grid_gains(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(1);
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpMask) mask = test_random_mask(random, 14);
    g_autoptr(RbpGrid) fine =
        trial % 2 ? rbp_grid_new(RBP_PLAIN(mask)) : rbp_grid_new_reduced(RBP_PLAIN(mask));
    g_autoptr(RbpGrid) grid = coarser_grid(fine, 1 + trial % 3);
    if (rbp_grid_size(grid) == 0)
      continue;
    RbpRect cells = test_random_rect(random, rbp_grid_frame(grid)), pixels = rbp_grid_to_pixels(grid, cells);
    g_assert_cmpint(rbp_grid_gain(grid, cells), ==, 2 * rbp_mask_count(mask, pixels) - rbp_rect_area(pixels));
    g_assert_true(rbp_rect_equal(rbp_grid_from_pixels(grid, pixels), cells));
  }
}

static void test_scaling(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("1110/1000/0001/0011"), half = rbp_mask_fit(mask, 2);
  g_autoptr(RbpMask) expected = rbp_mask_new_from_rows("10/01"),
                     thrice = rbp_mask_scale(mask, 12, 12, RBP_SCALING_HALF);
  g_autoptr(RbpMask) back = rbp_mask_scale(thrice, 4, 4, RBP_SCALING_HALF), same = rbp_mask_fit(mask, 9);
  g_assert_true(rbp_mask_equal(half, expected));
  g_assert_true(rbp_mask_equal(back, mask));
  g_assert_true(same == mask);
}

static void test_options_round_trip(void) {
  RbpOptions options = test_options("bp-classic:smoothing=0.25:branching=variable", 3), again;
  g_autofree char *text = rbp_options_describe(&options);
  g_assert_cmpstr(text, ==, "bp-classic:branching=variable:smoothing=0.25");
  g_assert_true(rbp_options_parse(&again, text, NULL));
  rbp_options_copy_common(&again, &options);
  g_assert_true(rbp_options_equal(&options, &again));
  g_assert_false(rbp_options_parse(&again, "sf:tau=0.5", NULL));
  g_assert_false(rbp_options_parse(&again, "bp:smoothing=0.5", NULL));
  g_assert_true(rbp_options_parse(&again, "bp:smoothing=0.5:master=simplex", NULL));
}

static void test_frames_keep_to_budget(void) {
  enum { BUDGET = 400000, ROUNDS = 1000 };
  g_autoptr(RbpMask) mask = test_round_mask(50);
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  RbpOptions options = test_options("bp", 1);
  g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, BUDGET);
  for (int round = 1; round <= ROUNDS; round++) {
    RbpPicture *picture = rbp_picture_new();
    rbp_prices_init(&picture->prices, grid->width, grid->height, grid->xs, grid->ys);
    rbp_run_add_frame(run, (RbpFrame){.objective = round}, picture);
    g_assert_cmpuint(rbp_run_size(run), <=, BUDGET);
  }
  int shown = 0, longest_gap = 0;
  for (int round = 1; round <= ROUNDS; round++) {
    g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, &shown);
    g_assert_nonnull(picture);
    g_assert_cmpfloat(rbp_run_frame(run, round).objective, ==, round);
    longest_gap = MAX(longest_gap, round - shown);
  }
  g_assert_cmpint(shown, ==, ROUNDS);
  g_assert_cmpint(longest_gap, ==, 63); /* 23 pictures fit, so every 64th round keeps one */
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/model/limits", test_limits);
  g_test_add_func("/model/a-blanket-knows-what-each-rectangle-gains",
                  test_a_blanket_knows_what_each_rectangle_gains);
  g_test_add_func("/model/blanket-validity", test_blanket_validity);
  g_test_add_func("/model/reduced-grid", test_reduced_grid);
  g_test_add_func("/model/grid-gains", test_grid_gains);
  g_test_add_func("/model/scaling", test_scaling);
  g_test_add_func("/model/options-round-trip", test_options_round_trip);
  g_test_add_func("/model/frames-keep-to-budget", test_frames_keep_to_budget);
  return g_test_run();
}
