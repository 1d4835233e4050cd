/* Studies: which cases run, what is kept, and how they are set against each other. */
#include "io/mask/part.h"
#include "io/mask/read.h"
#include "model/interned.h"
#include "oracle.h"
#include "render/study-curves.h"
#include "run/worker-thread.h"
#include "state/table-layout.h"
#include "study/choice-of-k.h"
#include "study/json.h"
#include "study/study.h"
#include "support.h"

static GPtrArray *masks_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)rbp_study_mask_unref);
}

static void add_mask(GPtrArray *masks, const RbpProblem *parts) {
  g_autoptr(RbpProblem) problem = rbp_problem_new(parts);
  g_auto(RbpPart) part = rbp_part_of_problem(problem);
  g_autofree char *name = g_strdup_printf("%s-%u.png", masks->len % 2 ? "odd" : "even", masks->len);
  g_ptr_array_add(masks, rbp_study_mask_new(name, &part));
}

static RbpStudy *study_of(const RbpMask *mask) {
  g_autoptr(GPtrArray) masks = masks_new();
  add_mask(masks, RBP_PLAIN(mask));
  return rbp_study_new(masks, NULL);
}

static void work(gpointer study, GCancellable *cancellable) {
  rbp_study_work(study, cancellable);
}

/* On three threads. Returns how many cases were there already. */
static guint run(RbpStudy *study, const char *k_list, const char *method_list, RbpPlan plan) {
  g_autoptr(GArray) ks = rbp_parse_k_list(k_list, NULL), methods = rbp_parse_method_list(method_list, NULL);
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  plan.ks = ks;
  plan.methods = methods;
  rbp_study_set_plan(study, &plan);
  RbpWorker *workers[3];
  for (gsize i = 0; i < G_N_ELEMENTS(workers); i++)
    workers[i] = rbp_worker_start(work, study, cancellable, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(workers); i++)
    rbp_worker_join(workers[i]);
  RbpStudyProgress progress = rbp_study_progress(study);
  g_assert_cmpuint(progress.finished, ==, progress.total);
  return progress.reused;
}

static RbpStudyTable *table_of(RbpStudy *study, RbpGrouping grouping) {
  g_autoptr(RbpStudyData) data = rbp_study_data(study, RBP_CASES_FINISHED);
  rbp_study_data_regroup(data, grouping);
  return rbp_study_table_new(data);
}

static void test_cases_under_rules_are_optimal_and_survive_their_file(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(25);
  g_autoptr(GPtrArray) masks = masks_new(),
                       problems = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_problem_unref);
  for (int i = 0; i < 40; i++) {
    g_ptr_array_add(problems, oracle_random_problem(random, 5));
    add_mask(masks, problems->pdata[i]);
  }
  g_autoptr(RbpStudy) study = rbp_study_new(masks, NULL);
  run(study, "1,2", "bp", (RbpPlan){0});
  g_autoptr(RbpStudyData) data = rbp_study_data(study, RBP_CASES_STORED), opened = rbp_study_data_new();
  g_autoptr(GBytes) file = rbp_study_json_write(data);
  g_assert_true(rbp_is_study_json(file) && rbp_study_json_read(file, opened, NULL));
  g_assert_cmpuint(opened->cases->len, ==, 80);
  for (guint i = 0; i < opened->cases->len; i++) {
    const RbpCase *item = opened->cases->pdata[i];
    g_autoptr(RbpProblem) problem = rbp_study_mask_problem(opened->masks->pdata[i / 2]);
    g_assert_true(rbp_problem_equal(problem, problems->pdata[i / 2]));
    g_assert_cmpint(isnan(item->error) ? NO_BLANKET : (RbpScore)item->error, ==,
                    oracle_optimum(problem, item->k));
  }
  g_autoptr(RbpStudy) again = rbp_study_new(masks, opened);
  g_assert_cmpuint(run(again, "1,2", "bp", (RbpPlan){0}), ==, 80);
}

