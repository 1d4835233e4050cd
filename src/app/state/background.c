#include "state/background.h"

typedef struct {
  RbpWorker *worker;
  RbpWork work;
  GDestroyNotify done;
  gpointer data;
} Task;

static int threads;

static void run_task(gpointer data, GCancellable *cancellable) {
  const Task *task = data;
  task->work(task->data, cancellable);
}

static gboolean on_ended(gpointer data) {
  g_autofree Task *task = data;
  g_clear_pointer(&task->worker, rbp_worker_join);
  threads--;
  task->done(task->data);
  return G_SOURCE_REMOVE;
}

gboolean rbp_background_run(RbpWork work, gpointer data, GCancellable *cancellable, GDestroyNotify done) {
  Task *task = g_new(Task, 1);
  *task = (Task){.work = work, done, data};
  threads++;
  task->worker = rbp_worker_start(run_task, task, cancellable, on_ended);
  if (!task->worker)
    g_idle_add(on_ended, task);
  return task->worker != NULL;
}

int rbp_background_threads(void) {
  return threads;
}
