/* Branch and price by hand, without a window. */
#include "io/saved/saved-run.h"
#include "state/by-hand.h"
#include "state/move-input.h"
#include "support.h"
#include "teach/coach.h"
#include "teach/puzzles.h"
#include "teach/replay.h"

#include <string.h>

#define PATIENCE 60 /* columns, after which a learner takes interior prices and stops guessing */

static RbpPosition *start(const char *rows, int k) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(rows);
  return rbp_position_new(mask, k, NULL, 0, NULL);
}

static void play(RbpPosition **position, RbpMove move) {
  g_autoptr(RbpPosition) before = *position;
  g_autoptr(GError) error = NULL;
  *position = rbp_position_after(before, move, &error);
  g_assert_no_error(error);
}

static void play_suggested_until(RbpPosition **position, RbpPhase phase, gboolean by_variable) {
  while ((*position)->phase != phase)
    play(position, rbp_move_suggest(*position, by_variable));
}

static RbpRect random_pixel(GRand *random, RbpRect frame) {
  return rbp_rect_of_pixel(g_rand_int_range(random, 0, frame.right),
                           g_rand_int_range(random, 0, frame.bottom));
}

static RbpMove random_move(GRand *random, const RbpPosition *position) {
  RbpRect frame = rbp_mask_frame(position->mask);
  const GArray *columns = position->round.picture->columns;
  if (position->phase == RBP_PHASE_CHOOSING)
    return (RbpMove){RBP_MOVE_ENTER, .node = g_rand_int_range(random, -1, (int)position->nodes->len + 1)};
  if (g_rand_int_range(random, 0, 400) == 0)
    return (RbpMove){.kind = RBP_MOVE_SWITCH};
  if (position->phase == RBP_PHASE_PRICING)
    return (RbpMove){RBP_MOVE_ADD, .rect = test_random_rect(random, frame)};
  if (g_rand_int_range(random, 0, 8) > 0)
    return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_TOGETHER, random_pixel(random, frame),
                                                   random_pixel(random, frame)}};
  RbpRect column = g_array_index(columns, RbpColumn, g_rand_int_range(random, 0, (int)columns->len)).rect;
  return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_FIX, .first = column}};
}

/* A learner who guesses a few times, and then presses Do It for Me. Every refusal must give its reason. */
static RbpMove guess(GRand *random, const RbpPosition *position) {
  if (position->columns->len > PATIENCE) {
    gboolean switches = position->phase == RBP_PHASE_PRICING && !position->is_interior &&
                        position->move.kind != RBP_MOVE_SWITCH;
    return switches ? (RbpMove){.kind = RBP_MOVE_SWITCH} : rbp_move_suggest(position, FALSE);
  }
  for (int tries = 0; tries < (position->phase == RBP_PHASE_PRICING ? 3 : 20); tries++) {
    RbpMove move = random_move(random, position);
    g_autofree char *objection = rbp_coach_objection(position, move);
    g_assert_cmpint(objection == NULL, ==, rbp_move_judge(position, move) == RBP_VERDICT_ALLOWED);
    if (!objection)
      return move;
  }
  return rbp_move_suggest(position, g_rand_int_range(random, 0, 4) == 0);
}

/* k, lp, optimum, needs_branching, rows. */
static void play_case(GRand *random, const char *line) {
  g_auto(GStrv) fields = g_strsplit(line, ",", -1);
  int optimum = (int)g_ascii_strtoll(fields[2], NULL, 10);
  g_autoptr(RbpPosition) position = start(g_strstrip(fields[4]), (int)g_ascii_strtoll(fields[0], NULL, 10));
  while (position->phase != RBP_PHASE_PROVED) {
    g_assert_cmpint(position->lower_bound, <=, optimum);
    g_assert_cmpint(position->best->error, >=, optimum);
    if (position->phase == RBP_PHASE_BRANCHING && position->node == 0)
      g_assert_cmpfloat_with_epsilon(position->round.objective, g_ascii_strtod(fields[1], NULL), 0.05);
    play(&position, guess(random, position));
  }
  g_assert_cmpint(position->best->error, ==, optimum);
  g_assert_true(position->nodes->len > 1 || g_str_equal(fields[3], "0"));
  g_autoptr(RbpRun) run = rbp_position_to_run(position);
  test_check_run(run);
}

