#include "worker-thread.h"

#include <signal.h>

#define LOOK_MICROSECONDS 20000

typedef struct {
  RbpApartWork work;
  gpointer data;
  GCancellable *cancellable;
  GAsyncQueue *ended;
} Task;

static gpointer run_task(gpointer data) {
  Task *task = data;
  task->work(task->data, task->cancellable);
  g_async_queue_push(task->ended, task);
  return NULL;
}

/* The thread, and any that it starts, leave the process's signals to the host's threads. */
static GThread *start_deaf(Task *task) {
  static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
  sigset_t blocked, before;
  sigfillset(&blocked);
  for (gsize i = 0; i < G_N_ELEMENTS(faults); i++)
    sigdelset(&blocked, faults[i]);
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  GThread *thread = g_thread_try_new("rbp-solve", run_task, task, NULL);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  return thread;
}

gboolean rbp_work_apart(RbpApartWork work, RbpApartLook look, gpointer data) {
  g_autoptr(GCancellable) cancellable = g_cancellable_new();
  g_autoptr(GAsyncQueue) ended = g_async_queue_new();
  Task task = {work, data, cancellable, ended};
  GThread *thread = start_deaf(&task);
  if (!thread)
    return FALSE;
  while (!g_async_queue_timeout_pop(ended, LOOK_MICROSECONDS))
    if (!g_cancellable_is_cancelled(cancellable) && !look(data))
      g_cancellable_cancel(cancellable);
  g_thread_join(thread);
  return TRUE;
}
