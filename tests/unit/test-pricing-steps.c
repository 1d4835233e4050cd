/* Show the Search: whether its steps are those of a real search, and its questions have the right answers. */
#include "explain/words.h"
#include "oracle.h"
#include "render/pricing-step.h"
#include "state/background.h"
#include "state/pricing-player.h"
#include "support.h"
#include "teach/pricing/bisection-steps.h"
#include "teach/pricing/search.h"
#include "teach/pricing/sweep-steps.h"
#include "teach/pricing/words.h"

#include <string.h>

#define NEEDS_BRANCHING "10111/11010/10011/10100/11110"

/* From the definitions. Minus infinity if the rectangle is not allowed. */
static double worth_of(const RbpPricingSteps *steps, RbpRect cells) {
  const RbpPricingInput *input = steps->input;
  RbpRect rect = rbp_grid_to_pixels(steps->grid, cells);
  RbpPixelCosts costs = rbp_problem_costs(input->problem, rect);
  const RbpProblem *problem = input->problem;
  if (costs.forbidden || !oracle_allows_size(&problem->rules, rect) ||
      (!problem->rules.overlap && rbp_rect_overlaps_any(rect, problem->pins, problem->pin_count)) ||
      !test_allows(rbp_decisions_in(input->decisions), rect))
    return -INFINITY;
  double price = rbp_prices_sum(&input->picture->prices, rect);
  costs.shape = rbp_problem_costs_outside(problem, rect, problem->pins, problem->pin_count).shape;
  return problem->rules.fewest ? price : (double)rbp_problem_gain(problem, costs) - price;
}

static double tolerance_of(const RbpPricingSteps *steps) {
  return 1e-5 * (double)rbp_problem_full_gain(steps->input->problem);
}

/* The greatest worth in @set, and its number of rectangles. */
static double best_in(const RbpPricingSteps *steps, const GArray *all, RbpRectSet set, gint64 *count) {
  double best = -INFINITY;
  *count = 0;
  for (guint i = 0; i < all->len; i++) {
    gboolean is_member = TRUE;
    for (RbpSide side = 0; side < RBP_SIDES; side++)
      is_member &= set.low[side] <= rbp_rect_edge(rbp_rects(all)[i], side) &&
                   rbp_rect_edge(rbp_rects(all)[i], side) <= set.high[side];
    *count += is_member;
    best = is_member ? MAX(best, worth_of(steps, rbp_rects(all)[i])) : best;
  }
  return best;
}

static void check_running_sums(const RbpPricingSteps *steps, RbpRect band) {
  g_autofree RbpOffer *runs = rbp_band_scan(steps, band);
  for (int right = 1; right <= band.right; right++) {
    double best = 0;
    for (int left = 0; left < right; left++)
      best = MAX(best, worth_of(steps, (RbpRect){left, band.top, right, band.bottom}));
    g_assert_cmpfloat_with_epsilon(runs[right - 1].worth, best, tolerance_of(steps));
  }
}

static void check_set(const RbpPricingSteps *steps, const GArray *all, const RbpPricingStep *step) {
  gint64 count = 0;
  g_assert_cmpfloat(best_in(steps, all, step->set, &count), <, step->set.bound + tolerance_of(steps));
  g_assert_cmpint(rbp_set_size(&step->set), ==, count);
  for (int i = 0; i < MIN(step->waiting, RBP_QUEUE_SHOWN); i++)
    g_assert_cmpfloat(step->queue[i].bound, <,
                      (i > 0 ? step->queue[i - 1] : step->set).bound + tolerance_of(steps));
  RbpRectSet halves[2];
  rbp_rect_set_halve(&step->set, halves);
  for (int i = 0; i < 2 && step->kind == RBP_PRICING_HALVE; i++)
    if (step->verdicts[i] != RBP_SET_KEPT)
      g_assert_cmpfloat(best_in(steps, all, halves[i], &count), <,
                        step->verdicts[i] == RBP_SET_WORTHLESS ? step->best.worth + tolerance_of(steps)
                                                               : -G_MAXDOUBLE);
}

/* The right answer must be what the next step shows. Returns whether there is a question. */
static gboolean check_question(const RbpPricingSteps *steps, int index) {
  g_auto(RbpPrompt) prompt = rbp_pricing_prompt(steps, index);
  const RbpPricingStep *step = rbp_pricing_step(steps, index);
  if (!prompt.choices[0])
    return FALSE;
  g_autofree char *next = rbp_pricing_describe(steps, index + 1);
  const char *answer = prompt.choices[prompt.right];
  for (int i = 0; rbp_prompt_offers(&prompt, i); i++)
    g_assert_true(prompt.reasons[i] && (i == prompt.right || !g_str_equal(prompt.choices[i], answer)));
  g_assert_nonnull(prompt.choices[1]);
  if (step->kind == RBP_PRICING_SCAN) {
    g_autofree RbpOffer *runs = rbp_band_scan(steps, step->band);
    g_assert_cmpstr(answer, ==, rbp_numeral(runs[step->column + 1].worth).text);
  } else if (step->kind == RBP_PRICING_BAND) {
    g_assert_cmpint(g_str_equal(answer, "Yes"), ==, strstr(next, "that is a profit") != NULL);
  } else if (step->kind == RBP_PRICING_OPEN) {
    g_assert_nonnull(strstr(next, g_str_equal(answer, "No") ? "is dropped" : answer));
  } else if (step->kind == RBP_PRICING_HALVE) {
    RbpRectSet halves[2];
    rbp_rect_set_halve(&step->set, halves);
    g_assert_cmpstr(answer, ==,
                    rbp_set_equal(&step[1].set, &halves[0])   ? "A"
                    : rbp_set_equal(&step[1].set, &halves[1]) ? "B"
                                                              : "An older one");
  }
  return TRUE;
}

