#include "run/thread-pool.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <time.h>

/* A thread with nothing to do looks for work this long before it sleeps, since waking costs about as much as
 * a short task. */
#define SPIN_MICROSECONDS 300

/* A helper that is descheduled during a task stalls the caller. After a stall longer than this, the caller
 * works alone for ALONE_FACTOR times the time that it lost, up to a limit. */
#define STALL_MICROSECONDS 1000
#define ALONE_FACTOR 20
#define MAX_ALONE_MICROSECONDS 100000

typedef struct {
  RbpThreadPool *pool;
  int worker;
  GThread *thread;
  atomic_bool has_clock; /* other threads can read its processor time, from this clock */
  clockid_t clock;
  _Atomic double seconds; /* without one, its processor time when it last ran out of tasks */
} Helper;

struct RbpThreadPool {
  int size;
  Helper *helpers; /* NULL until they start */
  gint64 alone_until;

  /* The current loop. A thread may read these only while it holds one of the tasks. */
  RbpPoolTask task;
  gpointer data;
  int count;

  /* Every access to these is sequentially consistent. So a thread that takes a task sees the loop above, and
   * the caller sees what the tasks wrote, even where the processor reorders memory accesses, as Arm does. */
  atomic_int untaken, unfinished;
  atomic_bool is_closing;
  atomic_int sleepers;
  GMutex lock;
  GCond changed;
};

int rbp_thread_pool_cores(void) {
#ifdef HAVE_SCHED_GETAFFINITY
  cpu_set_t cores;
  if (sched_getaffinity(0, sizeof cores, &cores) == 0)
    return CPU_COUNT(&cores);
#endif
  return (int)g_get_num_processors();
}

RbpThreadPool *rbp_thread_pool_new(int size) {
  RbpThreadPool *pool = g_new0(RbpThreadPool, 1);
  pool->size = size;
  g_mutex_init(&pool->lock);
  g_cond_init(&pool->changed);
  return pool;
}

int rbp_thread_pool_size(const RbpThreadPool *pool) {
  return pool ? pool->size : 1;
}

gboolean rbp_thread_pool_has_helpers(const RbpThreadPool *pool) {
  return pool->helpers != NULL;
}

gboolean rbp_thread_pool_is_busy(const RbpThreadPool *pool) {
  return pool && pool->unfinished > 0;
}

static double read_clock(clockid_t clock) {
  struct timespec now = {0};
  clock_gettime(clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double rbp_thread_pool_cpu_seconds(const RbpThreadPool *pool) {
  double seconds = read_clock(CLOCK_THREAD_CPUTIME_ID);
  for (int i = 0; pool->helpers && i < pool->size - 1; i++)
    seconds += pool->helpers[i].has_clock ? read_clock(pool->helpers[i].clock) : pool->helpers[i].seconds;
  return seconds;
}

static void wake_sleepers(RbpThreadPool *pool) {
  if (pool->sleepers == 0)
    return;
  g_mutex_lock(&pool->lock);
  g_cond_broadcast(&pool->changed);
  g_mutex_unlock(&pool->lock);
}

static void await(RbpThreadPool *pool, gboolean (*condition)(const RbpThreadPool *pool)) {
  for (gint64 start = g_get_monotonic_time(); g_get_monotonic_time() - start < SPIN_MICROSECONDS;) {
    if (condition(pool))
      return;
    g_thread_yield();
  }
  g_mutex_lock(&pool->lock);
  pool->sleepers++;
  while (!condition(pool))
    g_cond_wait(&pool->changed, &pool->lock);
  pool->sleepers--;
  g_mutex_unlock(&pool->lock);
}

static gboolean has_work_or_closes(const RbpThreadPool *pool) {
  return pool->untaken > 0 || pool->is_closing;
}

static gboolean is_finished(const RbpThreadPool *pool) {
  return pool->unfinished == 0;
}

static void take_tasks(RbpThreadPool *pool, int worker) {
  for (int untaken = pool->untaken; untaken > 0;) {
    if (!atomic_compare_exchange_weak(&pool->untaken, &untaken, untaken - 1))
      continue;
    pool->task(pool->data, pool->count - untaken, worker);
    if (--pool->unfinished == 0 && worker > 0)
      wake_sleepers(pool);
    untaken = pool->untaken;
  }
}

static gpointer run_helper(gpointer data) {
  Helper *helper = data;
#ifdef HAVE_PTHREAD_GETCPUCLOCKID
  helper->has_clock = pthread_getcpuclockid(pthread_self(), &helper->clock) == 0;
#endif
  while (!helper->pool->is_closing) {
    take_tasks(helper->pool, helper->worker);
    if (!helper->has_clock)
      helper->seconds = read_clock(CLOCK_THREAD_CPUTIME_ID);
    await(helper->pool, has_work_or_closes);
  }
  return NULL;
}

static void start_helpers(RbpThreadPool *pool) {
  pool->helpers = g_new(Helper, pool->size - 1);
  for (int i = 0; i < pool->size - 1; i++) {
    pool->helpers[i] = (Helper){.pool = pool, .worker = i + 1};
    pool->helpers[i].thread = g_thread_try_new("rbp-helper", run_helper, &pool->helpers[i], NULL);
  }
}

/* A wait counts as lost time only where it is longer than the caller's own work. */
static void work_and_wait(RbpThreadPool *pool) {
  gint64 started = g_get_monotonic_time();
  take_tasks(pool, 0);
  gint64 worked = g_get_monotonic_time();
  await(pool, is_finished);
  gint64 now = g_get_monotonic_time(), lost = (now - worked) - (worked - started);
  if (lost > STALL_MICROSECONDS)
    pool->alone_until = now + MIN(ALONE_FACTOR * lost, MAX_ALONE_MICROSECONDS);
}

void rbp_thread_pool_run(RbpThreadPool *pool, int count, RbpPoolTask task, gpointer data) {
  if (rbp_thread_pool_size(pool) == 1 || count <= 1 || g_get_monotonic_time() < pool->alone_until) {
    for (int i = 0; i < count; i++)
      task(data, i, 0);
    return;
  }
  if (!pool->helpers)
    start_helpers(pool);
  pool->task = task;
  pool->data = data;
  pool->count = count;
  pool->unfinished = count;
  pool->untaken = count;
  wake_sleepers(pool);
  work_and_wait(pool);
}

void rbp_thread_pool_free(RbpThreadPool *pool) {
  pool->is_closing = TRUE;
  wake_sleepers(pool);
  for (int i = 0; pool->helpers && i < pool->size - 1; i++)
    if (pool->helpers[i].thread)
      g_thread_join(pool->helpers[i].thread);
  g_free(pool->helpers);
  g_mutex_clear(&pool->lock);
  g_cond_clear(&pool->changed);
  g_free(pool);
}
