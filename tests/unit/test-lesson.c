/* The lesson's numbers come from its positions. These tests check what its words claim about them. */
#include "state/background.h"
#include "state/lesson.h"
#include "support.h"
#include "teach/method-runs.h"
#include "teach/model.h"
#include "teach/tableau.h"

#include <math.h>
#include <string.h>

typedef struct {
  RbpByHand *by_hand;
  RbpPricingPlayer *pricing;
  RbpLesson *lesson;
  const RbpPosition *start, *now; /* of the step */
} Fixture;

static void set_up(Fixture *self, gconstpointer unused) {
  g_autoptr(RbpActivity) activity = rbp_activity_new();
  self->by_hand = rbp_by_hand_new(activity);
  self->pricing = rbp_pricing_player_new(activity);
  self->lesson = rbp_lesson_new(self->by_hand, self->pricing);
  g_autoptr(RbpMask) example = test_example(RBP_METHOD_RUNS_EXAMPLE);
  g_autoptr(RbpLessonRuns) runs = rbp_lesson_runs_new(example);
  rbp_lesson_set_runs(self->lesson, runs);
}

static void tear_down(Fixture *self, gconstpointer unused) {
  g_object_unref(self->lesson);
  g_object_unref(self->pricing);
  g_object_unref(self->by_hand);
  TEST_AWAIT(rbp_background_threads() == 0);
}

static void settle(Fixture *self) {
  TEST_AWAIT(!rbp_by_hand_is_busy(self->by_hand) && rbp_background_threads() == 0);
  self->now = rbp_by_hand_position(self->by_hand);
}

static const RbpPrompt *turn_to(Fixture *self, int number) {
  rbp_lesson_go_to(self->lesson, number - 1);
  settle(self);
  self->start = self->now;
  g_assert_null(rbp_lesson_response(self->lesson));
  return rbp_lesson_prompt(self->lesson);
}

/* Does what the step asks, and returns the right answer if it is a question. */
static const char *complete(Fixture *self, int number) {
  const RbpPrompt *prompt = turn_to(self, number);
  rbp_lesson_answer(self->lesson, prompt->right);
  for (settle(self); !rbp_lesson_response(self->lesson); settle(self))
    if (rbp_pricing_player_input(self->pricing))
      rbp_playback_step_beats(rbp_pricing_player_playback(self->pricing), 1);
    else
      rbp_by_hand_play_suggested(self->by_hand);
  return prompt->choices[prompt->right];
}

static void check_says(Fixture *self, const char *words) {
  if (!strstr(rbp_lesson_response(self->lesson), words))
    g_error("\"%s\" does not say \"%s\"", rbp_lesson_response(self->lesson), words);
}

static double weight_of(const RbpPosition *position, guint column) {
  return g_array_index(position->round.picture->columns, RbpColumn, column).weight;
}

static RbpRect column_of(const RbpPosition *position, guint column) {
  return rbp_rects(position->columns)[column];
}

static double best_worth(const RbpPosition *position) {
  g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(position->mask));
  double best = 0;
  for (guint i = 0; i < all->len; i++)
    best = MAX(best, rbp_position_sum(position, rbp_rects(all)[i]).profit + position->round.rectangle_price);
  return best;
}

static int optimum_of(const RbpPosition *position) {
  return test_brute_force(position->mask, position->k, (RbpDecisions){0});
}

static void test_the_master_and_its_prices(Fixture *self, gconstpointer unused) {
  complete(self, 1);
  g_assert_cmpint(self->now->best->error, ==, test_brute_force(self->now->mask, 1, (RbpDecisions){0}));
  check_says(self, "No rectangle gains more");

  g_assert_cmpstr(complete(self, 2), ==, "By less");
  g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(self->now->mask));
  g_autofree char *count = g_strdup_printf("every rectangle: %u ", all->len);
  g_assert_nonnull(strstr(rbp_lesson_prompt(self->lesson)->text, count));
  check_says(self, "It falls by only 3, to 9");
  g_assert_false(rbp_rect_is_empty(rbp_rect_intersect(column_of(self->now, 0), column_of(self->now, 2))));
  g_assert_true(weight_of(self->start, 0) == 1 && weight_of(self->now, 0) == 0 &&
                weight_of(self->now, 2) == 1);

  g_assert_cmpstr(complete(self, 3), ==, "The master’s gain");
  check_says(self, "8 + 2 × 4 = 16");
  for (guint i = 0; i < self->now->columns->len; i++)
    g_assert_true(weight_of(self->now, i) == 0 ||
                  fabs(rbp_position_sum(self->now, column_of(self->now, i)).profit) < 1e-6);
}

