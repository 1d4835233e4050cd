/* Works out every number in the answers of docs/teaching.md, and checks the plan of the class. */
#include "exact/master-optimum.h"
#include "explain/words.h"
#include "support.h"
#include "teach/lesson.h"
#include "teach/method-runs.h"
#include "teach/pricing/search.h"
#include "teach/pricing/sweep-steps.h"
#include "teach/puzzles.h"

#include <string.h>

#define NUMBER(value) rbp_numeral(value).text

enum { LETTER_H = 0, DIAMOND = 3, LOOP = 4 };

static char *read_page(void) {
  g_autoptr(GBytes) contents = test_read_file("../docs", "teaching.md");
  return g_strndup(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents));
}

/* Takes a phrase out of the @answers, which must have it. */
G_GNUC_PRINTF(2, 3) static void check_off(GString *answers, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *phrase = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  if (g_string_replace(answers, phrase, "", 1) == 0)
    g_error("the page does not say \"%s\"", phrase);
}

static RbpPosition *start(int puzzle) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(rbp_puzzles[puzzle].rows);
  return rbp_position_new(mask, rbp_puzzles[puzzle].k, NULL, 0, NULL);
}

/* Plays the suggested moves until @phase, or the proof. */
static RbpPosition *play_until(int puzzle, gboolean is_interior, RbpPhase phase) {
  RbpPosition *position = start(puzzle);
  while (position->phase != phase && position->phase != RBP_PHASE_PROVED) {
    g_autoptr(RbpPosition) before = position;
    RbpMove move = before->is_interior == is_interior ? rbp_move_suggest(before, FALSE)
                                                      : (RbpMove){.kind = RBP_MOVE_SWITCH};
    position = rbp_position_after(before, move, NULL);
  }
  return position;
}

static void check_heuristic(GString *answers) {
  g_autoptr(RbpMask) dancer = test_example("dancer");
  g_autoptr(RbpRun) sf = test_solve(dancer, "sf", 5), bp = test_solve(dancer, "bp", 5);
  check_off(answers, "has error %lld, and the optimum is %lld.", rbp_run_error(sf), rbp_run_error(bp));
}

static void check_bound(GString *answers) {
  g_autoptr(RbpPosition) first = start(LETTER_H), last = play_until(LETTER_H, FALSE, RBP_PHASE_PROVED);
  const RbpRound *round = &first->round;
  check_off(answers,
            "All prices are %s and the best rectangle gains %s, so the bound is %d − %s − %d × %s = %s.",
            NUMBER(round->price_total), NUMBER(round->best_worth), round->base_error,
            NUMBER(round->price_total), round->k, NUMBER(round->best_worth), NUMBER(round->bound));
  check_off(answers, "the two uprights, with error %lld.", last->best->error);
  g_assert_cmpuint(last->columns->len, ==, 3);
}

static void check_pricers(GString *answers) {
  g_autoptr(RbpPosition) position = start(LETTER_H);
  g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_position(position);
  RbpRect all = rbp_mask_frame(position->mask);
  g_autoptr(RbpPricingSteps) sweep = rbp_pricing_search(input, RBP_PRICING_SWEEP, all, NULL, NULL),
                             bisection = rbp_pricing_search(input, RBP_PRICING_BISECTION, all, NULL, NULL);
  g_autofree RbpOffer *runs = rbp_band_scan(sweep, all);
  g_autoptr(GString) strip = g_string_new(NULL), sums = g_string_new(NULL);
  for (int x = 0; x < all.right; x++) {
    g_string_append_printf(strip, x > 0 ? ", %s" : "%s",
                           NUMBER(rbp_summed_area_sum(&sweep->worth, rbp_band_column(all, x))));
    g_string_append_printf(sums, x > 0 ? ", %s" : "%s", NUMBER(runs[x].worth));
  }
  check_off(answers, "The strip is %s, and the running sum is %s.", strip->str, sums->str);
  g_assert_true(rbp_rect_equal(rbp_best_run(runs, all.right).rect, all));
  check_off(answers, "all the positive worth, %s. The search opens %d sets, where there are %d rectangles.",
            NUMBER(rbp_pricing_step(bisection, 1)->set.bound),
            (int)rbp_pricing_step(bisection, (int)bisection->steps->len - 1)->count,
            (int)rbp_pricing_rectangles(bisection));
}

static void check_tailing_off(GString *answers) {
  g_autoptr(RbpPosition) vertex = play_until(DIAMOND, FALSE, RBP_PHASE_PROVED),
                         interior = play_until(DIAMOND, TRUE, RBP_PHASE_PROVED);
  g_autoptr(RbpMask) dancer = test_example(RBP_METHOD_RUNS_EXAMPLE);
  g_autoptr(GPtrArray) runs = rbp_method_runs_new(dancer, NULL);
  check_off(answers, "Vertex prices take %u columns and interior ones %u.", vertex->columns->len,
            interior->columns->len);
  check_off(answers, "at %d pixels, where the textbook's method takes %d rounds, smoothing %d, and `bp` %d.",
            rbp_run_mask(runs->pdata[0])->height, rbp_run_rounds(runs->pdata[0]),
            rbp_run_rounds(runs->pdata[1]), rbp_run_rounds(runs->pdata[2]));
}

