/* Work that a team shares must come out the same, to the last bit, as on one thread. */
#include "exact/master/master.h"
#include "exact/pricing/pricer.h"
#include "exact/search.h"
#include "support.h"

#include <sched.h>

/* The side of a grid that is large enough for a team, and of one that is not. */
#define LARGE 180
#define SMALL 60

typedef struct {
  int arrived;
  int workers[2];
} Meeting;

/* Neither task ends before the other has begun. */
static void meet(gpointer data, int index, int worker) {
  Meeting *meeting = data;
  meeting->workers[index] = worker;
  g_atomic_int_inc(&meeting->arrived);
  for (gint64 start = g_get_monotonic_time(); g_atomic_int_get(&meeting->arrived) < 2; g_usleep(100))
    g_assert_cmpint(g_get_monotonic_time() - start, <, G_TIME_SPAN_MINUTE);
}

static void test_tasks_run_side_by_side(void) {
  g_autoptr(RbpThreadPool) pool = rbp_thread_pool_new(2);
  for (int trial = 0; trial < 3; trial++) {
    Meeting meeting = {0};
    rbp_thread_pool_run(pool, 2, meet, &meeting);
    g_assert_cmpint(meeting.workers[0] + meeting.workers[1], ==, 1);
    g_usleep(150000); /* until the helper sleeps, and any spell of working alone is over */
  }
}

static void count_task(gpointer data, int index, int worker) {
  ((int *)data)[index]++;
}

static void test_each_task_runs_once(void) {
  enum { MAX_COUNT = 20, TRIALS = 500 };
  g_autoptr(RbpThreadPool) pool = rbp_thread_pool_new(4);
  int runs[MAX_COUNT] = {0};
  for (int trial = 0; trial < MAX_COUNT * TRIALS; trial++)
    rbp_thread_pool_run(pool, trial % MAX_COUNT, count_task, runs);
  for (int i = 0; i < MAX_COUNT; i++)
    g_assert_cmpint(runs[i], ==, (gint64)TRIALS * (MAX_COUNT - 1 - i));
}

/* The caller's task only waits, while the helper's uses 50 ms of processor time. */
static void work_if_helper(gpointer data, int index, int worker) {
  meet(data, index, worker);
  g_autoptr(RbpThreadPool) alone = rbp_thread_pool_new(1);
  for (double start = rbp_thread_pool_cpu_seconds(alone);
       worker > 0 && rbp_thread_pool_cpu_seconds(alone) < start + 0.05;)
    continue;
}

static void test_time_of_helpers_counts(void) {
  g_autoptr(RbpThreadPool) pool = rbp_thread_pool_new(2);
  g_autoptr(RbpThreadPool) alone = rbp_thread_pool_new(1);
  rbp_thread_pool_run(pool, 2, work_if_helper, &(Meeting){0});
  gint64 start = g_get_monotonic_time(); /* a helper may report its time just after its task */
  for (; rbp_thread_pool_cpu_seconds(pool) - rbp_thread_pool_cpu_seconds(alone) < 0.04; g_usleep(100))
    g_assert_cmpint(g_get_monotonic_time() - start, <, G_TIME_SPAN_MINUTE);
}

static void test_affinity_limits_the_pool(void) {
#ifdef HAVE_SCHED_GETAFFINITY
  cpu_set_t all, one;
  g_assert_cmpint(sched_getaffinity(0, sizeof all, &all), ==, 0);
  g_auto(RbpControl) unbound = rbp_control_begin(NULL, 0, 2, FALSE);
  g_assert_cmpint(rbp_thread_pool_size(unbound.pool), ==, MIN(2, CPU_COUNT(&all)));
  CPU_ZERO(&one);
  CPU_SET(sched_getcpu(), &one);
  g_assert_cmpint(sched_setaffinity(0, sizeof one, &one), ==, 0);
  g_auto(RbpControl) bound = rbp_control_begin(NULL, 0, 0, FALSE);
  g_assert_cmpint(sched_setaffinity(0, sizeof all, &all), ==, 0);
  g_assert_cmpint(rbp_thread_pool_size(bound.pool), ==, 1);
#else
  g_test_skip("this system cannot bind a thread to a core");
#endif
}

/* Appends its results to @out. */
typedef void (*Work)(RbpJob *job, const RbpGrid *grid, GByteArray *out);

