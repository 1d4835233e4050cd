#include "state/solver.h"

#include "methods/solve.h"
#include "state/background.h"

#include <glib/gi18n.h>

#define POLL_MILLISECONDS 80

struct _RbpSolver {
  RbpObservable parent_instance;
  RbpActivity *activity;
  RbpRun *run, *earlier;
  GCancellable *cancellable;
  gboolean is_busy;
  guint poll; /* while a thread works, on the current run or on one that it replaced */
};

G_DEFINE_FINAL_TYPE(RbpSolver, rbp_solver, RBP_TYPE_OBSERVABLE)

static void drop_run(RbpSolver *self) {
  rbp_solver_stop(self);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->run, rbp_run_unref);
  g_clear_pointer(&self->earlier, rbp_run_unref);
}

static void finalize(GObject *object) {
  drop_run(RBP_SOLVER(object));
  g_clear_handle_id(&RBP_SOLVER(object)->poll, g_source_remove);
  g_clear_object(&RBP_SOLVER(object)->activity);
  G_OBJECT_CLASS(rbp_solver_parent_class)->finalize(object);
}

static void rbp_solver_class_init(RbpSolverClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_solver_init(RbpSolver *self) {}

RbpSolver *rbp_solver_new(RbpActivity *activity) {
  RbpSolver *self = g_object_new(RBP_TYPE_SOLVER, NULL);
  self->activity = g_object_ref(activity);
  return self;
}

static gboolean on_poll(gpointer data) {
  if (rbp_solver_is_busy(data))
    rbp_observable_emit(data);
  return G_SOURCE_CONTINUE;
}

/* One run on its thread. It may outlive the solver. */
typedef struct {
  GWeakRef solver;
  RbpRun *run, *earlier;
} Task;

static void solve_task(gpointer data, GCancellable *cancellable) {
  Task *task = data;
  rbp_solve(task->run, (RbpSolveContext){.cancellable = cancellable, .earlier = task->earlier});
}

static void start_if_free(RbpSolver *self);

static void on_solved(gpointer data) {
  g_autofree Task *task = data;
  g_autoptr(RbpSolver) self = g_weak_ref_get(&task->solver);
  g_autoptr(RbpRun) run = task->run;
  g_weak_ref_clear(&task->solver);
  g_clear_pointer(&task->earlier, rbp_run_unref);
  if (!self)
    return;
  g_clear_handle_id(&self->poll, g_source_remove);
  if (run == self->run) {
    self->is_busy = FALSE;
    rbp_activity_end(self->activity, self->cancellable);
    rbp_observable_emit(self);
  } else {
    start_if_free(self);
  }
}

static void start_if_free(RbpSolver *self) {
  if (!self->is_busy || self->poll)
    return;
  Task *task = g_new(Task, 1);
  *task = (Task){.run = rbp_run_ref(self->run), g_steal_pointer(&self->earlier)};
  g_weak_ref_init(&task->solver, self);
  self->poll = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, POLL_MILLISECONDS, on_poll, self, NULL);
  if (!rbp_background_run(solve_task, task, self->cancellable, on_solved)) {
    /* The main thread must not solve, so the run ends with the reason. */
    RbpJob job = rbp_job_begin(task->run, (RbpSolveContext){0});
    rbp_control_fail(&job.control, _("no thread could be started. Raise the limit on memory or processes"));
    rbp_job_end(&job);
  }
}

void rbp_solver_set_run(RbpSolver *self, RbpRun *run, RbpRun *earlier) {
  run = run ? rbp_run_ref(run) : NULL;
  earlier = earlier ? rbp_run_ref(earlier) : NULL;
  drop_run(self);
  self->run = run;
  self->earlier = earlier;
  self->is_busy = run && !rbp_run_result(run);
  self->cancellable = self->is_busy ? rbp_activity_begin(self->activity) : NULL;
  start_if_free(self);
  rbp_observable_emit(self);
}

RbpRun *rbp_solver_run(RbpSolver *self) {
  return self->run;
}

gboolean rbp_solver_is_busy(RbpSolver *self) {
  return self->is_busy;
}

void rbp_solver_stop(RbpSolver *self) {
  g_cancellable_cancel(self->cancellable);
}
