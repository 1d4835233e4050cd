#include "state/solver.h"

#include "methods/solve.h"

#define POLL_MILLISECONDS 80

struct _RbpSolver {
  RbpObservable parent_instance;
  RbpRun *run, *earlier;
  GCancellable *cancellable;
  gboolean own_clock, is_busy;
  guint poll; /* while a thread works, on the current run or on one that it replaced */
};

G_DEFINE_FINAL_TYPE(RbpSolver, rbp_solver, RBP_TYPE_OBSERVABLE)

static int threads;

static void drop_run(RbpSolver *self) {
  rbp_solver_stop(self);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->run, rbp_run_unref);
  g_clear_pointer(&self->earlier, rbp_run_unref);
}

static void finalize(GObject *object) {
  drop_run(RBP_SOLVER(object));
  g_clear_handle_id(&RBP_SOLVER(object)->poll, g_source_remove);
  G_OBJECT_CLASS(rbp_solver_parent_class)->finalize(object);
}

static void rbp_solver_class_init(RbpSolverClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_solver_init(RbpSolver *self) {}

RbpSolver *rbp_solver_new(gboolean own_clock) {
  RbpSolver *self = g_object_new(RBP_TYPE_SOLVER, NULL);
  self->own_clock = own_clock;
  return self;
}

static gboolean on_poll(gpointer data) {
  if (rbp_solver_is_busy(data))
    rbp_observable_emit(data);
  return G_SOURCE_CONTINUE;
}

static void start_if_free(RbpSolver *self);

static void on_solved(GObject *source, GAsyncResult *result, gpointer data) {
  g_autofree GWeakRef *reference = data;
  g_autoptr(RbpSolver) self = g_weak_ref_get(reference);
  g_weak_ref_clear(reference);
  threads--;
  if (!self)
    return;
  g_clear_handle_id(&self->poll, g_source_remove);
  if (rbp_solve_finish(result) != self->run) {
    start_if_free(self);
    return;
  }
  self->is_busy = FALSE;
  g_clear_pointer(&self->earlier, rbp_run_unref);
  rbp_observable_emit(self);
}

static void start_if_free(RbpSolver *self) {
  if (!self->is_busy || self->poll)
    return;
  GWeakRef *reference = g_new(GWeakRef, 1);
  g_weak_ref_init(reference, self);
  threads++;
  self->poll = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, POLL_MILLISECONDS, on_poll, self, NULL);
  rbp_solve_async(self->run, (RbpSetting){self->cancellable, self->earlier, self->own_clock}, on_solved,
                  reference);
}

void rbp_solver_set_run(RbpSolver *self, RbpRun *run, RbpRun *earlier) {
  run = run ? rbp_run_ref(run) : NULL;
  earlier = earlier ? rbp_run_ref(earlier) : NULL;
  drop_run(self);
  self->run = run;
  self->earlier = earlier;
  self->cancellable = g_cancellable_new();
  self->is_busy = run && !rbp_run_result(run);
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

int rbp_solver_threads(void) {
  return threads;
}
