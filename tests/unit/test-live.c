/* The window's state with real solver threads under it. */
#include "edit/transform.h"
#include "state/background.h"
#include "state/comparison.h"
#include "state/drafts.h"
#include "state/summary.h"
#include "state/tools.h"
#include "support.h"

#include <glib/gstdio.h>
#include <string.h>

typedef struct {
  RbpActivity *activity;
  RbpDocument *document;
  RbpTools *tools;
  RbpExplorer *explorer;
} Fixture;

static void check_never_stale(RbpExplorer *explorer) {
  RbpRun *run = rbp_explorer_run(explorer);
  g_auto(RbpSummary) summary = rbp_summarise(explorer);
  g_autoptr(RbpScene) scene = rbp_explorer_scene(explorer, TRUE);
  g_assert_true(scene->mask == rbp_document_shown(rbp_explorer_document(explorer))->mask);
  g_assert_true(!run || rbp_run_mask(run) == scene->mask);
  g_assert_true(!run ||
                rbp_problem_equal(rbp_run_problem(run), rbp_document_shown(rbp_explorer_document(explorer))));
  RbpOptions from_nothing = *rbp_explorer_options(explorer);
  from_nothing.start = RBP_START_NONE;
  g_assert_true(!run || rbp_options_equal(rbp_run_options(run), rbp_explorer_options(explorer)) ||
                rbp_options_equal(rbp_run_options(run), &from_nothing));
  g_assert_true(rbp_explorer_result(explorer) || !strstr(summary.headline, "Optimal"));
}

static void set_up(Fixture *f, gconstpointer unused) {
  g_autoptr(RbpMask) mask = test_round_mask(48);
  RbpOptions options = test_options("bp", 4);
  f->document = rbp_document_new();
  f->tools = rbp_tools_new(f->document);
  f->activity = rbp_activity_new();
  f->explorer = rbp_explorer_new(f->document, f->activity);
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_RESULT);
  rbp_explorer_set_options(f->explorer, &options);
  rbp_document_open(f->document, RBP_PLAIN(mask), "round", NULL, FALSE);
  g_signal_connect(f->explorer, "changed", G_CALLBACK(check_never_stale), NULL);
}

static void tear_down(Fixture *f, gconstpointer unused) {
  g_object_unref(f->explorer);
  g_object_unref(f->tools);
  g_object_unref(f->document);
  g_object_unref(f->activity);
  TEST_AWAIT(rbp_background_threads() == 0);
}

static RbpScore await_optimum(Fixture *f) {
  TEST_AWAIT(rbp_explorer_result(f->explorer));
  g_autoptr(RbpRun) fresh =
      test_solve(rbp_document_mask(f->document), "bp", rbp_explorer_options(f->explorer)->k);
  g_assert_cmpint(rbp_explorer_result(f->explorer)->status, ==, RBP_STATUS_OPTIMAL);
  g_assert_cmpint(rbp_explorer_result(f->explorer)->blanket->error, ==, rbp_run_best(fresh)->error);
  return (int)rbp_run_best(fresh)->error;
}

static void test_optima_are_found_only_for_those_who_watch(Fixture *f, gconstpointer unused) {
  rbp_explorer_solve(f->explorer, FALSE);
  await_optimum(f);
  RbpRun *run = rbp_explorer_run(f->explorer);
  RbpPlayback *playback = rbp_explorer_playback(f->explorer);
  TEST_AWAIT(rbp_background_threads() == 0);
  g_assert_cmpint(rbp_run_pending_optima(run), ==, rbp_run_rounds(run));
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_ROUNDS);
  rbp_explorer_replay(f->explorer);
  rbp_playback_advance(playback, 1000);
  g_assert_true(rbp_playback_round(playback) == 1 ||
                rbp_run_frame(run, rbp_playback_round(playback)).optimum_status == RBP_OPTIMUM_KNOWN);
  TEST_AWAIT(rbp_background_threads() == 0);
  g_assert_cmpint(rbp_run_pending_optima(run), ==, 0);
  rbp_playback_advance(playback, 1000);
  g_assert_cmpint(rbp_playback_round(playback), ==, rbp_run_rounds(run));
}

