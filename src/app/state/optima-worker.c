#include "state/optima-worker.h"

#include "exact/master-optimum.h"
#include "state/background.h"

#define POLL_MILLISECONDS 40

/* While the playback asks for round after round, the thread waits, so that each LP starts from the last. */
#define NAP_MICROSECONDS 10000
#define MAX_NAPS 50

/* One thread's work on one run. It may outlive the worker. */
typedef struct {
  GWeakRef worker;
  RbpRun *run;
  GCancellable *cancellable;
  int shown, last; /* atomic */
} Task;

struct _RbpOptimaWorker {
  RbpObservable parent_instance;
  RbpRun *run;
  int shown, last;
  Task *task; /* NULL unless a thread works, on this run or on one that it replaced */
  guint poll;
  int pending; /* when it last emitted */
};

G_DEFINE_FINAL_TYPE(RbpOptimaWorker, rbp_optima_worker, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpOptimaWorker *self = RBP_OPTIMA_WORKER(object);
  rbp_optima_worker_follow(self, NULL, 0, 0);
  g_clear_handle_id(&self->poll, g_source_remove);
  G_OBJECT_CLASS(rbp_optima_worker_parent_class)->finalize(object);
}

static void rbp_optima_worker_class_init(RbpOptimaWorkerClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_optima_worker_init(RbpOptimaWorker *self) {}

RbpOptimaWorker *rbp_optima_worker_new(void) {
  return g_object_new(RBP_TYPE_OPTIMA_WORKER, NULL);
}

static gboolean is_pending(RbpRun *run, int round) {
  return round >= 1 && round <= rbp_run_rounds(run) &&
         rbp_run_frame(run, round).optimum_status == RBP_OPTIMUM_PENDING;
}

/* The round on screen, then the one whose picture stands for it, then those after it, then those before. 0 if
 * none is pending. */
static int next_round(RbpRun *run, int shown, int last) {
  if (rbp_run_pending_optima(run) == 0)
    return 0;
  int kept = rbp_run_picture_round(run, shown);
  if (is_pending(run, shown) || is_pending(run, kept))
    return is_pending(run, shown) ? shown : kept;
  last = MIN(last, rbp_run_rounds(run));
  for (int i = 0; i < last; i++)
    if (is_pending(run, 1 + (shown + i) % last))
      return 1 + (shown + i) % last;
  return 0;
}

static void work(gpointer data, GCancellable *cancellable) {
  Task *task = data;
  g_autoptr(RbpMasterOptima) optima = rbp_master_optima_new(task->run, cancellable);
  for (int naps = 0; naps < MAX_NAPS && !g_cancellable_is_cancelled(cancellable);) {
    int round = next_round(task->run, g_atomic_int_get(&task->shown), g_atomic_int_get(&task->last));
    naps = round > 0 ? 0 : naps + 1;
    if (round > 0)
      rbp_master_optima_solve(optima, round);
    else if (rbp_run_result(task->run))
      break;
    else
      g_usleep(NAP_MICROSECONDS);
  }
}

static gboolean on_poll(gpointer data) {
  RbpOptimaWorker *self = data;
  int before = self->pending;
  self->pending = self->run ? rbp_run_pending_optima(self->run) : 0;
  if (self->pending != before)
    rbp_observable_emit(self);
  return G_SOURCE_CONTINUE;
}

static void start_if_needed(RbpOptimaWorker *self);

static void on_done(gpointer data) {
  g_autofree Task *task = data;
  g_autoptr(RbpOptimaWorker) self = g_weak_ref_get(&task->worker);
  g_weak_ref_clear(&task->worker);
  rbp_run_unref(task->run);
  g_object_unref(task->cancellable);
  if (!self)
    return;
  self->task = NULL;
  g_clear_handle_id(&self->poll, g_source_remove);
  start_if_needed(self);
  rbp_observable_emit(self);
}

static void start_if_needed(RbpOptimaWorker *self) {
  if (self->task || !self->run || next_round(self->run, self->shown, self->last) == 0)
    return;
  Task *task = self->task = g_new(Task, 1);
  *task = (Task){.run = rbp_run_ref(self->run), g_cancellable_new(), self->shown, self->last};
  g_weak_ref_init(&task->worker, self);
  self->poll = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, POLL_MILLISECONDS, on_poll, self, NULL);
  if (!rbp_background_run(work, task, task->cancellable, on_done))
    for (int round = 1; round <= rbp_run_rounds(self->run); round++)
      rbp_run_set_master_optimum(self->run, round, (RbpMasterOptimum){.objective = NAN});
}

void rbp_optima_worker_follow(RbpOptimaWorker *self, RbpRun *run, int shown, int last) {
  g_autoptr(RbpRun) before = self->run;
  self->run = run ? rbp_run_ref(run) : NULL;
  self->shown = shown;
  self->last = last;
  if (self->task && run != before)
    g_cancellable_cancel(self->task->cancellable);
  if (self->task) {
    g_atomic_int_set(&self->task->shown, shown);
    g_atomic_int_set(&self->task->last, last);
  }
  start_if_needed(self);
}