static void check_gap(GString *answers) {
  g_autoptr(RbpPosition) root = play_until(LOOP, FALSE, RBP_PHASE_BRANCHING),
                         last = play_until(LOOP, FALSE, RBP_PHASE_PROVED);
  const GArray *columns = root->round.picture->columns;
  int sides = 0, side_gain = 0, square_gain = 0;
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    gboolean is_square = rbp_rect_equal(column.rect, rbp_mask_frame(root->mask));
    if (column.weight < RBP_MIN_WEIGHT)
      continue;
    g_assert_cmpfloat_with_epsilon(column.weight, is_square ? 2.0 / 3 : 1.0 / 3, 1e-6);
    *(is_square ? &square_gain : &side_gain) += rbp_position_sum(root, column.rect).gain;
    sides += !is_square;
  }
  g_assert_cmpint(sides, ==, 4);
  check_off(answers,
            "whole %d × %d square has weight 2/3, and the four sides have 1/3 each. The weights sum to %d, "
            "and to at most 1 on",
            root->mask->width, root->mask->height, (2 + sides) / 3);
  check_off(answers,
            "2/3 × %d + 1/3 × %d = %d/3, which leaves an error of %s. That rounds up to %lld, and the best "
            "blanket has %lld. Branching shows that %lld is",
            square_gain, side_gain, 2 * square_gain + side_gain, NUMBER(root->round.objective),
            rbp_bound_round_up(root->round.objective), root->best->error, last->best->error);
}

static void check_misprice(GString *answers) {
  g_autoptr(RbpMask) teapot = test_example("teapot");
  g_autoptr(RbpRun) run = test_solve(teapot, "bp:start=none", 10);
  rbp_solve_master_optima(run, 2, 2, NULL);
  RbpFrame frame = rbp_run_frame(run, 2);
  g_assert_true(frame.added == 0 && frame.best_profit < RBP_MIN_PROFIT);
  g_assert_cmpfloat(frame.price_total + 10 * frame.rectangle_price, >, frame.base_error);
  check_off(answers,
            "The objective is %s and no rectangle makes a profit, so the formula gives %s. But the optimum "
            "is %lld.",
            NUMBER(frame.master_optimum), NUMBER(frame.master_optimum), rbp_run_error(run));
  check_off(answers, "is still below 0");
}

static void check_returns(GString *answers) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("111/101/111");
  int errors[4];
  for (int k = 1; k <= 4; k++) {
    g_autoptr(RbpRun) run = test_solve(mask, "bp:start=none:full-lp=yes", k);
    errors[k - 1] = (int)rbp_run_error(run);
    g_assert_cmpfloat_with_epsilon(rbp_run_result(run)->lp_bound, (4 - k) / 3.0, RBP_LP_TOLERANCE);
  }
  check_off(answers, "the errors %d, %d, %d and %d for K = 1 to 4", errors[0], errors[1], errors[2],
            errors[3]);
}

static char *without(const char *text, const char *pattern, const char *replacement) {
  g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_DOTALL, 0, NULL);
  return g_regex_replace_literal(regex, text, -1, 0, replacement, 0, NULL);
}

/* Another test runs the commands. A few numbers belong to the algebra, and are no results. */
static void test_every_number_of_the_answers(void) {
  g_autofree char *page = read_page();
  g_autofree char *prose =
      without(strstr(page, "## Answers"), "```.*?```|\\*\\*\\d\\.\\*\\*|K [−+] 1|or 0 if|less than 0", "");
  g_autofree char *line = without(prose, "\\s+", " ");
  g_autoptr(GString) answers = g_string_new(line);
  check_heuristic(answers);
  check_bound(answers);
  check_pricers(answers);
  check_tailing_off(answers);
  check_gap(answers);
  check_misprice(answers);
  check_returns(answers);
  g_assert_cmpstr(strpbrk(answers->str, "0123456789"), ==, NULL);
}

static int number_at(const GMatchInfo *match, int group) {
  g_autofree char *digits = g_match_info_fetch(match, group);
  return digits ? (int)g_ascii_strtoll(digits, NULL, 10) : 0;
}

static void test_the_plan_fills_the_class_and_has_every_step(void) {
  g_autofree char *page = read_page();
  g_autoptr(GRegex) row =
      g_regex_new("^\\| (\\d+)–(\\d+) \\| \\w+ \\| (?:steps (\\d+) to (\\d+))?", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int minute = 0, step = 0;
  for (g_regex_match(row, page, 0, &match); g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_assert_cmpint(number_at(match, 1), ==, minute);
    g_assert_true(number_at(match, 3) == 0 || number_at(match, 3) == step + 1);
    minute = number_at(match, 2);
    step = MAX(step, number_at(match, 4));
  }
  g_autofree char *title = g_strdup_printf("# A class of %d minutes", minute);
  g_assert_true(g_str_has_prefix(page, title));
  g_assert_cmpint(step, ==, RBP_LESSON_STEPS);
}

static void test_what_learn_offers(void) {
  g_autofree char *page = read_page();
  g_autofree char *line = without(page, "\\s+", " ");
  g_autoptr(GString) text = g_string_new(line);
  check_off(text, "has %d masks", RBP_PUZZLES);
  check_off(text, "up to %d × %d pixels", RBP_BY_HAND_MAX_SIDE, RBP_BY_HAND_MAX_SIDE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/teaching/every-number-of-the-answers", test_every_number_of_the_answers);
  g_test_add_func("/teaching/the-plan-fills-the-class-and-has-every-step",
                  test_the_plan_fills_the_class_and_has_every_step);
  g_test_add_func("/teaching/what-learn-offers", test_what_learn_offers);
  return g_test_run();
}
