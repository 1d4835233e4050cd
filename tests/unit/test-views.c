/* What is drawn, said and saved about a run. */
#include "exact/master-optimum.h"
#include "explain/narration.h"
#include "explain/words.h"
#include "io/saved/saved-run.h"
#include "proof/proof.h"
#include "render/axis.h"
#include "render/canvas.h"
#include "render/inspect.h"
#include "render/tree.h"
#include "support.h"

#include <math.h>
#include <string.h>

#define NEEDS_BRANCHING "10111/11010/10011/10100/11110"

static RbpColour painted_at(const RbpScene *scene, RbpViewport view, int x, int y) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, 100, 100);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  rbp_scene_paint(cr, scene, view, (RbpBox){0, 0, 100, 100}, &theme);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  RbpColour colour = ((guint32 *)(void *)cairo_image_surface_get_data(surface))[100 * y + x] & 0xFFFFFF;
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
  return colour;
}

static void test_error_is_painted_sharply(void) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("101/100");
  g_autoptr(RbpScene) scene = rbp_scene_new(RBP_PLAIN(mask));
  RbpViewport view = {10, 0, 0};
  g_assert_cmphex(painted_at(scene, view, 9, 5), ==, theme.shape);
  g_assert_cmphex(painted_at(scene, view, 10, 5), ==, theme.paper);
  rbp_scene_set_blanket(scene, &(RbpRect){0, 0, 2, 1}, 1);
  g_assert_cmphex(painted_at(scene, view, 5, 5), ==, rbp_theme_tile(&theme, 0));
  g_assert_cmphex(painted_at(scene, view, 25, 5), ==, theme.uncovered);
  g_assert_cmphex(painted_at(scene, view, 15, 15), ==, theme.paper);
  g_assert_cmphex(painted_at(scene, view, 12, 5), ==, theme.overflow);
  g_assert_cmphex(painted_at(scene, view, 14, 5), !=, theme.overflow); /* a line of the hatching */
  g_assert_cmphex(painted_at(scene, (RbpViewport){256, -600, -50}, 50, 50), ==, theme.uncovered);
}

static void test_rectangles_keep_their_colours(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new(20, 20);
  g_autoptr(RbpScene) before = rbp_scene_new(RBP_PLAIN(mask)), after = rbp_scene_new(RBP_PLAIN(mask));
  rbp_scene_set_blanket(before, (RbpRect[]){{0, 0, 4, 4}, {10, 10, 20, 20}}, 2);
  rbp_scene_set_blanket(after, (RbpRect[]){{10, 0, 12, 2}, {6, 10, 20, 20}, {0, 0, 4, 5}}, 3);
  g_assert_true(rbp_scene_follow(after, before));
  const int colours[] = {2, 1, 0};
  for (int i = 0; i < 3; i++)
    g_assert_cmpint(g_array_index(after->tiles, RbpSceneRect, i).colour, ==, colours[i]);
  after->progress = 0.5;
  g_assert_cmpint(rbp_scene_tile_rect(after, 1).left, ==, 8);
}

static void test_ticks_are_round_and_ordered(void) {
  double ticks[RBP_MAX_TICKS];
  g_assert_cmpint(rbp_axis_ticks(&(RbpAxis){.low = 0, .high = 430}, 5, ticks), ==, 5);
  g_assert_cmpfloat(ticks[4], ==, 400);
  g_autoptr(GRand) random = g_rand_new_with_seed(10);
  for (int trial = 0; trial < 600; trial++) {
    double high = pow(10, g_rand_double_range(random, -3, 7)) * (trial % 50 > 0);
    RbpAxis axis = {
        "", trial % 3, trial % 2, high / 1000, high, high * g_rand_double(random), 1 + high / 300};
    rbp_axis_settle(&axis, TRUE);
    for (int i = 0, count = rbp_axis_ticks(&axis, 2 + trial % 9, ticks); i < count; i++) {
      g_assert_cmpfloat_with_epsilon(rbp_axis_position(&axis, ticks[i]), 0.5, 0.501);
      g_assert_true(i == 0 || ticks[i] > ticks[i - 1]);
    }
  }
}