static void test_a_textbook_run_leaves_mask_method_and_run_alone(Fixture *f, gconstpointer unused) {
  g_signal_handlers_disconnect_by_func(f->explorer, check_never_stale, NULL);
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_ROUNDS);
  await_optimum(f);
  g_autoptr(RbpRun) before = rbp_run_ref(rbp_explorer_run(f->explorer));
  rbp_explorer_set_textbook(f->explorer, TRUE);
  RbpRun *run = rbp_explorer_run(f->explorer);
  g_assert_cmpint(rbp_run_mask(run)->width, ==, 40);
  g_assert_cmpint(rbp_run_options(run)->k, ==, 4);
  g_assert_true(rbp_options_are_exact(rbp_run_options(run)) &&
                !rbp_options_are_stabilised(rbp_run_options(run)));
  g_assert_true(rbp_document_mask(f->document)->width == 48 && !rbp_document_is_modified(f->document));
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_RESULT);
  g_assert_true(rbp_explorer_run(f->explorer) == before);
  g_assert_true(rbp_options_equal(rbp_explorer_options(f->explorer), rbp_run_options(before)));

  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_ROUNDS);
  rbp_explorer_set_textbook(f->explorer, TRUE);
  RbpOptions options = *rbp_explorer_options(f->explorer);
  options.k = 1;
  rbp_explorer_set_options(f->explorer, &options);
  TEST_AWAIT(rbp_explorer_result(f->explorer));
  g_assert_cmpint(rbp_explorer_result(f->explorer)->problem->mask->width, ==, 40);
  rbp_explorer_set_textbook(f->explorer, FALSE);
  await_optimum(f);
  g_assert_cmpstr(rbp_explorer_result(f->explorer)->options.method, ==, "bp");
  g_assert_cmpint(rbp_explorer_result(f->explorer)->options.k, ==, 1);
  g_assert_null(rbp_explorer_previous(f->explorer));
}

static void begin_cut(Fixture *f) {
  rbp_tools_set_size(f->tools, 9);
  rbp_tools_press(f->tools, (RbpPixel){0, 30}, TRUE, 0);
  rbp_tools_move(f->tools, (RbpPixel){30, 30});
}

static void test_the_blanket_follows_a_stroke(Fixture *f, gconstpointer unused) {
  rbp_explorer_solve(f->explorer, FALSE);
  RbpScore before = await_optimum(f);
  begin_cut(f);
  g_assert_null(rbp_explorer_result(f->explorer));
  TEST_AWAIT(rbp_explorer_refitted(f->explorer));
  rbp_tools_release(f->tools);
  g_assert_cmpint(await_optimum(f), !=, before);
  g_assert_cmpint(rbp_explorer_previous(f->explorer)->error, ==, before);
  g_autoptr(RbpScene) scene = rbp_explorer_scene(f->explorer, TRUE);
  g_assert_cmphex(scene->layers, ==, RBP_LAYER_BLANKET | RBP_LAYER_GHOST);
  rbp_document_undo(f->document);
  g_assert_cmpint(await_optimum(f), ==, before);
}

static void test_a_cancelled_stroke_brings_the_proof_back(Fixture *f, gconstpointer unused) {
  rbp_explorer_solve(f->explorer, FALSE);
  await_optimum(f);
  const RbpResult *proof = rbp_explorer_result(f->explorer);
  begin_cut(f);
  rbp_tools_cancel(f->tools);
  g_assert_true(rbp_explorer_result(f->explorer) == proof);
  g_assert_null(rbp_explorer_previous(f->explorer));
}

static void test_without_live_an_edit_only_outdates(Fixture *f, gconstpointer unused) {
  rbp_explorer_set_live(f->explorer, FALSE);
  rbp_explorer_solve(f->explorer, TRUE);
  begin_cut(f);
  rbp_tools_release(f->tools);
  TEST_AWAIT(rbp_background_threads() == 0);
  g_assert_null(rbp_explorer_run(f->explorer));
}

