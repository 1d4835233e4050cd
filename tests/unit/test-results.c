/* Results, the tables of their fields and formats, and the workers that make them. */
#include "export/formats.h"
#include "methods/result-fields.h"
#include "methods/tile.h"
#include "run/fork-guard.h"
#include "run/worker-thread.h"
#include "study/case-fields.h"
#include "support.h"

#include <sys/wait.h>

#define WORKERS 6

static void test_each_column_has_one_field(void) {
  for (const RbpResultField *field = rbp_result_fields; field->name; field++)
    g_assert_true(!field->number != !field->text);
  g_assert_cmpstr(rbp_case_fields[RBP_CASE_FIELD_SECONDS].name, ==, "seconds");
  g_assert_cmpstr(rbp_case_fields[RBP_CASE_FIELD_RULES].name, ==, "rules");
  g_assert_cmpstr(rbp_case_fields[RBP_CASE_FIELD_PROBLEM].name, ==, "problem");
  g_assert_cmpstr(rbp_case_fields[RBP_CASE_FIELD_SEED].name, ==, "seed");
  g_assert_nonnull(rbp_case_fields[RBP_CASE_FIELDS - 1].name);
}

static gboolean can_encode(const RbpFormat *format, RbpSubject subject, const RbpResult *result,
                           RbpRun *run) {
  g_autoptr(RbpStudyData) data = rbp_study_data_new();
  if (run)
    g_ptr_array_add(data->cases, rbp_case_new_for_run(run, "disc", "", 0, 0));
  g_autoptr(RbpStudyTable) table = rbp_study_table_new(data);
  g_autoptr(RbpExport) export = rbp_export_new_for_study(subject, "disc", table);
  g_autoptr(GError) error = NULL;
  rbp_export_add(export, result, run);
  g_autoptr(GBytes) contents = format->encode(&(RbpEncoding){export, format->extension, NULL}, &error);
  g_assert_true(contents ? g_bytes_get_size(contents) > 0 : error != NULL);
  return contents != NULL;
}

/* A tiling has no run, and yet it has every format whose subject is not refused beforehand. */
static void test_every_format_of_every_subject(void) {
  g_autoptr(RbpMask) mask = test_round_mask(9);
  g_autoptr(RbpRun) run = test_solve(mask, "bp", 2);
  g_autoptr(RbpResult) tiling = rbp_tile(mask, NULL);
  g_assert_cmpint(tiling->rounds, ==, 0);
  for (const RbpFormat *format = rbp_formats; format->extension; format++)
    for (guint subject = 1; subject <= format->subjects; subject *= 2) {
      g_autofree char *path = g_strconcat("a.", format->extension, NULL);
      if (!(format->subjects & subject))
        continue;
      g_assert_true(rbp_format_find(subject, path, NULL) == format);
      g_assert_true(can_encode(format, subject, rbp_run_result(run), run));
      if (!(subject & (RBP_SUBJECTS_OF_ONE_MASK | RBP_SUBJECT_STUDY | RBP_SUBJECT_ROWS)))
        g_assert_cmpint(can_encode(format, subject, tiling, NULL), ==,
                        rbp_subject_check_method(subject, &tiling->options, NULL));
    }
}

static void solve_run(gpointer run, GCancellable *cancellable) {
  rbp_solve(run, (RbpSolveContext){.cancellable = cancellable});
}

/* The first worker would not end for hours. The others end beside it, with the answers that they have alone.
 */
static void test_workers_run_side_by_side(void) {
  g_autoptr(RbpMask) large = test_round_mask(150), small = test_round_mask(20);
  g_autoptr(GCancellable) stop = g_cancellable_new(), never = g_cancellable_new();
  RbpRun *runs[WORKERS];
  RbpWorker *workers[WORKERS];
  for (int i = 0; i < WORKERS; i++) {
    RbpOptions options = i == 0 ? test_options("bp-classic", 40) : test_options("bp", i);
    runs[i] = rbp_run_new(RBP_PLAIN(i == 0 ? large : small), &options, 0);
    workers[i] = rbp_worker_start(solve_run, runs[i], i == 0 ? stop : never, NULL);
  }
  for (int i = 1; i < WORKERS; i++) {
    g_autoptr(RbpRun) alone = test_solve(small, "bp", i), run = runs[i];
    rbp_worker_join(workers[i]);
    g_assert_cmpint(rbp_run_result(run)->lower_bound, ==, rbp_run_error(alone));
  }
  g_assert_null(rbp_run_result(runs[0]));
  g_cancellable_cancel(stop);
  rbp_worker_join(workers[0]);
  g_assert_cmpint(rbp_run_result(runs[0])->status, ==, RBP_STATUS_CANCELLED);
  rbp_run_unref(runs[0]);
}

typedef struct {
  GMutex lock;
  gint turns;
} Shared;

/* It holds the lock nearly all the time, as a solver might hold one of GLib's. */
static void hold_lock(gpointer data, GCancellable *cancellable) {
  Shared *shared = data;
  while (!g_cancellable_is_cancelled(cancellable)) {
    g_mutex_lock(&shared->lock);
    g_atomic_int_inc(&shared->turns);
    g_usleep(1000);
    g_mutex_unlock(&shared->lock);
    rbp_fork_guard_yield();
  }
}

static void test_a_child_inherits_no_held_lock(void) {
  Shared shared = {0};
  g_autoptr(GCancellable) stop = g_cancellable_new();
  rbp_fork_guard_install();
  RbpWorker *worker = rbp_worker_start(hold_lock, &shared, stop, NULL);
  for (int i = 0; i < 5; i++) {
    for (int seen = g_atomic_int_get(&shared.turns); g_atomic_int_get(&shared.turns) == seen;)
      g_usleep(100);
    int status = -1;
    pid_t child = fork();
    if (child == 0)
      _exit(!g_mutex_trylock(&shared.lock));
    g_assert_cmpint(waitpid(child, &status, 0), ==, child);
    g_assert_cmpint(status, ==, 0);
  }
  g_cancellable_cancel(stop);
  rbp_worker_join(worker);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/results/each-column-has-one-field", test_each_column_has_one_field);
  g_test_add_func("/results/every-format-of-every-subject", test_every_format_of_every_subject);
  g_test_add_func("/results/workers-run-side-by-side", test_workers_run_side_by_side);
  g_test_add_func("/results/a-child-inherits-no-held-lock", test_a_child_inherits_no_held_lock);
  return g_test_run();
}