static void test_random_play_reaches_the_optimum(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(15);
  g_autofree char *text = NULL;
  g_assert_true(g_file_get_contents(g_test_get_filename(G_TEST_DIST, "data", "small-cases.csv", NULL), &text,
                                    NULL, NULL));
  g_auto(GStrv) lines = g_strsplit(g_strstrip(text), "\n", -1);
  for (char **line = lines + 1; *line; line++)
    play_case(random, *line);
}

/* The formulas on screen, against sums over every rectangle and every pixel. */
static void check_arithmetic(const RbpPosition *position) {
  const RbpRound *round = &position->round;
  g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(position->mask));
  g_autoptr(RbpTableau) tableau = rbp_tableau_new(position);
  double best = 0, gain = 0, prices = 0;
  for (guint i = 0; i < all->len; i++)
    if (!rbp_position_obstacle(position, rbp_rects(all)[i]))
      best = MAX(best, rbp_position_sum(position, rbp_rects(all)[i]).profit + round->rectangle_price);
  for (guint i = 0; i < tableau->columns->len; i++) {
    const RbpTableauColumn *column = rbp_tableau_column(tableau, i);
    gain += column->column.weight * column->sum.gain;
    g_assert_cmpfloat(column->sum.profit, <, 0.005);
    g_assert_true(column->column.weight < 0.01 || column->sum.profit > -0.05);
  }
  for (guint i = 0; i < tableau->rows->len; i++)
    prices += rbp_tableau_row(tableau, i)->price;
  g_assert_cmpfloat_with_epsilon(round->best_worth, best, 1e-3);
  g_assert_cmpfloat_with_epsilon(round->bound, round->base_error - round->price_total - round->k * best,
                                 1e-3);
  g_assert_cmpfloat_with_epsilon(round->objective, round->base_error - gain, 1e-6);
  g_assert_cmpfloat_with_epsilon(round->price_total + round->k * round->rectangle_price, gain, 0.01);
  g_assert_cmpfloat_with_epsilon(prices, round->price_total, 0.01);
}

static void test_the_arithmetic_adds_up(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(16);
  for (int i = 0; i < 2 * RBP_PUZZLES; i++) {
    g_autoptr(RbpPosition) position = start(rbp_puzzles[i / 2].rows, rbp_puzzles[i / 2].k);
    if (i % 2)
      play(&position, (RbpMove){.kind = RBP_MOVE_SWITCH});
    for (; position->phase != RBP_PHASE_PROVED; play(&position, guess(random, position)))
      if (position->round.k > 0)
        check_arithmetic(position);
  }
}

static int count_columns(const RbpPuzzle *puzzle, gboolean is_interior) {
  g_autoptr(RbpPosition) position = start(puzzle->rows, puzzle->k);
  if (is_interior)
    play(&position, (RbpMove){.kind = RBP_MOVE_SWITCH});
  play_suggested_until(&position, RBP_PHASE_PROVED, FALSE);
  g_assert_cmpint(position->best->error, ==, test_brute_force(position->mask, puzzle->k, (RbpDecisions){0}));
  return (int)position->columns->len;
}

static int depth_of_proof(const RbpPuzzle *puzzle, gboolean by_variable) {
  g_autoptr(RbpPosition) position = start(puzzle->rows, puzzle->k);
  int depth = 0;
  for (; position->phase != RBP_PHASE_PROVED; depth = MAX(depth, (int)position->decisions->len))
    play(&position, rbp_move_suggest(position, by_variable));
  return depth;
}