static void test_only_what_is_lacking_runs(void) {
  g_autoptr(RbpMask) mask = test_round_mask(12);
  g_autoptr(RbpStudy) study = study_of(mask);
  g_assert_cmpuint(run(study, "2,3", "bp,carve", (RbpPlan){0}), ==, 0);
  g_assert_cmpuint(run(study, "2-4", "sf,bp,carve", (RbpPlan){.seeds = 2}), ==, 4);
  g_assert_cmpuint(rbp_study_size(study), ==, 12);
  g_assert_cmpuint(run(study, "2", "sf,sf:rho=2,sf:time-limit=5,bp:seed=2,carve:seed=2", (RbpPlan){0}), ==,
                   2);
  g_assert_cmpuint(run(study, "2", "sf", (RbpPlan){.keeps_runs = TRUE}), ==, 0);
}

/* Alone, sf does worse on the teapot with 12 rectangles than with 10. */
static void test_a_sweep_and_a_comparison_do_not_pass_for_each_other(void) {
  g_autoptr(RbpMask) mask = test_example("teapot");
  g_autoptr(RbpStudy) study = study_of(mask);
  for (int turn = 0; turn < 3; turn++) {
    g_assert_cmpuint(run(study, "10,12", "sf", (RbpPlan){.is_sweep = turn == 1}), ==, turn > 0);
    g_auto(RbpPlannedCase) ten = rbp_study_case(study, 0), twelve = rbp_study_case(study, 1);
    g_assert_cmpint(twelve.item->error > ten.item->error, ==, turn != 1);
    g_assert_null(ten.run);
  }
}

static void test_a_digest_never_changes(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("110/011"), tall = rbp_mask_new_from_rows("11/00/11"),
                     left = rbp_mask_new_from_rows("000/100"), right = rbp_mask_new_from_rows("001/000");
  g_autoptr(GPtrArray) masks = masks_new();
  g_autoptr(GHashTable) digests = g_hash_table_new(NULL, NULL);
  add_mask(masks, RBP_PLAIN(mask));
  add_mask(masks, RBP_PLAIN(tall));
  add_mask(masks, &(RbpProblem){mask, .rules = {.inside = TRUE}});
  add_mask(masks, &(RbpProblem){mask, .zones = {left}});
  add_mask(masks, &(RbpProblem){mask, .zones = {right}});
  add_mask(masks, &(RbpProblem){mask, .zones = {NULL, right}});
  for (guint i = 0; i < masks->len; i++)
    g_assert_true(g_hash_table_add(digests, (gpointer)rbp_study_mask_digest(masks->pdata[i])));
  g_assert_cmpstr(rbp_study_mask_digest(masks->pdata[0]), ==, "a56d35ff5ef2786d");
}

static void test_a_file_that_is_cut_short_keeps_its_whole_cases(void) {
  g_autoptr(RbpMask) mask = test_round_mask(8);
  g_autoptr(RbpStudy) study = study_of(mask);
  run(study, "1-3", "sf", (RbpPlan){0});
  g_autoptr(RbpStudyData) data = rbp_study_data(study, RBP_CASES_STORED);
  g_autoptr(GBytes) file = rbp_study_json_write(data);
  gsize size = 0;
  const char *text = g_bytes_get_data(file, &size),
             *list = g_strrstr_len(text, (gssize)size, "\"cases\":[") + strlen("\"cases\":[");
  for (const char *end = list; end < text + size; end++) {
    g_autoptr(GBytes) part = g_bytes_new(text, end - text);
    g_autoptr(RbpStudyData) opened = rbp_study_data_new();
    guint whole = 0;
    for (const char *c = list; c + 3 <= end; c++)
      whole += memcmp(c, "}]}", 3) == 0;
    g_assert_true(rbp_study_json_read(part, opened, NULL));
    g_assert_cmpuint(opened->cases->len, ==, whole);
  }
}

