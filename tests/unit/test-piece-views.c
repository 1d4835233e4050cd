/* What is drawn and said under overlap, listed sizes, snapping and "fewest". */
#include "exact/master-optimum.h"
#include "explain/column-table.h"
#include "explain/narration.h"
#include "explain/words.h"
#include "oracle.h"
#include "proof/proof.h"
#include "render/canvas.h"
#include "render/inspect.h"
#include "render/legend.h"
#include "render/overlaps.h"
#include "render/panes.h"
#include "render/run-charts.h"
#include "render/tree.h"
#include "support.h"

#include <string.h>

#define SCALE 10

static cairo_surface_t *paint(const RbpScene *scene) {
  RbpBox box = {0, 0, SCALE * scene->mask->width, SCALE * scene->mask->height};
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)box.width, (int)box.height);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  rbp_scene_paint(cr, scene, (RbpViewport){SCALE, 0, 0}, box, &theme);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  return surface;
}

static RbpColour colour_at(cairo_surface_t *surface, int x, int y) {
  const guint32 *pixels = (const void *)cairo_image_surface_get_data(surface);
  return pixels[y * cairo_image_surface_get_width(surface) + x] & 0xFFFFFF;
}

static void test_overlapping_rectangles_are_told_apart(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11111111/11111111/11111111");
  g_autoptr(RbpScene) scene = rbp_scene_new(&(RbpProblem){mask, .rules = {.overlap = TRUE}});
  RbpTheme theme = rbp_theme(FALSE);
  rbp_scene_set_blanket(scene, (RbpRect[]){{0, 0, 5, 3}, {2, 0, 7, 3}}, 2);
  cairo_surface_t *surface = paint(scene);
  RbpColour first = rbp_theme_hue_fill(&theme, 0), second = rbp_theme_hue_fill(&theme, 1);
  g_assert_cmphex(colour_at(surface, 15, 15), ==, first);
  g_assert_cmphex(colour_at(surface, 55, 15), ==, second);
  g_assert_cmphex(colour_at(surface, 75, 15), ==, theme.uncovered);
  g_assert_cmpint(colour_at(surface, 35, 15) & 0xFF, <, MIN(first & 0xFF, second & 0xFF) + 20);
  g_assert_true(colour_at(surface, 35, 15) != first && colour_at(surface, 35, 15) != second);
  g_assert_cmphex(colour_at(surface, 35, 0), ==,
                  rbp_theme_hue_line(&theme, 0)); /* they share their top edge */
  g_assert_cmphex(colour_at(surface, 35, 3), ==, rbp_theme_hue_line(&theme, 1));
  cairo_surface_destroy(surface);
  g_autofree char *legend = rbp_legend_describe(scene);
  g_assert_cmpstr(legend, ==, "Covered, More than once, Uncovered, Overflow");

  RbpRect row[RBP_TILE_HUES + 1] = {[RBP_TILE_HUES] = {0, 0, 1, 3}};
  for (int i = 0; i < RBP_TILE_HUES; i++)
    row[i] = rbp_rect_of_pixel(i, 0);
  rbp_scene_set_blanket(scene, row, G_N_ELEMENTS(row));
  g_assert_cmpint(g_array_index(scene->tiles, RbpSceneRect, RBP_TILE_HUES).colour % RBP_TILE_HUES, !=, 0);
}

static void test_each_of_them_can_be_pointed_at(void) {
  const RbpRect rects[] = {{0, 0, 9, 9}, {1, 1, 5, 5}, {3, 1, 7, 5}};
  g_assert_cmpint(rbp_overlaps_pick(rects, 3, 8, 8), ==, 0);
  g_assert_cmpint(rbp_overlaps_pick(rects, 3, 3, 2), ==, 1);
  g_assert_cmpint(rbp_overlaps_pick(rects, 3, 4, 2), ==, 2);
  g_assert_cmpint(rbp_overlaps_pick(rects, 3, 9, 0), ==, -1);
}

static void test_the_count_says_what_is_proved(void) {
  const char *const expected[] = {"2 rectangles", "2 rectangles; at least 1 is needed",
                                  "2 rectangles, the fewest"};
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("101");
  g_autoptr(RbpBlanket) blanket =
      rbp_blanket_new(RBP_PLAIN(mask), (RbpRect[]){{0, 0, 1, 1}, {2, 0, 3, 1}}, 2);
  for (int least = 0; least <= 2; least++) {
    g_autofree char *text =
        rbp_result_describe_count(&(RbpResult){.blanket = blanket, .k_lower_bound = least});
    g_assert_cmpstr(text, ==, expected[least]);
  }
}