static void test_the_puzzles_make_their_points(void) {
  for (int i = 0; i < RBP_PUZZLES; i++) {
    g_assert_cmpint(count_columns(&rbp_puzzles[i], FALSE), >=, 3);
    g_assert_cmpint(depth_of_proof(&rbp_puzzles[i], FALSE) > 0, ==, i >= 4);
  }
  g_assert_cmpint(count_columns(&rbp_puzzles[0], FALSE), ==, 3);
  g_assert_cmpint(count_columns(&rbp_puzzles[3], FALSE), ==, 20); /* as docs/teaching.md says */
  g_assert_cmpint(count_columns(&rbp_puzzles[3], TRUE), ==, 8);
  g_assert_cmpint(depth_of_proof(&rbp_puzzles[5], FALSE), >=, 2);
  g_assert_cmpint(depth_of_proof(&rbp_puzzles[5], TRUE), >=, 2);
}

static void check_objection(const RbpPosition *position, RbpMove move, const char *words) {
  g_autofree char *objection = rbp_coach_objection(position, move);
  g_assert_nonnull(objection);
  if (!strstr(objection, words))
    g_error("\"%s\" does not say \"%s\"", objection, words);
}

static void test_refusals_give_their_reason(void) {
  g_autoptr(RbpPosition) position = start("1110/1111/1110", 2);
  play(&position, (RbpMove){RBP_MOVE_ADD, .rect = {0, 0, 3, 3}});
  check_objection(position, (RbpMove){RBP_MOVE_ADD, .rect = {0, 0, 3, 3}}, "That is x1");
  check_objection(position, (RbpMove){RBP_MOVE_ADD, .rect = {3, 0, 4, 3}}, "It gains −1");
  check_objection(position, (RbpMove){RBP_MOVE_ADD, .rect = {0, 0, 4, 3}},
                  "It gains 8, but its pixels cost 9");

  g_autoptr(RbpPosition) loop = start(rbp_puzzles[4].rows, rbp_puzzles[4].k);
  play_suggested_until(&loop, RBP_PHASE_BRANCHING, FALSE);
  RbpMove pair = rbp_move_suggest(loop, FALSE), same = pair;
  same.decision.second = same.decision.first;
  check_objection(loop, same, "would keep this solution");
  play(&loop, pair);
  check_objection(loop, (RbpMove){RBP_MOVE_ENTER, .node = 0}, "Node 0 is not open");
  check_objection(loop, (RbpMove){RBP_MOVE_ADD, .rect = pair.decision.first}, "Choose an open one");
  play(&loop, (RbpMove){RBP_MOVE_ENTER, .node = 1});
  check_objection(loop, (RbpMove){RBP_MOVE_ADD, .rect = pair.decision.first}, "This node rules it out");
}

static void test_any_attempt_saves_as_a_run(void) {
  g_autoptr(RbpPosition) position = start(rbp_puzzles[5].rows, rbp_puzzles[5].k);
  for (gboolean is_last = FALSE; !is_last;) {
    is_last = position->phase == RBP_PHASE_PROVED;
    g_autoptr(RbpRun) run = rbp_position_to_run(position);
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) saved = rbp_saved_run_encode(run, "knot", NULL);
    g_autofree char *name = NULL;
    g_autoptr(RbpRun) opened = rbp_saved_run_decode(saved, &name, &error);
    g_assert_no_error(error);
    test_check_run(opened);
    g_assert_cmpint(rbp_run_rounds(opened), ==, rbp_run_rounds(run));
    g_assert_cmpint(rbp_run_best(opened)->error, ==, position->best->error);
    g_assert_cmpint(rbp_run_result(opened)->status == RBP_STATUS_OPTIMAL, ==, is_last);
    if (!is_last)
      play(&position, rbp_move_suggest(position, FALSE));
  }
}

static RbpRun *save_and_open(const RbpPosition *position) {
  g_autoptr(RbpRun) run = rbp_position_to_run(position);
  g_autoptr(GBytes) saved = rbp_saved_run_encode(run, "attempt", NULL);
  g_autofree char *name = NULL;
  return rbp_saved_run_decode(saved, &name, NULL);
}