static void test_a_thousand_nodes_never_overlap(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(11);
  g_autoptr(RbpMask) mask = rbp_mask_new(1, 1);
  RbpOptions options = test_options("bp", 1);
  g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
  int leaves[501] = {0};
  rbp_run_set_node(run, 0, (RbpNode){.parent = -1});
  for (int count = 1; count < 501; count++) {
    int chosen = g_rand_boolean(random) ? count - 1 : g_rand_int_range(random, 0, count);
    rbp_run_set_node(run, 2 * count - 1, (RbpNode){.parent = leaves[chosen]});
    rbp_run_set_node(run, 2 * count, (RbpNode){.parent = leaves[chosen]});
    leaves[chosen] = 2 * count - 1;
    leaves[count] = 2 * count;
  }
  g_autoptr(RbpTree) tree = rbp_tree_new(run);
  for (int i = 0; i < 1001; i++) {
    RbpBox a = tree->boxes[i];
    g_assert_cmpint(rbp_tree_node_at(tree, a.x + 1, a.y + 1), ==, i);
    for (int j = 0; j < i; j++)
      g_assert_true(fabs(a.x - tree->boxes[j].x) >= a.width || fabs(a.y - tree->boxes[j].y) >= a.height);
  }
}

static void check_node_reads(const RbpTree *tree, int index, int round, const char *ending) {
  g_autofree char *text = rbp_tree_describe(tree, index, round);
  if (!strstr(text, ending))
    g_assert_cmpstr(text, ==, ending);
}

static void test_the_tree_tells_nothing_of_later_rounds(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  g_autoptr(RbpRun) run = test_solve(mask, "bp-classic:columns=1:smoothing=0", 2);
  g_autoptr(RbpTree) tree = rbp_tree_new(run);
  int branching = g_array_index(tree->nodes, RbpNode, 0).last_round;
  g_assert_false(rbp_tree_has_node(tree, 1, branching - 1));
  g_assert_true(rbp_tree_has_node(tree, 1, branching));
  g_autofree char *early = rbp_tree_describe(tree, 0, branching - 1),
                  *child = rbp_tree_describe(tree, 1, branching);
  g_assert_cmpstr(early, ==, "Node 0: every rectangle is allowed");
  g_assert_null(strstr(child, "Bound"));
  check_node_reads(tree, 0, branching, "Bound 6.0 · branched");
}

static void test_only_a_checked_proof_has_closed_leaves(void) {
  static const char *const words[] = {[RBP_TRUST_UNCHECKED] = "claimed",
                                      [RBP_TRUST_CHECKING] = "claimed",
                                      [RBP_TRUST_CHECKED] = "closed",
                                      [RBP_TRUST_REFUSED] = "unproved"};
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  g_autoptr(RbpRun) run = test_solve(mask, "bp", 2);
  g_autoptr(GBytes) text = rbp_proof_write(run, NULL);
  g_autoptr(RbpRun) proof = rbp_proof_open(text, RBP_FRAME_BUDGET, NULL);
  for (RbpTrust trust = RBP_TRUST_UNCHECKED; trust <= RBP_TRUST_REFUSED; trust++) {
    rbp_run_set_trust(proof, trust);
    g_autoptr(RbpTree) tree = rbp_tree_new(proof);
    check_node_reads(tree, (int)tree->nodes->len - 1, 1, words[trust]);
  }
}

static void check_says(RbpRun *run, int round, const char *words) {
  rbp_solve_master_optima(run, round, round, NULL);
  g_autofree char *narration = rbp_narrate(run, rbp_playback_position_after(round));
  if (!strstr(narration, words))
    g_assert_cmpstr(narration, ==, words);
}

static void test_narration_has_the_real_numbers(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  g_autoptr(RbpRun) run = test_solve(mask, "bp-classic:columns=1:smoothing=0", 2),
                    sf = test_solve(mask, "sf", 2);
  RbpNode root;
  g_assert_true(rbp_run_node(run, 0, &root));
  check_says(run, 1, "finds 1 rectangle to");
  check_says(run, root.last_round, "solved at 6.0");
  check_says(run, root.last_round + 1, "In node 1");
  check_says(run, rbp_run_rounds(run), "error below 7");
  g_autoptr(RbpMask) disc = test_round_mask(36);
  g_autoptr(RbpRun) seeded = test_solve(disc, "bp", 4);
  check_says(seeded, 1, "starts with 4 columns");
  check_says(sf, 1, "error of 9 is all overflow");
  g_assert_cmpfloat(rbp_bound_for_display(833.01), ==, 834 - 0.9);
  g_assert_cmpfloat(rbp_bound_for_display(5.9999999), ==, 6);
}

