#include "run/thread-pool.h"

#include <sched.h>
#include <stdatomic.h>

/* A thread with nothing to do looks for work this long before it sleeps, since waking costs about as much as
 * a short task. */
#define PATIENCE_MICROSECONDS 300

/* A helper that loses its core in the middle of a task holds up the caller. If that costs more than this, the
 * caller works alone for a while: so many times as long as it lost, up to a limit. */
#define HOLD_UP_MICROSECONDS 1000
#define ALONE_FACTOR 20
#define MOST_ALONE_MICROSECONDS 100000

typedef struct {
  RbpTeam *team;
  int worker;
  GThread *thread;
} Helper;

struct RbpTeam {
  int size;
  Helper *helpers; /* NULL until they start */
  gint64 alone_until;

  /* The current loop. A thread may read these only while it holds one of the tasks. */
  RbpTask task;
  gpointer data;
  int count;

  atomic_int untaken, unfinished;
  atomic_bool is_dismissed;
  atomic_int sleepers;
  GMutex lock;
  GCond changed;
};

int rbp_team_cores(void) {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : (int)g_get_num_processors();
}

RbpTeam *rbp_team_new(int size) {
  RbpTeam *team = g_new0(RbpTeam, 1);
  team->size = size;
  g_mutex_init(&team->lock);
  g_cond_init(&team->changed);
  return team;
}

int rbp_team_size(const RbpTeam *team) {
  return team ? team->size : 1;
}

gboolean rbp_team_has_helpers(const RbpTeam *team) {
  return team->helpers != NULL;
}

static void wake_sleepers(RbpTeam *team) {
  if (team->sleepers == 0)
    return;
  g_mutex_lock(&team->lock);
  g_cond_broadcast(&team->changed);
  g_mutex_unlock(&team->lock);
}

static void await(RbpTeam *team, gboolean (*holds)(const RbpTeam *team)) {
  for (gint64 start = g_get_monotonic_time(); g_get_monotonic_time() - start < PATIENCE_MICROSECONDS;) {
    if (holds(team))
      return;
    g_thread_yield();
  }
  g_mutex_lock(&team->lock);
  team->sleepers++;
  while (!holds(team))
    g_cond_wait(&team->changed, &team->lock);
  team->sleepers--;
  g_mutex_unlock(&team->lock);
}

static gboolean has_news(const RbpTeam *team) {
  return team->untaken > 0 || team->is_dismissed;
}

static gboolean is_finished(const RbpTeam *team) {
  return team->unfinished == 0;
}

static void take_tasks(RbpTeam *team, int worker) {
  for (int untaken = team->untaken; untaken > 0;) {
    if (!atomic_compare_exchange_weak(&team->untaken, &untaken, untaken - 1))
      continue;
    team->task(team->data, team->count - untaken, worker);
    if (--team->unfinished == 0 && worker > 0)
      wake_sleepers(team);
    untaken = team->untaken;
  }
}

static gpointer help(gpointer data) {
  const Helper *helper = data;
  while (!helper->team->is_dismissed) {
    take_tasks(helper->team, helper->worker);
    await(helper->team, has_news);
  }
  return NULL;
}

static void start_helpers(RbpTeam *team) {
  team->helpers = g_new(Helper, team->size - 1);
  for (int i = 0; i < team->size - 1; i++) {
    team->helpers[i] = (Helper){team, i + 1, NULL};
    team->helpers[i].thread = g_thread_try_new("rbp-helper", help, &team->helpers[i], NULL);
  }
}

/* Waiting for as long as the caller has worked loses nothing, if a helper did as much meanwhile. */
static void work_and_wait(RbpTeam *team) {
  gint64 started = g_get_monotonic_time();
  take_tasks(team, 0);
  gint64 worked = g_get_monotonic_time();
  await(team, is_finished);
  gint64 now = g_get_monotonic_time(), lost = (now - worked) - (worked - started);
  if (lost > HOLD_UP_MICROSECONDS)
    team->alone_until = now + MIN(ALONE_FACTOR * lost, MOST_ALONE_MICROSECONDS);
}

void rbp_team_run(RbpTeam *team, int count, RbpTask task, gpointer data) {
  if (rbp_team_size(team) == 1 || count <= 1 || g_get_monotonic_time() < team->alone_until) {
    for (int i = 0; i < count; i++)
      task(data, i, 0);
    return;
  }
  if (!team->helpers)
    start_helpers(team);
  team->task = task;
  team->data = data;
  team->count = count;
  team->unfinished = count;
  team->untaken = count;
  wake_sleepers(team);
  work_and_wait(team);
}

void rbp_team_free(RbpTeam *team) {
  team->is_dismissed = TRUE;
  wake_sleepers(team);
  for (int i = 0; team->helpers && i < team->size - 1; i++)
    if (team->helpers[i].thread)
      g_thread_join(team->helpers[i].thread);
  g_free(team->helpers);
  g_mutex_clear(&team->lock);
  g_cond_clear(&team->changed);
  g_free(team);
}