static void test_undo_brings_back_the_run(Fixture *f, gconstpointer unused) {
  rbp_explorer_set_live(f->explorer, FALSE);
  rbp_explorer_solve(f->explorer, TRUE);
  await_optimum(f);
  g_autoptr(RbpRun) solved = rbp_run_ref(rbp_explorer_run(f->explorer));
  begin_cut(f);
  rbp_tools_release(f->tools);
  g_assert_null(rbp_explorer_run(f->explorer));
  rbp_document_undo(f->document);
  g_assert_true(rbp_explorer_run(f->explorer) == solved);
  g_assert_nonnull(rbp_explorer_result(f->explorer));
  rbp_document_redo(f->document);
  g_assert_null(rbp_explorer_run(f->explorer));
}

static void test_the_answer_does_not_wait_for_the_playback(Fixture *f, gconstpointer unused) {
  rbp_explorer_watch_from_nothing(f->explorer);
  await_optimum(f);
  rbp_playback_seek(rbp_explorer_playback(f->explorer), 1);
  const RbpBlanket *answer = rbp_explorer_result(f->explorer)->blanket;
  g_autoptr(RbpScene) scene = rbp_explorer_scene(f->explorer, TRUE);
  g_assert_cmpint(rbp_run_frame(rbp_explorer_run(f->explorer), 1).columns, ==, 0);
  g_assert_cmpint(rbp_explorer_options(f->explorer)->start, ==, RBP_START_CARVE);
  g_assert_cmpuint(scene->tiles->len, ==, answer->count);
  for (int i = 0; i < answer->count; i++)
    g_assert_true(rbp_rect_equal(g_array_index(scene->tiles, RbpSceneRect, i).rect, answer->rects[i]));
}

static void fire_at_random(Fixture *f, GRand *random) {
  static const char *const methods[] = {"bp", "bp", "bp-classic", "carve", "csa", "sf", "fast"};
  int kind = g_rand_int_range(random, 0, 12), x = g_rand_int_range(random, 0, 48),
      y = g_rand_int_range(random, 0, 48);
  RbpOptions options = test_options(methods[x % G_N_ELEMENTS(methods)], 1 + y % 7);
  if (kind < 2)
    rbp_tools_press(f->tools, (RbpPixel){x, y}, kind, 0);
  else if (kind < 4)
    rbp_tools_move(f->tools, (RbpPixel){x, y});
  else if (kind < 7)
    rbp_tools_release(f->tools);
  else if (kind < 9)
    rbp_explorer_set_options(f->explorer, &options);
  else if (kind == 9)
    rbp_activity_stop(f->activity);
  else if (kind == 10)
    rbp_explorer_solve(f->explorer, x % 2);
  else
    (x % 3 ? rbp_document_undo : rbp_document_redo)(f->document);
}

static void test_hundreds_of_edits_and_stops(Fixture *f, gconstpointer unused) {
  g_autoptr(GRand) random = g_rand_new_with_seed(14);
  for (int i = 0; i < 900; i++) {
    fire_at_random(f, random);
    g_usleep(g_rand_int_range(random, 0, i % 10 ? 2000 : 30000));
    while (g_main_context_iteration(NULL, FALSE))
      g_assert_cmpint(rbp_background_threads(), <=, 1);
  }
  RbpOptions options = test_options("bp", 3);
  rbp_tools_cancel(f->tools);
  rbp_explorer_set_options(f->explorer, &options);
  rbp_explorer_solve(f->explorer, FALSE);
  await_optimum(f);
}

static void test_a_slow_method_stops_alone(Fixture *f, gconstpointer unused) {
  g_autoptr(RbpMask) large = test_round_mask(150);
  g_autoptr(RbpComparison) comparison = rbp_comparison_new(f->explorer, f->activity);
  RbpOptions slow = test_options("bp-classic:columns=1:smoothing=0", 4), quick = test_options("bp", 4);
  rbp_document_open(f->document, RBP_PLAIN(large), "large", NULL, FALSE);
  rbp_comparison_set(comparison, 0, &slow);
  rbp_comparison_set(comparison, 1, &quick);
  rbp_comparison_start(comparison);
  rbp_comparison_stop_entry(comparison, 0);
  TEST_AWAIT(!rbp_comparison_is_busy(comparison));
  g_autoptr(GPtrArray) runs = rbp_comparison_runs(comparison, TRUE);
  g_assert_cmpint(rbp_run_result(runs->pdata[0])->status, ==, RBP_STATUS_CANCELLED);
  g_assert_cmpint(rbp_run_result(runs->pdata[1])->status, ==, RBP_STATUS_OPTIMAL);
  g_assert_false(rbp_comparison_is_outdated(comparison));
  begin_cut(f);
  rbp_tools_release(f->tools);
  g_assert_true(rbp_comparison_is_outdated(comparison));
}