static void test_pricing_and_the_bound(Fixture *self, gconstpointer unused) {
  g_assert_cmpstr(complete(self, 4), ==, "3");
  check_says(self, "12 − 5 − 4 = 3");

  complete(self, 5);
  g_assert_cmpfloat_with_epsilon(best_worth(self->start), 8, 1e-6);
  check_says(self, "the greatest was 4");

  g_assert_cmpstr(complete(self, RBP_BOUND_STEP + 1), ==, "1");
  check_says(self, "25 − 8 − 2 × 8 = 1");
  g_assert_cmpfloat_with_epsilon(rbp_position_sum(self->now, rbp_lesson_prompt(self->lesson)->marked).profit,
                                 8 - 4, 1e-6);

  complete(self, 7);
  g_assert_cmpint(self->now->best->error, ==, optimum_of(self->now));
  g_assert_cmpuint(self->now->nodes->len, ==, 1);
}

static void test_the_pricer(Fixture *self, gconstpointer unused) {
  for (RbpPricingKind kind = 0; kind <= RBP_PRICING_BISECTION; kind++) {
    complete(self, 8 + (int)kind);
    g_assert_cmpint(rbp_pricing_player_steps(self->pricing)->kind, ==, kind);
    g_assert_cmpstr(rbp_pricing_player_prompt(self->pricing)->text, ==,
                    "The best rectangle is 7 × 3 at (0, 0), worth 8. Less μ = 4, that is a profit of 4.");
  }
  turn_to(self, 10);
  g_assert_null(rbp_pricing_player_input(self->pricing));
}

static void test_degenerate_prices(Fixture *self, gconstpointer unused) {
  g_assert_cmpstr(complete(self, 10), ==, "Not at all");
  g_autoptr(RbpTableau) tableau = rbp_tableau_new(self->start);
  RbpRect spike = rbp_rects(rbp_tableau_row(tableau, 0)->pixels)[0];
  g_autofree char *place = g_strdup_printf("all on pixel (%d, %d)", spike.left, spike.top);
  g_assert_nonnull(strstr(rbp_lesson_prompt(self->lesson)->text, place));
  g_assert_cmpuint(rbp_tableau_row(tableau, 0)->pixels->len, ==, 25);
  g_assert_cmpfloat(rbp_position_sum(self->start, spike).prices, ==, self->start->round.price_total);
  g_assert_cmpfloat(self->start->round.rectangle_price, ==, 0);
  g_assert_cmpfloat(self->now->round.objective, ==, self->start->round.objective);
  g_assert_true(rbp_rect_contains(column_of(self->now, 0), column_of(self->now, 1)));
  g_assert_false(rbp_rect_contains(column_of(self->now, 1), spike));
  g_assert_cmpfloat_with_epsilon(rbp_position_sum(self->start, column_of(self->now, 1)).profit,
                                 best_worth(self->start), 1e-6);
  g_assert_cmpfloat(rbp_position_sum(self->now, self->now->round.best_rect).prices, ==, 0);

  complete(self, 11);
  check_says(self, "The same total, 25,");
  check_says(self, "falls from 10 to 4, and the bound rises from −16 to −4");
  for (int i = 0; i < 25; i++)
    g_assert_cmpfloat_with_epsilon(rbp_position_sum(self->now, rbp_rect_of_pixel(i % 5, i / 5)).prices, 1,
                                   0.005);
}