static void test_the_charted_bound_holds_through_coarse_rounds(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("101");
  RbpOptions options = test_options("bp", 1);
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
  rbp_run_add_frame(run, (RbpFrame){.step = RBP_STEP_ROUND, .node_bound = 1, .lower_bound = 1}, NULL);
  rbp_run_add_frame(run, (RbpFrame){.step = RBP_STEP_COARSE, .lower_bound = 1}, NULL);
  g_autoptr(RbpChart) chart = rbp_run_chart_new(run, RBP_CHART_OBJECTIVE, (RbpChartAxes){0}, &theme);
  g_assert_cmpfloat(rbp_series_point_at(chart->gap_low, 2)->y, ==, 1);
}

static void test_each_decision_has_its_own_words_and_mark(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("11111/11011/11111/11111");
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (RbpDecisionKind kind = RBP_DECISION_TAKE; kind <= RBP_DECISION_BARE; kind++) {
    RbpDecision decision = {kind, {1, 1, 4, 3}, {2, 1, 3, 2}};
    g_autoptr(RbpScene) scene = rbp_scene_new(&(RbpProblem){mask, .rules = {.overlap = TRUE}});
    g_array_append_val(scene->decisions, decision);
    scene->layers = RBP_LAYER_BRANCHING;
    cairo_surface_t *surface = paint(scene);
    gsize size = sizeof(guint32) * SCALE * SCALE * rbp_mask_size(mask);
    g_assert_true(g_hash_table_add(
        seen, g_compute_checksum_for_data(G_CHECKSUM_SHA256, cairo_image_surface_get_data(surface), size)));
    g_assert_true(g_hash_table_add(seen, rbp_decision_describe(decision)));
    g_assert_true(g_hash_table_add(seen, g_strdup(rbp_decision_word(kind))));
    cairo_surface_destroy(surface);
  }
}

typedef struct {
  int profits, bounds, leaves, decisions;
} Tally;

/* The table and the inspector must give the solver's own profit, and the formula its bound. */
static void check_numbers(RbpRun *run, int round, Tally *tally) {
  RbpFrame frame = rbp_run_frame(run, round);
  g_autoptr(RbpPicture) picture = rbp_run_picture(run, round, NULL);
  if (frame.step != RBP_STEP_ROUND)
    return;
  double tolerance =
      1e-4 * (1 + fabs(frame.price_total) + (double)rbp_problem_full_gain(rbp_run_problem(run)));
  g_autofree char *formula = rbp_narrate_bound(run, round);
  const char *equals = strstr(formula, " = ");
  if (equals && !strstr(equals, "−")) {
    g_assert_cmpfloat(g_ascii_strtod(equals + 3, NULL), <, frame.node_bound + 0.01 + tolerance);
    tally->bounds++;
  }
  if (picture->added->len == 0)
    return;
  RbpRect best = rbp_rects(picture->added)[0], pointed;
  g_autoptr(GArray) table = rbp_column_table_new(run, round);
  for (guint i = 0; i < table->len; i++)
    if (rbp_rect_equal(g_array_index(table, RbpColumnEntry, i).rect, best) &&
        rbp_problem_find_pin(rbp_run_problem(run), best) < 0)
      g_assert_cmpfloat_with_epsilon(g_array_index(table, RbpColumnEntry, i).profit, frame.best_profit,
                                     tolerance);
  g_autoptr(RbpScene) scene = rbp_scene_new_for_round(run, round, RBP_LAYER_PRICES | RBP_LAYER_ADDED);
  g_autofree char *text = rbp_scene_inspect(scene, best.left, best.top, &pointed);
  const char *profit = strstr(text, "= profit ");
  if (profit) {
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(profit + strlen("= profit "), NULL), frame.best_profit,
                                   0.01 + tolerance);
    tally->profits++;
  }
}

static void check_words(RbpRun *run, char *text) {
  g_assert_cmpstr(text, !=, "");
  if (rbp_run_problem(run)->rules.fewest)
    g_assert_false(g_regex_match_simple("error (of |below |from )?\\d|optimal", text, 0, 0));
  g_free(text);
}

static void check_run(RbpRun *run, Tally *tally) {
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    check_numbers(run, round, tally);
    for (RbpBeat beat = 0; beat < RBP_BEATS; beat++)
      check_words(run, rbp_narrate(run, (RbpPlaybackPosition){round, beat}));
    for (RbpPane pane = 0; pane < RBP_PANES; pane++) {
      g_autoptr(RbpScene) scene =
          rbp_pane_scene_new(run, rbp_playback_position_after(round), pane, RBP_LAYER_AUTOMATIC);
      cairo_surface_destroy(paint(scene));
      check_words(run, rbp_pane_caption(run, rbp_playback_position_after(round), pane, 0));
    }
  }
  g_autoptr(RbpTree) tree = rbp_tree_new(run);
  for (guint i = 1; rbp_run_problem(run)->rules.overlap && i < tree->nodes->len; i++, tally->decisions++) {
    g_autofree char *text = rbp_tree_describe(tree, (int)i, 0);
    g_assert_true(
        g_regex_match_simple("is taken|every part of it|must be covered|stays uncovered", text, 0, 0));
  }
}