/* The teams are set by hand, so that a machine with one core tests the same. */
static void check_shared(Work work, int side) {
  g_autoptr(RbpMask) mask = test_round_mask(side);
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  g_autoptr(GByteArray) alone = g_byte_array_new();
  g_autoptr(GByteArray) shared = g_byte_array_new();
  for (int threads = 1; threads <= 3; threads += 2) {
    RbpOptions options = test_options("bp:grid=pixels", 6);
    g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(mask), &options, 0);
    RbpJob job = rbp_job_begin(run, (RbpSolveContext){0});
    rbp_thread_pool_free(job.control.pool);
    job.control.pool = rbp_thread_pool_new(threads);
    work(&job, grid, threads == 1 ? alone : shared);
    g_assert_cmpint(rbp_thread_pool_has_helpers(job.control.pool), ==, threads > 1);
    rbp_job_end(&job);
  }
  g_assert_cmpuint(alone->len, >, 0);
  g_assert_cmpmem(alone->data, alone->len, shared->data, shared->len);
}

static void price(RbpJob *job, const RbpGrid *grid, GByteArray *out) {
  g_autoptr(GRand) random = g_rand_new_with_seed(12);
  g_autoptr(GArray) offers = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  g_autofree double *worth = g_new(double, rbp_grid_size(grid));
  for (gsize i = 0; i < rbp_grid_size(grid); i++)
    worth[i] = g_rand_double_range(random, -1.1, 1);
  RbpPricer *pricer = rbp_sweep_pricer_new(&job->control, grid);
  g_assert_true(
      pricer->price(pricer, &(RbpPricing){worth, .threshold = 5, .limit = 100}, offers, &(double){0}));
  g_byte_array_append(out, (guint8 *)offers->data, offers->len * sizeof(RbpOffer));
  pricer->free(pricer);
}

static void solve_master(RbpJob *job, const RbpGrid *grid, int count, GByteArray *out) {
  g_autoptr(GRand) random = g_rand_new_with_seed(13);
  g_autoptr(GArray) columns = test_random_columns(random, grid, count);
  RbpSubproblem subproblem = {.k = job->options->k};
  RbpSolution solution;
  RbpMaster *master = rbp_barrier_master_new(&job->control, grid);
  master->start(master, &subproblem, NULL);
  g_assert_true(master->solve(master, rbp_rects(columns), (int)columns->len, 100, &solution));
  g_assert_true(master->solve(master, NULL, 0, 100, &solution));
  g_byte_array_append(out, (guint8 *)solution.weights, solution.count * sizeof(double));
  g_byte_array_append(out, (guint8 *)solution.prices, rbp_grid_size(grid) * sizeof(double));
  master->free(master);
}

static void solve_few_columns(RbpJob *job, const RbpGrid *grid, GByteArray *out) {
  solve_master(job, grid, 20, out);
}

static void solve_many_columns(RbpJob *job, const RbpGrid *grid, GByteArray *out) {
  solve_master(job, grid, 700, out);
}

static void prove(RbpJob *job, const RbpGrid *grid, GByteArray *out) {
  rbp_solve_exact(job);
  const RbpBlanket *best = rbp_run_best(job->run);
  g_assert_cmpint(job->lower_bound, ==, best->error);
  g_byte_array_append(out, (guint8 *)best->rects, best->count * sizeof(RbpRect));
  g_byte_array_append(out, (guint8 *)&job->columns, sizeof job->columns);
}

static void test_pricing_is_shared(void) {
  check_shared(price, LARGE);
}

static void test_passes_over_cells_are_shared(void) {
  check_shared(solve_few_columns, LARGE);
}

static void test_factoring_is_shared(void) {
  check_shared(solve_many_columns, SMALL);
}

static void test_threads_give_one_blanket(void) {
  check_shared(prove, LARGE);
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/threads/tasks-run-side-by-side", test_tasks_run_side_by_side);
  g_test_add_func("/threads/each-task-runs-once", test_each_task_runs_once);
  g_test_add_func("/threads/time-of-helpers-counts", test_time_of_helpers_counts);
  g_test_add_func("/threads/affinity-limits-the-team", test_affinity_limits_the_pool);
  g_test_add_func("/threads/pricing-is-shared", test_pricing_is_shared);
  g_test_add_func("/threads/passes-over-cells-are-shared", test_passes_over_cells_are_shared);
  g_test_add_func("/threads/factoring-is-shared", test_factoring_is_shared);
  g_test_add_func("/threads/threads-give-one-blanket", test_threads_give_one_blanket);
  return g_test_run();
}