/* A label is solved in its box, and the oracle solves it in the whole image. */
static void test_a_label_has_the_optimum_of_the_whole_image(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(7);
  int smaller = 0;
  for (int trial = 0; trial < 150; trial++) {
    g_autoptr(RbpProblem) problem = oracle_random_problem(random, 6);
    g_autoptr(GString) text = g_string_new(NULL);
    for (gsize i = 0; i < rbp_mask_size(problem->mask); i++)
      g_string_append_printf(text, "%d%c", problem->mask->pixels[i] * 7,
                             (i + 1) % problem->mask->width ? ',' : '\n');
    g_autoptr(GBytes) file = g_bytes_new(text->str, text->len);
    g_autoptr(RbpReading) reading =
        rbp_read_mask(file, &(RbpReadOptions){RBP_SHAPE_NONZERO, .with_labels = TRUE}, NULL);
    if (problem->degrees || rbp_label_image_count(reading->labels) == 0 ||
        !rbp_mask_equal(reading->mask, problem->mask))
      continue;
    g_auto(RbpPart) part = rbp_part_of_label(problem, reading->labels, 0);
    g_assert_cmpfloat(part.label.value, ==, 7);
    g_assert_cmpint(oracle_optimum(part.problem, 2), ==, oracle_optimum(problem, 2));
    smaller += rbp_mask_size(part.problem->mask) < rbp_mask_size(problem->mask);
  }
  g_assert_cmpint(smaller, >, 5);
}

/* Separate bars of 40, 30, 2, 1 and 1 pixels: the errors are 34, 4, 2, 1 and 0. */
static RbpStudy *study_of_bars(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new(40, 20);
  const int lengths[] = {40, 30, 2, 1, 1};
  for (int i = 0; i < 5; i++)
    rbp_mask_fill(mask, (RbpRect){0, 4 * i, lengths[i], 4 * i + 1}, TRUE);
  return study_of(mask);
}

static void test_choosing_k(void) {
  g_autoptr(RbpStudy) study = study_of_bars();
  run(study, "1-9", "bp", (RbpPlan){.is_sweep = TRUE, .has_target = TRUE});
  g_autoptr(RbpStudyTable) table = table_of(study, RBP_GROUPS_KEPT);
  const GPtrArray *cases = table->data->cases;
  const RbpCase *first = cases->pdata[0];
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpChart) changes = rbp_study_curves_new(table, table->rows, RBP_CURVES_CHANGE, &theme);
  g_assert_cmpuint(cases->len, ==, 5);
  g_assert_cmpint(rbp_sweep_knee(cases), ==, 1);
  g_assert_cmpint(rbp_sweep_fewest(cases, 3), ==, 2);
  g_assert_cmpint(rbp_sweep_fewest(cases, 0), ==, 4);
  g_assert_cmpfloat(rbp_series_point_at(changes->series->pdata[0], 3)->y, ==, 50);
  g_assert_cmpfloat(first->gap_seconds[0], <=, first->gap_seconds[RBP_GAP_LEVELS - 1]);
}

static RbpChart *chart_of(const char *methods, RbpCurves kind) {
  g_autoptr(RbpStudy) study = study_of_bars();
  run(study, "1,2", methods, (RbpPlan){0});
  g_autoptr(RbpStudyTable) table = table_of(study, RBP_GROUPS_KEPT);
  RbpTheme theme = rbp_theme(FALSE);
  return rbp_study_curves_new(table, table->rows, kind, &theme);
}

static const RbpSeries *series_at(const RbpChart *chart, guint index) {
  return chart->series->pdata[index];
}

static void test_only_a_solved_lp_is_called_the_lp_bound(void) {
  g_autoptr(RbpChart) full = chart_of("bp:full-lp=yes", RBP_CURVES_ERROR),
                      loose = chart_of("bp", RBP_CURVES_ERROR), times = chart_of("sf", RBP_CURVES_GAP_TIMES);
  g_assert_cmpstr(series_at(full, 0)->label, ==, "LP bound");
  g_assert_cmpstr(series_at(loose, 0)->label, ==, "Root bound");
  g_assert_true(isfinite(rbp_series_point_at(series_at(times, 0), 2)->y));
}

static void add_row(RbpStudyData *data, const char *file, const char *method, double error,
                    RbpStatus status) {
  RbpCase *item = rbp_case_new(-1);
  item->file = rbp_intern(file);
  item->method = rbp_intern(method);
  item->k = 3;
  item->error = error;
  item->seconds = error;
  item->status = status;
  g_ptr_array_add(data->cases, item);
}

