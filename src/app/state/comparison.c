#include "state/comparison.h"

struct _RbpComparison {
  RbpObservable parent_instance;
  RbpExplorer *explorer;
  RbpStudyRunner *runner;
  RbpPlayback *playback;
  GArray *methods;
  int k; /* of the runs */
  gboolean was_outdated;
};

G_DEFINE_FINAL_TYPE(RbpComparison, rbp_comparison, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpComparison *self = RBP_COMPARISON(object);
  g_array_unref(self->methods);
  g_clear_object(&self->runner);
  g_clear_object(&self->playback);
  g_clear_object(&self->explorer);
  G_OBJECT_CLASS(rbp_comparison_parent_class)->finalize(object);
}

static void rbp_comparison_class_init(RbpComparisonClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_comparison_init(RbpComparison *self) {
  self->methods = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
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
  if (self->was_outdated)
    rbp_study_runner_stop(self->runner);
  rbp_observable_emit(self);
}

RbpComparison *rbp_comparison_new(RbpExplorer *explorer, RbpActivity *activity) {
  RbpComparison *self = g_object_new(RBP_TYPE_COMPARISON, NULL);
  self->explorer = g_object_ref(explorer);
  self->runner = rbp_study_runner_new(activity, rbp_explorer_document(explorer));
  rbp_observable_watch(explorer, G_CALLBACK(on_explorer_changed), self);
  rbp_observable_watch(self->runner, G_CALLBACK(on_progress), self);
  return self;
}

RbpPlayback *rbp_comparison_playback(RbpComparison *self) {
  return self->playback;
}

const GArray *rbp_comparison_methods(RbpComparison *self) {
  return self->methods;
}

/* The study's cases are always the entries, in their order. */
static void plan_entries(RbpComparison *self) {
  g_autoptr(GArray) ks = g_array_append_val(g_array_new(FALSE, FALSE, sizeof(int)), self->k);
  RbpPlan plan = {ks, self->methods, .one_thread = TRUE, .keeps_runs = TRUE,
                  .frame_budget = RBP_FRAME_BUDGET / 4};
  if (rbp_comparison_is_outdated(self))
    rbp_study_set_plan(rbp_study_runner_study(self->runner), &plan);
  else if (rbp_comparison_has_started(self))
    rbp_study_runner_run(self->runner, plan);
  on_progress(self);
}

void rbp_comparison_set(RbpComparison *self, guint index, const RbpOptions *options) {
  g_return_if_fail(index <= self->methods->len && index < RBP_MAX_ENTRIES);
  RbpOptions entry = *options;
  g_array_set_size(self->methods, MAX(self->methods->len, index + 1));
  g_array_index(self->methods, RbpOptions, index) = entry;
  plan_entries(self);
}

void rbp_comparison_remove(RbpComparison *self, guint index) {
  g_array_remove_index(self->methods, index);
  plan_entries(self);
}

RbpPlannedCase rbp_comparison_entry(RbpComparison *self, guint index) {
  RbpStudy *study = rbp_study_runner_study(self->runner);
  return study && index < rbp_study_size(study) ? rbp_study_case(study, index) : (RbpPlannedCase){0};
}

void rbp_comparison_stop_entry(RbpComparison *self, guint index) {
  if (rbp_comparison_has_started(self))
    rbp_study_cancel_case(rbp_study_runner_study(self->runner), index);
}

void rbp_comparison_start(RbpComparison *self) {
  self->k = rbp_explorer_k(self->explorer);
  self->was_outdated = FALSE;
  rbp_study_runner_take_problem(self->runner);
  rbp_playback_restart(self->playback, FALSE);
  plan_entries(self);
}

gboolean rbp_comparison_is_busy(RbpComparison *self) {
  return rbp_study_runner_is_busy(self->runner);
}

gboolean rbp_comparison_has_started(RbpComparison *self) {
  return rbp_study_runner_study(self->runner) != NULL;
}

gboolean rbp_comparison_is_outdated(RbpComparison *self) {
  return rbp_comparison_has_started(self) &&
         (rbp_study_runner_is_outdated(self->runner) || self->k != rbp_explorer_k(self->explorer));
}

GPtrArray *rbp_comparison_runs(RbpComparison *self, gboolean only_ended) {
  GPtrArray *runs = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref);
  for (guint i = 0; i < self->methods->len; i++) {
    g_auto(RbpPlannedCase) entry = rbp_comparison_entry(self, i);
    if (entry.run && (entry.item || !only_ended))
      g_ptr_array_add(runs, rbp_run_ref(entry.run));
  }
  return runs;
}

RbpExport *rbp_comparison_export(RbpComparison *self) {
  g_autoptr(GPtrArray) runs = rbp_comparison_runs(self, TRUE);
  g_autoptr(RbpStudyData) data = rbp_study_data(rbp_study_runner_study(self->runner), RBP_CASES_ENDED);
  g_autoptr(RbpStudyTable) table = rbp_study_table_new(data);
  RbpExport *export = rbp_export_new_for_study(
      RBP_SUBJECT_COMPARISON, rbp_document_name(rbp_explorer_document(self->explorer)), table);
  for (guint i = 0; i < runs->len; i++)
    rbp_export_add(export, rbp_run_result(runs->pdata[i]), runs->pdata[i]);
  return export;
}