static void test_branching(Fixture *self, gconstpointer unused) {
  turn_to(self, 12);
  g_assert_cmpint(self->now->phase, ==, RBP_PHASE_BRANCHING);
  g_assert_cmpfloat(best_worth(self->now), <, self->now->round.rectangle_price + 1e-6);
  g_assert_cmpfloat(self->now->round.objective, <, optimum_of(self->now) - 1 + 1e-6);

  complete(self, 12);
  const RbpPosition *branched = self->now;
  complete(self, 13);
  g_assert_true(self->start == branched);
  g_assert_cmpint(self->now->best->error, ==, optimum_of(self->now));
}

static void test_the_runs(Fixture *self, gconstpointer unused) {
  g_assert_cmpstr(complete(self, 14), ==, "Fall or stay");
  check_says(self, "It falls from 265 to 88");
  check_says(self, "in 26 of the 38 rounds");
  const GPtrArray *runs = rbp_lesson_runs_list(rbp_lesson_shown_runs(self->lesson));
  RbpPlayback *playback = rbp_lesson_runs_playback(rbp_lesson_shown_runs(self->lesson));
  g_assert_true(rbp_playback_is_playing(playback));
  for (RbpMethodRun which = 0; which < RBP_METHOD_RUNS; which++) {
    RbpRun *run = runs->pdata[which];
    g_assert_true(rbp_run_result(run)->status == RBP_STATUS_OPTIMAL && rbp_run_error(run) == 88);
    for (int round = 2; round <= rbp_run_rounds(run); round++)
      g_assert_cmpfloat(rbp_run_frame(run, round).master_optimum, <,
                        rbp_run_frame(run, round - 1).master_optimum + 1e-6);
    if (which > 0)
      g_assert_cmpfloat(rbp_median_price_movement(run), <, rbp_median_price_movement(runs->pdata[0]) / 3);
  }

  g_assert_cmpstr(complete(self, 15), ==, "Interior (bp)");
  check_says(self, "They take 38, 27 and 10 rounds");
  g_assert_cmpstr(complete(self, 16), ==, "Not necessarily");
  g_assert_cmpint(rbp_playback_round(playback), <, rbp_run_rounds(runs->pdata[RBP_RUN_INTERIOR]));
  g_assert_cmpint(rbp_run_frame(runs->pdata[RBP_RUN_INTERIOR], rbp_playback_round(playback)).added, ==, 0);
}

static void test_it_is_taken_up_where_it_was_left(Fixture *self, gconstpointer unused) {
  turn_to(self, 3);
  rbp_lesson_go_to(self->lesson, -1);
  rbp_lesson_set_bookmark(self->lesson, "a step of a later release");
  rbp_lesson_resume(self->lesson);
  g_assert_cmpint(rbp_lesson_step(self->lesson), ==, 2);
  rbp_lesson_go_to(self->lesson, RBP_LESSON_STEPS);
  g_assert_cmpstr(rbp_lesson_bookmark(self->lesson), ==, rbp_lesson_steps[0].name);
  rbp_lesson_set_bookmark(self->lesson, "stabilisation");
  rbp_lesson_resume(self->lesson);
  settle(self);
  g_assert_cmpint(rbp_lesson_step(self->lesson), ==, 14);
  g_assert_nonnull(rbp_lesson_runs_list(rbp_lesson_shown_runs(self->lesson)));
}

/* At 120 words a minute, the reading takes a third of the lesson's half hour. */
static void test_it_is_short(Fixture *self, gconstpointer unused) {
  guint words = 0;
  for (int number = 1; number <= RBP_LESSON_STEPS; number++) {
    complete(self, number);
    g_autofree char *text =
        g_strjoin(" ", rbp_lesson_prompt(self->lesson)->text, rbp_lesson_response(self->lesson), NULL);
    g_auto(GStrv) pieces = g_regex_split_simple("\\s+", text, 0, 0);
    words += g_strv_length(pieces);
  }
  g_test_message("%u words", words);
  g_assert_cmpuint(words, <=, 1200);
}