typedef struct {
  int searches, questions, ruled_out;
} Tally;

static void check_search(const RbpPricingInput *input, RbpPricingKind kind, Tally *tally) {
  g_autoptr(RbpPricingSteps) steps = rbp_pricing_search(input, kind, (RbpRect){0}, NULL, NULL);
  g_autoptr(GArray) all = test_all_rects(rbp_grid_frame(steps->grid));
  double best = 0;
  for (guint i = 0; i < all->len; i++)
    best = MAX(best, worth_of(steps, rbp_rects(all)[i]));
  g_assert_cmpint(rbp_pricing_rectangles(steps), ==, all->len);
  RbpOffer found = rbp_pricing_step(steps, (int)steps->steps->len - 1)->best;
  g_assert_cmpfloat_with_epsilon(found.worth, best, tolerance_of(steps));
  if (best > tolerance_of(steps))
    g_assert_cmpfloat_with_epsilon(worth_of(steps, found.rect), best, tolerance_of(steps));
  for (int index = 0; index < (int)steps->steps->len; index++) {
    const RbpPricingStep *step = rbp_pricing_step(steps, index);
    if (step->kind == RBP_PRICING_FOLD || step->kind == RBP_PRICING_BAND)
      check_running_sums(steps, step->band);
    if (step->kind == RBP_PRICING_HALVE || step->kind == RBP_PRICING_SINGLE)
      check_set(steps, all, step);
    tally->questions += check_question(steps, index);
    tally->ruled_out += step->verdicts[0] == RBP_SET_RULED_OUT || step->verdicts[1] == RBP_SET_RULED_OUT;
  }
  tally->searches++;
}

static void check_rounds(RbpRun *run, int stride, Tally *tally) {
  for (int round = 1; round <= rbp_run_rounds(run); round += stride) {
    g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, round);
    for (RbpPricingKind kind = 0; input && kind <= RBP_PRICING_BISECTION; kind++)
      check_search(input, kind, tally);
  }
}

static void test_both_match_brute_force_under_any_rules(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(26);
  Tally tally = {0};
  for (int trial = 0; trial < 70; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_problem(random, 6);
    RbpOptions options = test_options(trial % 2 ? "bp:start=none" : "bp-classic", 3);
    g_autoptr(RbpRun) run = rbp_run_new(problem, &options, RBP_FRAME_BUDGET);
    rbp_solve(run, (RbpSolveContext){0});
    check_rounds(run, 3, &tally);
  }
  g_assert_cmpint(tally.searches, >, 100);
  g_assert_cmpint(tally.questions, >, tally.searches);
}

static void test_both_match_brute_force_for_pieces_or_decline(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(29);
  Tally tally = {0};
  int declined = 0;
  for (int trial = 0; trial < 400; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_pieces(random, 6);
    RbpOptions options =
        test_options(trial % 2 ? "bp:start=none" : "bp-classic", problem->rules.fewest ? 12 : 3);
    g_autoptr(RbpRun) run = rbp_run_new(problem, &options, RBP_FRAME_BUDGET);
    rbp_solve(run, (RbpSolveContext){0});
    g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, 1);
    g_autoptr(GError) error = NULL;
    if (!problem->rules.listed.count && !(problem->rules.snap && rbp_rules_limit_size(&problem->rules))) {
      check_rounds(run, 3, &tally);
    } else if (input) {
      g_assert_null(rbp_pricing_search(input, RBP_PRICING_SWEEP, (RbpRect){0}, NULL, &error));
      g_assert_nonnull(strstr(error->message, "sizes"));
      declined++;
    }
  }
  g_assert_cmpint(tally.searches, >, 100);
  g_assert_cmpint(declined, >, 10);
}

static void test_both_obey_any_decisions(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(27);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  g_autoptr(RbpRun) run = test_solve(mask, "bp-classic:columns=1", 2);
  Tally tally = {0};
  check_rounds(run, 2, &tally);
  for (int trial = 0; trial < 60; trial++) {
    g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, 1 + trial % 5);
    g_array_unref(input->decisions);
    input->decisions = test_random_decisions(random, rbp_mask_frame(mask), 4, 3);
    check_search(input, trial % 2, &tally);
  }
  g_assert_cmpint(tally.ruled_out, >, 20);
}

