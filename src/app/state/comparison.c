#include "state/comparison.h"

#include "methods/registry.h"

typedef struct {
  RbpOptions options;
  RbpSolver *solver;
} Entry;

struct _RbpComparison {
  RbpObservable parent_instance;
  RbpExplorer *explorer;
  RbpActivity *activity;
  RbpPlayback *playback;
  GArray *entries;
  RbpProblem *problem; /* of the runs, like k; NULL before the first start */
  int k;
  gboolean was_outdated;
};

G_DEFINE_FINAL_TYPE(RbpComparison, rbp_comparison, RBP_TYPE_OBSERVABLE)

static Entry *entry_at(RbpComparison *self, guint index) {
  return &g_array_index(self->entries, Entry, index);
}

static void entry_clear(gpointer entry) {
  g_clear_object(&((Entry *)entry)->solver);
}

static void finalize(GObject *object) {
  RbpComparison *self = RBP_COMPARISON(object);
  g_array_unref(self->entries);
  g_clear_object(&self->playback);
  g_clear_object(&self->activity);
  g_clear_object(&self->explorer);
  g_clear_pointer(&self->problem, rbp_problem_unref);
  G_OBJECT_CLASS(rbp_comparison_parent_class)->finalize(object);
}

static void rbp_comparison_class_init(RbpComparisonClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_comparison_init(RbpComparison *self) {
  self->entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_array_set_clear_func(self->entries, entry_clear);
  self->playback = rbp_playback_new();
}

static void on_progress(RbpComparison *self) {
  g_autoptr(GPtrArray) runs = rbp_comparison_runs(self, FALSE);
  int rounds = 0;
  for (guint i = 0; i < runs->len; i++)
    rounds = MAX(rounds, rbp_run_rounds(runs->pdata[i]));
  rbp_playback_set_rounds(self->playback, rounds, rbp_comparison_is_busy(self));
  rbp_observable_emit(self);
}

static void on_explorer_changed(RbpComparison *self) {
  if (rbp_comparison_is_outdated(self) == self->was_outdated)
    return;
  self->was_outdated = !self->was_outdated;
  for (guint i = 0; self->was_outdated && i < self->entries->len; i++)
    rbp_solver_stop(entry_at(self, i)->solver);
  rbp_observable_emit(self);
}

static void on_document_changed(RbpComparison *self) {
  if (rbp_document_change(rbp_explorer_document(self->explorer)) != RBP_CHANGE_OPENED)
    return;
  g_clear_pointer(&self->problem, rbp_problem_unref);
  self->was_outdated = FALSE;
  for (guint i = 0; i < self->entries->len; i++)
    rbp_solver_set_run(entry_at(self, i)->solver, NULL, NULL);
}

RbpComparison *rbp_comparison_new(RbpExplorer *explorer, RbpActivity *activity) {
  RbpComparison *self = g_object_new(RBP_TYPE_COMPARISON, NULL);
  self->explorer = g_object_ref(explorer);
  self->activity = g_object_ref(activity);
  rbp_observable_watch(explorer, G_CALLBACK(on_explorer_changed), self);
  rbp_observable_watch(rbp_explorer_document(explorer), G_CALLBACK(on_document_changed), self);
  return self;
}

RbpPlayback *rbp_comparison_playback(RbpComparison *self) {
  return self->playback;
}

guint rbp_comparison_count(RbpComparison *self) {
  return self->entries->len;
}

const RbpOptions *rbp_comparison_options(RbpComparison *self, guint index) {
  return &entry_at(self, index)->options;
}

RbpSolver *rbp_comparison_solver(RbpComparison *self, guint index) {
  return entry_at(self, index)->solver;
}

static void start_entry(RbpComparison *self, Entry *entry) {
  entry->options.k = self->k;
  g_autoptr(RbpRun) run = rbp_run_new(self->problem, &entry->options, RBP_FRAME_BUDGET / 4);
  rbp_solver_set_run(entry->solver, run, NULL);
}

void rbp_comparison_set(RbpComparison *self, guint index, const RbpOptions *options) {
  g_return_if_fail(index <= self->entries->len && index < RBP_MAX_ENTRIES);
  if (index == self->entries->len) {
    Entry entry = {*options, rbp_solver_new(self->activity, TRUE)};
    rbp_observable_watch(entry.solver, G_CALLBACK(on_progress), self);
    g_array_append_val(self->entries, entry);
  }
  Entry *entry = entry_at(self, index);
  entry->options = *options;
  if (self->problem && !rbp_comparison_is_outdated(self))
    start_entry(self, entry);
  else
    rbp_solver_set_run(entry->solver, NULL, NULL);
}

void rbp_comparison_remove(RbpComparison *self, guint index) {
  g_array_remove_index(self->entries, index);
  on_progress(self);
}

void rbp_comparison_start(RbpComparison *self) {
  g_clear_pointer(&self->problem, rbp_problem_unref);
  self->problem = rbp_problem_ref(rbp_document_problem(rbp_explorer_document(self->explorer)));
  self->k = rbp_explorer_options(self->explorer)->k;
  self->was_outdated = FALSE;
  rbp_playback_restart(self->playback, FALSE);
  for (guint i = 0; i < self->entries->len; i++)
    start_entry(self, entry_at(self, i));
}

gboolean rbp_comparison_is_busy(RbpComparison *self) {
  for (guint i = 0; i < self->entries->len; i++)
    if (rbp_solver_is_busy(entry_at(self, i)->solver))
      return TRUE;
  return FALSE;
}

gboolean rbp_comparison_has_started(RbpComparison *self) {
  return self->problem != NULL;
}

gboolean rbp_comparison_is_outdated(RbpComparison *self) {
  return self->problem && (!rbp_document_holds(rbp_explorer_document(self->explorer), self->problem) ||
                           self->k != rbp_explorer_options(self->explorer)->k);
}

GPtrArray *rbp_comparison_runs(RbpComparison *self, gboolean only_finished) {
  GPtrArray *runs = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref);
  for (guint i = 0; i < self->entries->len; i++) {
    RbpSolver *solver = entry_at(self, i)->solver;
    RbpRun *run = rbp_solver_run(solver);
    if (run && !(only_finished && rbp_solver_is_busy(solver)) &&
        rbp_method_check_rules(rbp_method_of(rbp_run_options(run)), rbp_run_problem(run), NULL))
      g_ptr_array_add(runs, rbp_run_ref(run));
  }
  return runs;
}