static void test_the_model(Fixture *self, gconstpointer unused) {
  turn_to(self, 3);
  g_autofree char *primal = rbp_model_primal(self->now), *dual = rbp_model_dual(self->now);
  g_assert_nonnull(
      strstr(primal, "maximise 9·x1 + 4·x2 + 12·x3\nx1 + x2 + x3 ≤ 2\nx1 + x3 ≤ 1 at pixel (2, 1)"));
  g_assert_nonnull(strstr(primal, "x2 = 1, x3 = 1 gains 16, so the objective is 25 − 16 = 9."));
  g_assert_nonnull(strstr(dual, "x3: 12 ≤ 4 + 8"));
  g_assert_nonnull(strstr(dual, "2 × 4 + 8 = 16"));
  g_assert_nonnull(strstr(dual, "7 × 3 at (0, 0) is violated the most: 13 > 4 + 5."));
  g_assert_true(g_str_has_prefix(rbp_loop_lines[rbp_model_line(self->now)], "Price"));
  complete(self, 12);
  g_autofree char *solved = rbp_model_dual(self->start);
  g_assert_nonnull(strstr(solved, "No rectangle’s row is violated."));
  g_assert_nonnull(strstr(rbp_loop_lines[rbp_model_line(self->start)], "branch"));
  g_assert_true(g_str_has_prefix(rbp_loop_lines[rbp_model_line(self->now)], "Take an open node"));
}

static void test_each_step_answers_what_was_done(Fixture *self, gconstpointer unused) {
  for (int number = 1; number <= RBP_LESSON_STEPS; number++) {
    const RbpPrompt *prompt = turn_to(self, number);
    g_assert_false(rbp_by_hand_can_undo(self->by_hand));
    if (!prompt->choices[0])
      continue;
    g_assert_cmpstr(prompt->choices[0], !=, prompt->choices[1]);
    g_assert_cmpstr(prompt->choices[1], !=, prompt->choices[2]);
    if (!rbp_lesson_shown_runs(self->lesson)) {
      rbp_by_hand_play_suggested(self->by_hand);
      g_assert_cmpstr(rbp_by_hand_remark(self->by_hand), ==, "Answer the question first.");
    }
    rbp_lesson_answer(self->lesson, !prompt->right);
    settle(self);
    check_says(self, "Not quite. ");
  }
  turn_to(self, 1);
  rbp_by_hand_play(self->by_hand, (RbpMove){RBP_MOVE_ADD, .rect = {0, 0, 2, 1}});
  settle(self);
  check_says(self, "Yours gains 2, which leaves an error of 23. The best one gains 13.");
  rbp_by_hand_undo(self->by_hand);
  g_assert_null(rbp_lesson_response(self->lesson));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/lesson/the-master-and-its-prices", Fixture, NULL, set_up, test_the_master_and_its_prices,
             tear_down);
  g_test_add("/lesson/pricing-and-the-bound", Fixture, NULL, set_up, test_pricing_and_the_bound, tear_down);
  g_test_add("/lesson/degenerate-prices", Fixture, NULL, set_up, test_degenerate_prices, tear_down);
  g_test_add("/lesson/the-pricer", Fixture, NULL, set_up, test_the_pricer, tear_down);
  g_test_add("/lesson/the-runs", Fixture, NULL, set_up, test_the_runs, tear_down);
  g_test_add("/lesson/it-is-taken-up-where-it-was-left", Fixture, NULL, set_up,
             test_it_is_taken_up_where_it_was_left, tear_down);
  g_test_add("/lesson/it-is-short", Fixture, NULL, set_up, test_it_is_short, tear_down);
  g_test_add("/lesson/the-model", Fixture, NULL, set_up, test_the_model, tear_down);
  g_test_add("/lesson/branching", Fixture, NULL, set_up, test_branching, tear_down);
  g_test_add("/lesson/each-step-answers-what-was-done", Fixture, NULL, set_up,
             test_each_step_answers_what_was_done, tear_down);
  return g_test_run();
}