static RbpStudyRunner *start_sweep(Fixture *f, const RbpOptions *options, const char *k_list,
                                   gboolean is_paused) {
  RbpStudyRunner *runner = rbp_study_runner_new(f->activity, f->document);
  g_autoptr(GArray) ks = rbp_parse_k_list(k_list, NULL),
                    methods = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof *options), options, 1);
  rbp_study_runner_set_paused(runner, is_paused);
  rbp_study_runner_take_problem(runner);
  rbp_study_runner_run(runner, (RbpPlan){ks, methods, .is_sweep = TRUE});
  return runner;
}

static const GPtrArray *await_cases(RbpStudyRunner *runner) {
  TEST_AWAIT(!rbp_study_runner_is_busy(runner));
  return rbp_study_runner_table(runner)->data->cases;
}

static void test_a_sweep_fills_in_and_goes_out_of_date(Fixture *f, gconstpointer unused) {
  rbp_explorer_solve(f->explorer, FALSE);
  g_autoptr(RbpStudyRunner) sweep = start_sweep(f, rbp_explorer_options(f->explorer), "1-5", FALSE);
  const GPtrArray *cases = await_cases(sweep);
  g_assert_cmpuint(cases->len, ==, 5);
  g_assert_cmpfloat(((const RbpCase *)cases->pdata[3])->error, ==, await_optimum(f));
  begin_cut(f);
  rbp_tools_release(f->tools);
  g_assert_true(rbp_study_runner_is_outdated(sweep));
}

static void test_nothing_is_solved_for_a_hidden_view(Fixture *f, gconstpointer unused) {
  RbpOptions options = test_options("bp", 5);
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_NOTHING);
  rbp_explorer_set_options(f->explorer, &options);
  begin_cut(f);
  rbp_tools_release(f->tools);
  g_assert_null(rbp_explorer_run(f->explorer));
  g_assert_false(rbp_activity_is_busy(f->activity));
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_ROUNDS);
  g_assert_true(rbp_playback_is_playing(rbp_explorer_playback(f->explorer)));
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_RESULT);
  g_assert_false(rbp_playback_is_playing(rbp_explorer_playback(f->explorer)));
  await_optimum(f);
}

static void test_a_paused_sweep_begins_no_further_k(Fixture *f, gconstpointer unused) {
  g_autoptr(RbpStudyRunner) sweep = start_sweep(f, rbp_explorer_options(f->explorer), "1-4", TRUE);
  g_assert_false(rbp_activity_is_busy(f->activity));
  g_assert_cmpuint(await_cases(sweep)->len, ==, 0);
  rbp_study_runner_set_paused(sweep, FALSE);
  g_assert_cmpuint(await_cases(sweep)->len, ==, 4);
}

static guint count_runs(RbpComparison *comparison) {
  g_autoptr(GPtrArray) runs = rbp_comparison_runs(comparison, FALSE);
  return runs->len;
}

static void test_stop_stops_everything(Fixture *f, gconstpointer unused) {
  g_autoptr(RbpMask) large = test_round_mask(150);
  g_autoptr(RbpComparison) comparison = rbp_comparison_new(f->explorer, f->activity);
  RbpOptions slow = test_options("bp-classic:columns=1:smoothing=0", 4);
  rbp_document_open(f->document, RBP_PLAIN(large), "large", NULL, FALSE);
  rbp_explorer_set_options(f->explorer, &slow);
  rbp_comparison_set(comparison, 0, &slow);
  rbp_comparison_start(comparison);
  g_autoptr(RbpStudyRunner) sweep = start_sweep(f, &slow, "4-9", FALSE);
  TEST_AWAIT(rbp_background_threads() == 3 && count_runs(comparison) == 1);
  rbp_activity_stop(f->activity);
  g_assert_false(rbp_activity_is_busy(f->activity));
  TEST_AWAIT(rbp_background_threads() == 0);
  g_assert_cmpint(rbp_explorer_result(f->explorer)->status, ==, RBP_STATUS_CANCELLED);
  g_auto(RbpPlannedCase) entry = rbp_comparison_entry(comparison, 0);
  g_assert_cmpint(entry.item->status, ==, RBP_STATUS_CANCELLED);
  g_assert_cmpuint(await_cases(sweep)->len, ==, 0);
}