static void check_continues(const RbpPosition *position) {
  g_autoptr(RbpRun) opened = save_and_open(position);
  g_assert_true(rbp_run_is_attempt(opened));
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpPosition) again = rbp_position_from_run(opened, &error);
  g_assert_no_error(error);
  g_assert_cmpmem(again->columns->data, again->columns->len * sizeof(RbpRect), position->columns->data,
                  position->columns->len * sizeof(RbpRect));
  g_assert_true(again->phase == position->phase && again->node == position->node &&
                again->nodes->len == position->nodes->len);
  g_assert_true(again->best->error == position->best->error && again->lower_bound == position->lower_bound);
  g_assert_cmpfloat_with_epsilon(again->round.best_worth, position->round.best_worth, RBP_MIN_PROFIT);
}

static void test_a_saved_attempt_continues_where_it_was_left(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(28);
  for (int trial = 0; trial < 8; trial++) {
    const RbpPuzzle *puzzle = &rbp_puzzles[3 + trial % 3];
    g_autoptr(RbpPosition) position = start(puzzle->rows, puzzle->k);
    for (int move = 0; position->phase != RBP_PHASE_PROVED; move++) {
      gboolean switches = position->phase != RBP_PHASE_CHOOSING && g_rand_int_range(random, 0, 3) == 0;
      play(&position, switches ? (RbpMove){.kind = RBP_MOVE_SWITCH} : rbp_move_suggest(position, trial == 4));
      if (move % 7 == trial % 7 || position->move.kind == RBP_MOVE_BRANCH ||
          position->phase == RBP_PHASE_PROVED)
        check_continues(position);
    }
  }
}

static RbpRun *open_sample(const char *find, const char *replace) {
  g_autoptr(GBytes) contents = test_read_file("data/saved", "run-v1-attempt.rbprun");
  g_autoptr(GString) text =
      g_string_new_len(g_bytes_get_data(contents, NULL), (gssize)g_bytes_get_size(contents));
  g_assert_cmpuint(g_string_replace(text, find, replace, 1), ==, 1);
  g_autoptr(GBytes) changed = g_bytes_new(text->str, text->len);
  g_autofree char *name = NULL;
  return rbp_saved_run_decode(changed, &name, NULL);
}

static void test_an_earlier_releases_attempt_continues_unless_it_is_forged(void) {
  g_autoptr(RbpActivity) activity = rbp_activity_new();
  g_autoptr(RbpByHand) by_hand = rbp_by_hand_new(activity);
  g_autoptr(RbpRun) sample = open_sample("rbp-run", "rbp-run"),
                    forged = open_sample("\"new\":[", "\"new\":[4,0,5,1,");
  g_autoptr(RbpRun) solved = test_solve(rbp_run_mask(sample), "bp-classic", 2);
  g_assert_true(rbp_run_is_attempt(sample) && !rbp_run_is_attempt(solved));
  rbp_by_hand_continue(by_hand, "Loop", sample);
  TEST_AWAIT(!rbp_by_hand_is_busy(by_hand));
  const RbpPosition *position = rbp_by_hand_position(by_hand);
  g_assert_true(position->node == 1 && (int)position->columns->len == rbp_run_result(sample)->columns);
  rbp_by_hand_undo(by_hand);
  g_assert_true(rbp_by_hand_position(by_hand) == position->before);

  rbp_by_hand_continue(by_hand, "Loop", forged);
  TEST_AWAIT(!rbp_by_hand_is_busy(by_hand));
  g_assert_cmpuint(rbp_by_hand_position(by_hand)->columns->len, ==, 0);
  g_assert_nonnull(strstr(rbp_by_hand_remark(by_hand), "its round 1 breaks the rules"));
}

