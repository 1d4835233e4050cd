#include "state/choose-k.h"

#include "methods/registry.h"
#include "methods/solve.h"
#include "state/solver.h"
#include "tiling/tiling.h"

struct _RbpChooseK {
  RbpObservable parent_instance;
  RbpDocument *document;
  RbpActivity *activity;
  RbpSolver *solver;
  RbpProblem *problem; /* NULL before the first start */
  RbpOptions options;
  int last_k, tiling;
  GPtrArray *runs;
  GCancellable *counting;
  gboolean is_paused, is_waiting; /* the second, if the pause holds back the next K */
};

G_DEFINE_FINAL_TYPE(RbpChooseK, rbp_choose_k, RBP_TYPE_OBSERVABLE)

static void forget(RbpChooseK *self) {
  g_cancellable_cancel(self->counting);
  g_clear_object(&self->counting);
  g_clear_pointer(&self->problem, rbp_problem_unref);
  g_ptr_array_set_size(self->runs, 0);
  self->tiling = -1;
}

static void finalize(GObject *object) {
  RbpChooseK *self = RBP_CHOOSE_K(object);
  forget(self);
  g_ptr_array_unref(self->runs);
  g_clear_object(&self->solver);
  g_clear_object(&self->activity);
  g_clear_object(&self->document);
  G_OBJECT_CLASS(rbp_choose_k_parent_class)->finalize(object);
}

static void rbp_choose_k_class_init(RbpChooseKClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_choose_k_init(RbpChooseK *self) {
  self->runs = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref);
  self->tiling = -1;
}

static void solve_next(RbpChooseK *self) {
  RbpRun *earlier = self->runs->len > 0 ? self->runs->pdata[self->runs->len - 1] : NULL;
  RbpOptions options = self->options;
  options.k = (int)self->runs->len + 1;
  gboolean is_done = options.k > self->last_k ||
                     !rbp_method_check_rules(rbp_method_of(&options), self->problem, NULL) ||
                     (earlier && rbp_run_best(earlier)->obeys && rbp_run_best(earlier)->error == 0);
  self->is_waiting = self->is_paused && !is_done;
  g_autoptr(RbpRun) run =
      is_done || self->is_waiting ? NULL : rbp_sweep_step_new(self->problem, &options, earlier);
  rbp_solver_set_run(self->solver, run, earlier);
}

static void on_solver_changed(RbpChooseK *self) {
  RbpRun *run = rbp_solver_run(self->solver);
  if (!run || rbp_solver_is_busy(self->solver))
    return;
  g_ptr_array_add(self->runs, rbp_run_ref(run));
  solve_next(self);
  rbp_observable_emit(self);
}

/* The run that is under way is dropped. */
static void stop(RbpChooseK *self) {
  self->is_waiting = FALSE;
  rbp_solver_set_run(self->solver, NULL, NULL);
  rbp_observable_emit(self);
}

static void on_document_changed(RbpChooseK *self) {
  RbpChange change = rbp_document_change(self->document);
  if (change == RBP_CHANGE_OPENED)
    forget(self);
  if (change == RBP_CHANGE_OPENED || change == RBP_CHANGE_EDITED)
    stop(self);
}

RbpChooseK *rbp_choose_k_new(RbpDocument *document, RbpActivity *activity) {
  RbpChooseK *self = g_object_new(RBP_TYPE_CHOOSE_K, NULL);
  self->document = g_object_ref(document);
  self->activity = g_object_ref(activity);
  self->solver = rbp_solver_new(activity, FALSE);
  rbp_observable_watch(activity, G_CALLBACK(stop), self);
  rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  rbp_observable_watch(self->solver, G_CALLBACK(on_solver_changed), self);
  return self;
}

static void count_in_thread(GTask *task, gpointer source, gpointer mask, GCancellable *cancellable) {
  g_task_return_int(task, rbp_tiling_count(mask, cancellable));
}

static void on_counted(GObject *source, GAsyncResult *result, gpointer unused) {
  int count = (int)g_task_propagate_int(G_TASK(result), NULL);
  rbp_activity_end(RBP_CHOOSE_K(source)->activity, g_task_get_cancellable(G_TASK(result)));
  if (count >= 0)
    RBP_CHOOSE_K(source)->tiling = count;
  rbp_observable_emit(source);
}

void rbp_choose_k_start(RbpChooseK *self, const RbpOptions *options, int last_k) {
  forget(self);
  self->problem = rbp_problem_ref(rbp_document_problem(self->document));
  self->options = *options;
  self->last_k = last_k;
  self->counting = rbp_activity_begin(self->activity);
  g_autoptr(GTask) task = g_task_new(self, self->counting, on_counted, NULL);
  g_task_set_task_data(task, rbp_mask_ref(self->problem->mask), (GDestroyNotify)rbp_mask_unref);
  g_task_run_in_thread(task, count_in_thread);
  solve_next(self);
  rbp_observable_emit(self);
}

void rbp_choose_k_set_paused(RbpChooseK *self, gboolean is_paused) {
  self->is_paused = is_paused;
  if (self->is_waiting)
    solve_next(self);
}

gboolean rbp_choose_k_is_busy(RbpChooseK *self) {
  return rbp_solver_is_busy(self->solver);
}

const RbpProblem *rbp_choose_k_problem(RbpChooseK *self) {
  return self->problem;
}

gboolean rbp_choose_k_is_outdated(RbpChooseK *self) {
  return self->problem && !rbp_document_holds(self->document, self->problem);
}

const RbpOptions *rbp_choose_k_options(RbpChooseK *self) {
  return &self->options;
}

const GPtrArray *rbp_choose_k_runs(RbpChooseK *self) {
  return self->runs;
}

int rbp_choose_k_tiling(RbpChooseK *self) {
  return self->tiling;
}
