#include "run/worker-thread.h"

#include "run/fork-guard.h"

#include <pthread.h>
#include <signal.h>

#define POLL_MICROSECONDS 20000

/* Checking the deepest proof takes a few MiB of stack. A thread on macOS gets half a MiB unless it asks. */
#define MIN_STACK_BYTES (8 << 20)

/* A thread takes GLib's locks as it exits. So it waits for the joining thread, which blocks forks for it. */
typedef enum { WORKING, ENDED, MAY_EXIT } Phase;

struct RbpWorker {
  RbpWork work;
  gpointer data;
  GCancellable *cancellable;
  GSourceFunc on_end;
  pthread_t thread;
  GMutex lock;
  GCond changed;
  Phase phase;
};

static void set_phase(RbpWorker *worker, Phase phase) {
  g_mutex_lock(&worker->lock);
  worker->phase = phase;
  g_cond_broadcast(&worker->changed);
  g_mutex_unlock(&worker->lock);
}

/* FALSE if the monotonic time reaches @deadline first. */
static gboolean await_phase(RbpWorker *worker, Phase phase, gint64 deadline) {
  RBP_BLOCK_FORKS(FALSE);
  G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&worker->lock);
  while (worker->phase < phase && g_get_monotonic_time() < deadline)
    g_cond_wait_until(&worker->changed, &worker->lock,
                      MIN(deadline, g_get_monotonic_time() + G_TIME_SPAN_DAY));
  return worker->phase >= phase;
}

static gpointer run_thread(gpointer data) {
  RbpWorker *worker = data;
  rbp_fork_guard_set(TRUE);
  worker->work(worker->data, worker->cancellable);
  if (worker->on_end)
    g_idle_add_full(G_PRIORITY_DEFAULT, worker->on_end, worker->data, NULL);
  rbp_fork_guard_set(FALSE);
  set_phase(worker, ENDED);
  await_phase(worker, MAY_EXIT, G_MAXINT64);
  return NULL;
}

static void worker_free(RbpWorker *worker) {
  g_object_unref(worker->cancellable);
  g_mutex_clear(&worker->lock);
  g_cond_clear(&worker->changed);
  g_free(worker);
}

/* GLib's threads cannot be given a stack size. */
static gboolean start_thread(RbpWorker *worker) {
  pthread_attr_t attributes;
  size_t usual = 0;
  if (pthread_attr_init(&attributes) != 0)
    return FALSE;
  pthread_attr_getstacksize(&attributes, &usual);
  pthread_attr_setstacksize(&attributes, MAX(usual, MIN_STACK_BYTES));
  gboolean has_started = pthread_create(&worker->thread, &attributes, run_thread, worker) == 0;
  pthread_attr_destroy(&attributes);
  return has_started;
}

/* A thread inherits the blocked signals, and so does any that it starts. */
static gboolean start_without_signals(RbpWorker *worker) {
  static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
  sigset_t blocked, before;
  sigfillset(&blocked);
  for (gsize i = 0; i < G_N_ELEMENTS(faults); i++)
    sigdelset(&blocked, faults[i]);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  gboolean has_started = start_thread(worker);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return has_started;
}

/* GTask's pool is of no use here: under a limit on memory or processes, it waits for a thread for ever. */
RbpWorker *rbp_worker_start(RbpWork work, gpointer data, GCancellable *cancellable, GSourceFunc on_end) {
  RbpWorker *worker = g_new(RbpWorker, 1);
  *worker = (RbpWorker){work, data, g_object_ref(cancellable), on_end, .phase = WORKING};
  g_mutex_init(&worker->lock);
  g_cond_init(&worker->changed);
  if (!start_without_signals(worker))
    g_clear_pointer(&worker, worker_free);
  return worker;
}

void rbp_worker_join(RbpWorker *worker) {
  await_phase(worker, ENDED, G_MAXINT64);
  set_phase(worker, MAY_EXIT);
  pthread_join(worker->thread, NULL);
  worker_free(worker);
}

static void cancel_and_join(void *worker) {
  RBP_BLOCK_FORKS(TRUE);
  g_cancellable_cancel(((RbpWorker *)worker)->cancellable);
  rbp_worker_join(worker);
}

/* @poll may wait for a thread that is forking, as it does for Python's interpreter lock. */
static void poll_until_ended(RbpWorker *worker, RbpWorkerPoll poll, gpointer data) {
  RBP_BLOCK_FORKS(FALSE);
  while (!await_phase(worker, ENDED, g_get_monotonic_time() + POLL_MICROSECONDS) && poll(data))
    continue;
}

void rbp_worker_join_polling(RbpWorker *worker, RbpWorkerPoll poll, gpointer data) {
  pthread_cleanup_push(cancel_and_join, worker);
  poll_until_ended(worker, poll, data);
  pthread_cleanup_pop(TRUE);
}