static void test_requests_are_carried_out_in_order(void) {
  g_autoptr(RbpActivity) activity = rbp_activity_new();
  g_autoptr(RbpByHand) by_hand = rbp_by_hand_new(activity);
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(rbp_puzzles[0].rows), other = rbp_mask_new_from_rows("1");
  rbp_by_hand_begin(by_hand, "H", mask, 2, NULL, 0);
  for (int i = 0; i < 5; i++)
    rbp_by_hand_play_suggested(by_hand);
  TEST_AWAIT(rbp_by_hand_solver_run(by_hand) && !rbp_by_hand_is_busy(by_hand));
  const RbpPosition *proved = rbp_by_hand_position(by_hand);
  g_assert_cmpint(rbp_run_best(rbp_by_hand_solver_run(by_hand))->error, ==, proved->best->error);

  rbp_by_hand_begin(by_hand, "Dot", other, 1, NULL, 0);
  rbp_by_hand_play(by_hand, (RbpMove){RBP_MOVE_ADD, .rect = {0, 0, 2, 5}}); /* outside the new mask */
  rbp_by_hand_undo(by_hand);
  TEST_AWAIT(!rbp_by_hand_is_busy(by_hand));
  g_assert_true(rbp_by_hand_position(by_hand) == proved);
  g_assert_cmpstr(rbp_by_hand_title(by_hand), ==, "H");
  for (guint columns = 3; columns-- > 0;) {
    rbp_by_hand_undo(by_hand);
    g_assert_cmpuint(rbp_by_hand_position(by_hand)->columns->len, ==, columns);
  }
  g_assert_false(rbp_by_hand_can_undo(by_hand));
  rbp_by_hand_redo(by_hand);
  rbp_by_hand_hint(by_hand);
  RbpRect best = rbp_by_hand_position(by_hand)->round.best_rect;
  g_assert_true(rbp_rect_contains(rbp_by_hand_hinted(by_hand), best));
  rbp_by_hand_hint(by_hand);
  g_assert_true(rbp_rect_equal(rbp_by_hand_hinted(by_hand), best));
}

static void test_aiming(void) {
  g_autoptr(RbpPosition) position = start(rbp_puzzles[4].rows, rbp_puzzles[4].k);
  RbpMoveInput aim = {0};
  RbpMove move;
  rbp_move_input_point(&aim, position->mask, (RbpPixel){-1, 2});
  rbp_move_input_press(&aim);
  g_assert_false(rbp_move_input_release(&aim, position, FALSE, &move));
  rbp_move_input_point(&aim, position->mask, (RbpPixel){3, 2});
  rbp_move_input_press(&aim);
  rbp_move_input_point(&aim, position->mask, (RbpPixel){-4, 40});
  g_assert_true(rbp_move_input_release(&aim, position, FALSE, &move));
  g_assert_true(rbp_rect_equal(move.rect, (RbpRect){0, 2, 4, 5}));

  play_suggested_until(&position, RBP_PHASE_BRANCHING, FALSE);
  rbp_move_input_press(&aim);
  g_assert_false(rbp_move_input_release(&aim, position, FALSE, &move));
  rbp_move_input_point(&aim, position->mask, (RbpPixel){1, 1});
  rbp_move_input_press(&aim);
  g_assert_true(rbp_move_input_release(&aim, position, FALSE, &move));
  g_assert_true(rbp_rect_equal(move.decision.first, rbp_rect_of_pixel(0, 4)));
  g_assert_true(rbp_rect_equal(move.decision.second, rbp_rect_of_pixel(1, 1)));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/by-hand/random-play-reaches-the-optimum", test_random_play_reaches_the_optimum);
  g_test_add_func("/by-hand/the-arithmetic-adds-up", test_the_arithmetic_adds_up);
  g_test_add_func("/by-hand/the-puzzles-make-their-points", test_the_puzzles_make_their_points);
  g_test_add_func("/by-hand/refusals-give-their-reason", test_refusals_give_their_reason);
  g_test_add_func("/by-hand/any-attempt-saves-as-a-run", test_any_attempt_saves_as_a_run);
  g_test_add_func("/by-hand/a-saved-attempt-continues-where-it-was-left",
                  test_a_saved_attempt_continues_where_it_was_left);
  g_test_add_func("/by-hand/an-earlier-releases-attempt-continues-unless-it-is-forged",
                  test_an_earlier_releases_attempt_continues_unless_it_is_forged);
  g_test_add_func("/by-hand/requests-are-carried-out-in-order", test_requests_are_carried_out_in_order);
  g_test_add_func("/by-hand/aiming", test_aiming);
  return g_test_run();
}