static void test_pointing_tells_the_reduced_cost(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("110/110");
  g_autoptr(RbpRun) run = test_solve(mask, "bp-classic:columns=1:smoothing=0", 1);
  g_autoptr(RbpScene) scene = rbp_scene_new_for_round(run, 1, RBP_LAYER_ADDED | RBP_LAYER_PRICES);
  RbpRect rect;
  g_autofree char *text = rbp_scene_inspect(scene, 1, 1, &rect);
  g_assert_cmpstr(
      text, ==,
      "Pixel (1, 1): gain +1 · price 0.00 · worth +1.00 · covered 0.00\n"
      "Rectangle 2 × 2 at (0, 0): gain 4 − prices 0.00 − μ 0.00 = profit +4.00 (reduced cost -4.00). "
      "A new column. The master gives it a weight in the next round.");
}

static void check_same_rounds(RbpRun *a, RbpRun *b) {
  g_assert_cmpint(rbp_run_rounds(a), ==, rbp_run_rounds(b));
  rbp_solve_master_optima(a, 1, rbp_run_rounds(a), NULL);
  rbp_solve_master_optima(b, 1, rbp_run_rounds(b), NULL);
  for (int round = 1; round <= rbp_run_rounds(a); round++) {
    g_autofree char *first = rbp_narrate(a, rbp_playback_position_after(round)),
                    *second = rbp_narrate(b, rbp_playback_position_after(round));
    g_autoptr(RbpPicture) p = rbp_run_picture(a, round, NULL), q = rbp_run_picture(b, round, NULL);
    g_assert_cmpstr(first, ==, second);
    g_assert_cmpmem(p->columns->data, p->columns->len * sizeof(RbpColumn), q->columns->data,
                    q->columns->len * sizeof(RbpColumn));
    g_assert_cmpmem(p->prices.values, sizeof(float) * p->prices.width * p->prices.height, q->prices.values,
                    sizeof(float) * q->prices.width * q->prices.height);
  }
}

static void test_saved_runs_open_whole(void) {
  const char *methods[] = {"bp", "bp-classic", "bp-classic:branching=variable", "sf:rho=4", "fast", "carve"};
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  for (gsize i = 0; i < G_N_ELEMENTS(methods); i++) {
    g_autoptr(RbpRun) run = test_solve(mask, methods[i], 2);
    g_autoptr(GBytes) saved = rbp_saved_run_encode(run, "a \"b\" \\ <ü>\n\001", NULL);
    g_autofree char *name = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(RbpRun) opened = rbp_saved_run_decode(saved, &name, &error);
    g_assert_no_error(error);
    g_assert_cmpstr(name, ==, "a \"b\" \\ <ü>\n\001");
    g_assert_true(rbp_options_equal(rbp_run_options(run), rbp_run_options(opened)));
    check_same_rounds(run, opened);
    g_autoptr(GBytes) again = rbp_saved_run_encode(opened, name, NULL);
    g_assert_true(g_bytes_equal(saved, again));
    for (gsize size = 1; i == 0 && size + 1 < g_bytes_get_size(saved); size += 97) {
      g_autoptr(GBytes) part = g_bytes_new_from_bytes(saved, 0, size);
      g_assert_null(rbp_saved_run_decode(part, &name, NULL));
    }
  }
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/views/error-is-painted-sharply", test_error_is_painted_sharply);
  g_test_add_func("/views/rectangles-keep-their-colours", test_rectangles_keep_their_colours);
  g_test_add_func("/views/ticks-are-round-and-ordered", test_ticks_are_round_and_ordered);
  g_test_add_func("/views/a-thousand-nodes-never-overlap", test_a_thousand_nodes_never_overlap);
  g_test_add_func("/views/narration-has-the-real-numbers", test_narration_has_the_real_numbers);
  g_test_add_func("/views/pointing-tells-the-reduced-cost", test_pointing_tells_the_reduced_cost);
  g_test_add_func("/views/saved-runs-open-whole", test_saved_runs_open_whole);
  g_test_add_func("/views/the-tree-tells-nothing-of-later-rounds",
                  test_the_tree_tells_nothing_of_later_rounds);
  g_test_add_func("/views/only-a-checked-proof-has-closed-leaves",
                  test_only_a_checked_proof_has_closed_leaves);
  return g_test_run();
}