static void test_replaying_solves_nothing(Fixture *f, gconstpointer unused) {
  rbp_explorer_solve(f->explorer, FALSE);
  await_optimum(f);
  RbpRun *run = rbp_explorer_run(f->explorer);
  RbpPlaybackPosition position;
  rbp_explorer_set_showing(f->explorer, RBP_SHOWING_ROUNDS);
  rbp_explorer_replay(f->explorer);
  g_assert_true(rbp_explorer_played_run(f->explorer, &position) == run);
  g_assert_cmpint(position.round, ==, 1);
  g_assert_false(rbp_activity_is_busy(f->activity));
}

static void test_playback(void) {
  g_autoptr(RbpPlayback) playback = rbp_playback_new();
  rbp_playback_restart(playback, TRUE);
  rbp_playback_set_rounds(playback, 3, TRUE);
  rbp_playback_advance(playback, 1.1 * rbp_playback_round_seconds(playback));
  g_assert_cmpint(rbp_playback_round(playback), ==, 2);
  rbp_playback_advance(playback, 100);
  g_assert_true(rbp_playback_is_playing(playback)); /* it waits for more rounds */
  rbp_playback_set_rounds(playback, 9, FALSE);
  rbp_playback_advance(playback, 100);
  g_assert_cmpint(rbp_playback_round(playback), ==, 9);
  g_assert_false(rbp_playback_is_playing(playback));
  rbp_playback_toggle(playback);
  g_assert_cmpint(rbp_playback_round(playback), ==, 1);
  rbp_playback_seek(playback, -4);
  g_assert_cmpint(rbp_playback_round(playback), ==, 1);
  g_assert_false(rbp_playback_is_playing(playback));
}

static void check_position(RbpPlayback *playback, int round, RbpBeat beat) {
  g_assert_cmpint(rbp_playback_position(playback).round, ==, round);
  g_assert_cmpint(rbp_playback_position(playback).beat, ==, beat);
}

static void test_playback_by_beats(void) {
  g_autoptr(RbpPlayback) playback = rbp_playback_new();
  rbp_playback_set_steps(playback, RBP_PLAYBACK_BEATS);
  rbp_playback_restart(playback, TRUE);
  rbp_playback_set_rounds(playback, 20, FALSE);
  check_position(playback, 1, RBP_BEAT_MASTER);
  rbp_playback_step_beats(playback, 4);
  check_position(playback, 2, RBP_BEAT_PRICES);
  rbp_playback_step_beats(playback, -2);
  check_position(playback, 1, RBP_BEAT_COLUMNS);
  rbp_playback_step_beats(playback, 1000);
  check_position(playback, 20, RBP_BEAT_COLUMNS);
}

static void test_a_run_plays_in_about_ten_seconds(void) {
  for (int rounds = 6; rounds < 20000; rounds *= 3) {
    g_autoptr(RbpPlayback) playback = rbp_playback_new();
    int ticks = 0;
    rbp_playback_set_steps(playback, RBP_PLAYBACK_BEATS);
    rbp_playback_restart(playback, TRUE);
    rbp_playback_set_rounds(playback, rounds, FALSE);
    for (; rbp_playback_is_playing(playback); ticks++)
      rbp_playback_advance(playback, 0.02);
    g_assert_cmpfloat_with_epsilon(0.02 * ticks, 10, 1);
  }
}

static void on_found(GObject *source, GAsyncResult *result, gpointer data) {
  *(GAsyncResult **)data = g_object_ref(result);
}

static RbpLeftDraft *find_orphan(RbpDrafts *drafts) {
  g_autoptr(GAsyncResult) result = NULL;
  rbp_drafts_flush();
  rbp_drafts_find_async(drafts, on_found, &result);
  TEST_AWAIT(result);
  return rbp_drafts_find_finish(result);
}