static void check_chart(RbpRun *run) {
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpChart) chart = rbp_run_chart_new(run, RBP_CHART_OBJECTIVE, (RbpChartAxes){0}, &theme);
  const RbpBlanket *best = rbp_run_frame(run, rbp_run_rounds(run)).best;
  g_assert_true(
      g_str_has_prefix(chart->y.title, rbp_run_problem(run)->rules.fewest ? "Rectangles" : "Error"));
  const RbpResult *result = rbp_run_result(run);
  g_autofree char *end = rbp_narrate(run, rbp_playback_position_after(result->rounds));
  if (chart->gap_high && result->problem->rules.fewest && rbp_result_is_proved(result)) {
    g_assert_cmpfloat(rbp_series_point_at(chart->gap_low, INFINITY)->y, >,
                      (double)result->blanket->objective - 1);
    g_assert_null(strstr(end, "no LP"));
  }
  if (chart->gap_high && best->obeys)
    g_assert_cmpfloat(rbp_series_point_at(chart->gap_high, INFINITY)->y, ==, (double)best->objective);
}

static void test_runs_and_proofs_are_shown_truly(void) {
  static const char *const methods[] = {"bp:start=none", "bp-classic", "bp:start=none", "bp", "carve"};
  g_autoptr(GRand) random = g_rand_new_with_seed(29);
  Tally tally = {0};
  for (int trial = 0; trial < 300; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_pieces(random, 8);
    if (!rbp_problem_check_solvable(problem, NULL))
      continue;
    RbpOptions options =
        test_options(methods[trial % G_N_ELEMENTS(methods)], problem->rules.fewest ? RBP_MAX_K : 4);
    g_autoptr(RbpRun) run = rbp_run_new(problem, &options, RBP_FRAME_BUDGET);
    rbp_solve(run, (RbpSolveContext){0});
    rbp_solve_master_optima(run, 1, rbp_run_rounds(run), NULL);
    check_run(run, &tally);
    check_chart(run);
    g_autoptr(GBytes) proof =
        rbp_result_claims_bound(rbp_run_result(run)) ? rbp_proof_write(run, NULL) : NULL;
    g_autoptr(RbpRun) opened = proof ? rbp_proof_open(proof, RBP_FRAME_BUDGET, NULL) : NULL;
    if (opened) {
      check_run(opened, &tally);
      tally.leaves += rbp_run_rounds(opened);
    }
  }
  g_assert_cmpint(tally.profits, >, 100);
  g_assert_cmpint(tally.bounds, >, 100);
  g_assert_cmpint(tally.leaves, >, 100);
  g_assert_cmpint(tally.decisions, >, 0);
}

static void test_a_search_on_cells_is_shown_truly(void) {
  g_autoptr(RbpMask) mask = test_example("dancer");
  RbpOptions options = test_options("bp", 10);
  g_autoptr(RbpRun) run =
      rbp_run_new(&(RbpProblem){mask, .rules = {.overlap = TRUE}}, &options, RBP_FRAME_BUDGET);
  Tally tally = {0};
  rbp_solve(run, (RbpSolveContext){0});
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    check_numbers(run, round, &tally);
    tally.decisions += rbp_decision_is_on_cell(rbp_run_decision_taken(run, round));
  }
  g_assert_cmpint(tally.decisions, >, 0);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/piece-views/overlapping-rectangles-are-told-apart",
                  test_overlapping_rectangles_are_told_apart);
  g_test_add_func("/piece-views/each-of-them-can-be-pointed-at", test_each_of_them_can_be_pointed_at);
  g_test_add_func("/piece-views/the-count-says-what-is-proved", test_the_count_says_what_is_proved);
  g_test_add_func("/piece-views/runs-and-proofs-are-shown-truly", test_runs_and_proofs_are_shown_truly);
  g_test_add_func("/piece-views/the-charted-bound-holds-through-coarse-rounds",
                  test_the_charted_bound_holds_through_coarse_rounds);
  g_test_add_func("/piece-views/each-decision-has-its-own-words-and-mark",
                  test_each_decision_has_its_own_words_and_mark);
  g_test_add_func("/piece-views/a-search-on-cells-is-shown-truly", test_a_search_on_cells_is_shown_truly);
  return g_test_run();
}