static void test_both_obey_the_decisions_of_overlap(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(28);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(NEEDS_BRANCHING);
  RbpOptions options = test_options("bp-classic:columns=1", 2);
  g_autoptr(RbpRun) run =
      rbp_run_new(&(RbpProblem){mask, .rules = {.overlap = TRUE}}, &options, RBP_FRAME_BUDGET);
  Tally tally = {0};
  rbp_solve(run, (RbpSolveContext){0});
  for (int trial = 0; trial < 80; trial++) {
    g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, 1 + trial % 3);
    for (int i = 0; i < 3; i++) {
      RbpDecision decision = {.kind = g_rand_int_range(random, RBP_DECISION_TAKE, RBP_DECISION_BARE + 1),
                              test_random_rect(random, rbp_mask_frame(mask))};
      if (rbp_decision_is_on_cell(decision))
        decision.first = rbp_rect_centre(decision.first);
      else if (g_rand_boolean(random))
        decision.second = test_random_rect(random, decision.first);
      g_array_append_val(input->decisions, decision);
    }
    check_search(input, trial % 2, &tally);
  }
  g_assert_cmpint(tally.ruled_out, >, 20);
}

static void paint_steps(const RbpPricingSteps *steps, int side) {
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, side, side);
  cairo_t *cr = cairo_create(surface);
  RbpTheme theme = rbp_theme(FALSE);
  for (int index = 0; index < (int)steps->steps->len; index += 1 + index / 4)
    rbp_pricing_step_paint(cr, steps, index, (RbpBox){0, 0, side, side}, &theme);
  g_assert_cmpint(cairo_status(cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy(cr);
  cairo_surface_destroy(surface);
}

static void test_on_the_teapot_both_end_on_the_solvers_column(void) {
  g_autoptr(RbpMask) mask = test_example("teapot");
  g_autoptr(RbpRun) run = test_solve(mask, "bp:start=none", 10);
  g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, 9);
  for (RbpPricingKind kind = 0; kind <= RBP_PRICING_BISECTION; kind++) {
    g_autoptr(RbpPricingSteps) steps = rbp_pricing_search(input, kind, (RbpRect){0}, NULL, NULL);
    const RbpPricingStep *end = rbp_pricing_step(steps, (int)steps->steps->len - 1);
    g_assert_cmpfloat_with_epsilon(end->best.worth, rbp_run_frame(run, 9).best_worth, 0.01);
    g_assert_true(steps->is_complete && steps->steps->len < 100);
    g_assert_cmpint(end->count, <, rbp_pricing_rectangles(steps) / 100);
    for (int side = 40; side < 400; side += 140)
      paint_steps(steps, side);
  }
}

static void test_the_player_keeps_answers_and_takes_a_band(void) {
  g_autoptr(RbpActivity) activity = rbp_activity_new();
  g_autoptr(RbpPricingPlayer) player = rbp_pricing_player_new(activity);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("000000/110111/000000");
  g_autoptr(RbpRun) run = test_solve(mask, "bp-classic:smoothing=0", 2);
  g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_round(run, 1);
  RbpPlayback *playback = rbp_pricing_player_playback(player);
  rbp_pricing_player_open(player, input);
  rbp_activity_stop(activity);
  TEST_AWAIT(rbp_background_threads() == 0);
  g_assert_null(rbp_pricing_player_input(player));

  rbp_pricing_player_open(player, input);
  rbp_pricing_player_choose_band(player, (RbpRect){0, 1, 6, 2});
  TEST_AWAIT(rbp_background_threads() == 0);
  g_assert_false(rbp_activity_is_busy(activity));
  const RbpPrompt *prompt = rbp_pricing_player_prompt(player);
  g_assert_true(g_str_has_prefix(prompt->text, "The band from row 1 to row 1 "));
  g_assert_cmpstr(prompt->choices[prompt->right], ==, "B: 0–5");
  g_assert_true(g_str_has_prefix(prompt->reasons[2], "That run sums to 3, and the best to 4."));
  rbp_pricing_player_answer(player, 1);
  rbp_pricing_player_answer(player, 0);
  rbp_playback_seek(playback, G_MAXINT);
  g_assert_true(rbp_pricing_player_is_at_end(player) && rbp_pricing_player_choice(player) == -1);
  rbp_playback_seek(playback, 2);
  g_assert_cmpint(rbp_pricing_player_choice(player), ==, 1);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pricing-steps/both-match-brute-force-under-any-rules",
                  test_both_match_brute_force_under_any_rules);
  g_test_add_func("/pricing-steps/both-match-brute-force-for-pieces-or-decline",
                  test_both_match_brute_force_for_pieces_or_decline);
  g_test_add_func("/pricing-steps/both-obey-any-decisions", test_both_obey_any_decisions);
  g_test_add_func("/pricing-steps/on-the-teapot-both-end-on-the-solvers-column",
                  test_on_the_teapot_both_end_on_the_solvers_column);
  g_test_add_func("/pricing-steps/the-player-keeps-answers-and-takes-a-band",
                  test_the_player_keeps_answers_and_takes_a_band);
  g_test_add_func("/pricing-steps/both-obey-the-decisions-of-overlap",
                  test_both_obey_the_decisions_of_overlap);
  return g_test_run();
}