static void test_a_draft_is_offered_until_it_is_dealt_with(Fixture *f, gconstpointer unused) {
  g_autoptr(RbpDocument) next = rbp_document_new();
  g_autofree char *folder = g_dir_make_tmp(NULL, NULL);
  g_autoptr(RbpPhotoLayer) photo = rbp_photo_layer_new(f->document), next_photo = rbp_photo_layer_new(next);
  g_autoptr(RbpDrafts) left = rbp_drafts_new(f->document, photo, folder);
  g_autoptr(RbpDrafts) drafts = rbp_drafts_new(next, next_photo, folder);
  begin_cut(f);
  rbp_tools_release(f->tools);
  g_autoptr(RbpMask) part = rbp_mask_window(rbp_document_mask(f->document), (RbpRect){3, 5, 40, 40});
  rbp_document_replace(f->document, part);
  rbp_drafts_leave(left);
  rbp_left_draft_free(find_orphan(drafts));
  rbp_drafts_recover(drafts, find_orphan(drafts));
  g_assert_true(rbp_mask_same(rbp_document_mask(next), rbp_document_mask(f->document)));
  g_assert_cmpstr(rbp_document_name(next), ==, "round");
  g_assert_true(rbp_document_is_modified(next));
  g_assert_null(find_orphan(left)); /* it is locked while its new owner lives */
  g_clear_object(&drafts);
  g_assert_null(find_orphan(left));
  g_assert_no_errno(g_rmdir(folder));
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add("/live/the-blanket-follows-a-stroke", Fixture, NULL, set_up, test_the_blanket_follows_a_stroke,
             tear_down);
  g_test_add("/live/a-cancelled-stroke-brings-the-proof-back", Fixture, NULL, set_up,
             test_a_cancelled_stroke_brings_the_proof_back, tear_down);
  g_test_add("/live/without-live-an-edit-only-outdates", Fixture, NULL, set_up,
             test_without_live_an_edit_only_outdates, tear_down);
  g_test_add("/live/hundreds-of-edits-and-stops", Fixture, NULL, set_up, test_hundreds_of_edits_and_stops,
             tear_down);
  g_test_add("/live/a-slow-method-stops-alone", Fixture, NULL, set_up, test_a_slow_method_stops_alone,
             tear_down);
  g_test_add("/live/a-sweep-fills-in-and-goes-out-of-date", Fixture, NULL, set_up,
             test_a_sweep_fills_in_and_goes_out_of_date, tear_down);
  g_test_add("/live/a-draft-is-offered-until-it-is-dealt-with", Fixture, NULL, set_up,
             test_a_draft_is_offered_until_it_is_dealt_with, tear_down);
  g_test_add("/live/undo-brings-back-the-run", Fixture, NULL, set_up, test_undo_brings_back_the_run,
             tear_down);
  g_test_add("/live/the-answer-does-not-wait-for-the-playback", Fixture, NULL, set_up,
             test_the_answer_does_not_wait_for_the_playback, tear_down);
  g_test_add("/live/nothing-is-solved-for-a-hidden-view", Fixture, NULL, set_up,
             test_nothing_is_solved_for_a_hidden_view, tear_down);
  g_test_add("/live/a-paused-sweep-begins-no-further-k", Fixture, NULL, set_up,
             test_a_paused_sweep_begins_no_further_k, tear_down);
  g_test_add("/live/stop-stops-everything", Fixture, NULL, set_up, test_stop_stops_everything, tear_down);
  g_test_add("/live/replaying-solves-nothing", Fixture, NULL, set_up, test_replaying_solves_nothing,
             tear_down);
  g_test_add("/live/optima-are-found-only-for-those-who-watch", Fixture, NULL, set_up,
             test_optima_are_found_only_for_those_who_watch, tear_down);
  g_test_add("/live/a-textbook-run-leaves-mask-method-and-run-alone", Fixture, NULL, set_up,
             test_a_textbook_run_leaves_mask_method_and_run_alone, tear_down);
  g_test_add_func("/live/playback-by-beats", test_playback_by_beats);
  g_test_add_func("/live/a-run-plays-in-about-ten-seconds", test_a_run_plays_in_about_ten_seconds);
  g_test_add_func("/live/playback", test_playback);
  return g_test_run();
}