/* The deviations of sf are 0, 50, 20 and 10. */
static RbpStudyTable *table_of_four(void) {
  const char *const files[] = {"a-1", "b-1", "a-2", "b-2"};
  const double errors[] = {100, 150, 120, 110};
  g_autoptr(RbpStudyData) data = rbp_study_data_new();
  for (gsize i = 0; i < G_N_ELEMENTS(files); i++) {
    add_row(data, files[i], "bp", 100, i == 0 ? RBP_STATUS_TIME_LIMIT : RBP_STATUS_OPTIMAL);
    add_row(data, files[i], "sf", errors[i], RBP_STATUS_FEASIBLE);
  }
  rbp_study_data_regroup(data, RBP_GROUPS_BY_PREFIX);
  return rbp_study_table_new(data);
}

static void test_the_shares_of_cases(void) {
  g_autoptr(RbpStudyTable) table = table_of_four();
  RbpTheme theme = rbp_theme(FALSE);
  g_autoptr(RbpChart) near = rbp_study_curves_new(table, table->rows, RBP_CURVES_NEAR_BEST, &theme),
                      proved = rbp_study_curves_new(table, table->rows, RBP_CURVES_PROVED, &theme);
  g_assert_cmpfloat(rbp_series_point_at(series_at(near, 0), 0)->y, ==, 100);
  g_assert_cmpfloat(rbp_series_point_at(series_at(near, 1), 0)->y, ==, 25);
  g_assert_cmpfloat(rbp_series_point_at(series_at(near, 1), 49)->y, ==, 75);
  g_assert_cmpint(series_at(near, 0)->marker, !=, series_at(near, 1)->marker);
  g_assert_cmpuint(proved->series->len, ==, 1);
  g_assert_cmpfloat(rbp_series_point_at(series_at(proved, 0), 100)->y, ==, 75);
  g_assert_nonnull(proved->note);
}

static void test_the_worst_come_first(void) {
  g_autoptr(RbpStudyTable) table = table_of_four();
  g_autoptr(RbpTableLayout) layout =
      rbp_table_layout_new(table, (RbpTableChoice){RBP_MEASURE_DEVIATION, 0, TRUE, -1});
  g_autoptr(GString) order = g_string_new(NULL);
  for (guint i = 0; i < layout->rows->len; i++) {
    RbpLayoutRow row = g_array_index(layout->rows, RbpLayoutRow, i);
    g_string_append_printf(order, "%s ", row.row ? row.row->name : row.group ? row.group : "all");
  }
  g_assert_cmpstr(order->str, ==, "b-1 b-2 b a-2 a-1 a all ");
  g_assert_null(g_array_index(layout->columns, RbpLayoutColumn, 0).worst);
  g_assert_cmpstr(g_array_index(layout->columns, RbpLayoutColumn, 1).worst->name, ==, "b-1");
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/study/cases-under-rules-are-optimal-and-survive-their-file",
                  test_cases_under_rules_are_optimal_and_survive_their_file);
  g_test_add_func("/study/only-what-is-lacking-runs", test_only_what_is_lacking_runs);
  g_test_add_func("/study/a-sweep-and-a-comparison-do-not-pass-for-each-other",
                  test_a_sweep_and_a_comparison_do_not_pass_for_each_other);
  g_test_add_func("/study/a-digest-never-changes", test_a_digest_never_changes);
  g_test_add_func("/study/a-file-that-is-cut-short-keeps-its-whole-cases",
                  test_a_file_that_is_cut_short_keeps_its_whole_cases);
  g_test_add_func("/study/a-label-has-the-optimum-of-the-whole-image",
                  test_a_label_has_the_optimum_of_the_whole_image);
  g_test_add_func("/study/choosing-k", test_choosing_k);
  g_test_add_func("/study/only-a-solved-lp-is-called-the-lp-bound",
                  test_only_a_solved_lp_is_called_the_lp_bound);
  g_test_add_func("/study/the-shares-of-cases", test_the_shares_of_cases);
  g_test_add_func("/study/the-worst-come-first", test_the_worst_come_first);
  return g_test_run();
}
