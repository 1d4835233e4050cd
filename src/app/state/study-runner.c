#include "state/study-runner.h"

#include "run/thread-pool.h"
#include "state/background.h"

#define POLL_MILLISECONDS 80

/* Arranging a large table takes time from the cases. So it then rests for so many times as long as that took.
 */
#define REST_FACTOR 20

struct _RbpStudyRunner {
  RbpObservable parent_instance;
  RbpActivity *activity;
  RbpDocument *document;
  RbpStudy *study;
  GCancellable *work;          /* of the present threads; NULL if there are none */
  int threads, jobs;           /* the second is 0 without a plan */
  gboolean is_paused, is_held; /* the second, if the pause holds back cases */
  guint poll;

  RbpStudyTable *table;
  RbpGrouping grouping;
  guint arranged; /* the finished cases when the latest table was begun */
  gboolean is_arranging, is_stale;
  gint64 rests_until;
};

G_DEFINE_FINAL_TYPE(RbpStudyRunner, rbp_study_runner, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpStudyRunner *self = RBP_STUDY_RUNNER(object);
  g_cancellable_cancel(self->work);
  g_clear_object(&self->work);
  g_clear_handle_id(&self->poll, g_source_remove);
  g_clear_pointer(&self->table, rbp_study_table_unref);
  g_clear_pointer(&self->study, rbp_study_unref);
  g_clear_object(&self->document);
  g_clear_object(&self->activity);
  G_OBJECT_CLASS(rbp_study_runner_parent_class)->finalize(object);
}

static void rbp_study_runner_class_init(RbpStudyRunnerClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_study_runner_init(RbpStudyRunner *self) {}

/* The work of one thread, which runs cases or arranges a table. It may outlive the runner. */
typedef struct {
  GWeakRef runner;
  RbpStudy *study;
  GCancellable *cancellable;
  RbpCaseChoice choice;
  RbpGrouping grouping;
  RbpStudyTable *table;
  gint64 started;
} Task;

static Task *task_new(RbpStudyRunner *self, GCancellable *cancellable) {
  Task *task = g_new(Task, 1);
  *task = (Task){.study = rbp_study_ref(self->study),
                 g_object_ref(cancellable),
                 self->jobs > 0 ? RBP_CASES_FINISHED : RBP_CASES_STORED,
                 self->grouping,
                 .started = g_get_monotonic_time()};
  g_weak_ref_init(&task->runner, self);
  return task;
}

static void task_free(Task *task) {
  g_weak_ref_clear(&task->runner);
  rbp_study_unref(task->study);
  g_object_unref(task->cancellable);
  g_clear_pointer(&task->table, rbp_study_table_unref);
  g_free(task);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Task, task_free)

static void arrange_in_thread(gpointer data, GCancellable *cancellable) {
  Task *task = data;
  g_autoptr(RbpStudyData) cases = rbp_study_data(task->study, task->choice);
  rbp_study_data_regroup(cases, task->grouping);
  task->table = rbp_study_table_new(cases);
}

static void arrange_if_stale(RbpStudyRunner *self);

static void on_arranged(gpointer data) {
  g_autoptr(Task) task = data;
  g_autoptr(RbpStudyRunner) self = g_weak_ref_get(&task->runner);
  if (!self)
    return;
  self->is_arranging = FALSE;
  self->rests_until = task->started + REST_FACTOR * (g_get_monotonic_time() - task->started);
  if (task->study == self->study && task->table) {
    g_clear_pointer(&self->table, rbp_study_table_unref);
    self->table = g_steal_pointer(&task->table);
  }
  arrange_if_stale(self);
  rbp_observable_emit(self);
}

static void arrange_if_stale(RbpStudyRunner *self) {
  if (!self->study || self->is_arranging)
    return;
  guint finished = rbp_study_progress(self->study).finished;
  if (!self->is_stale &&
      (finished == self->arranged || (self->threads > 0 && g_get_monotonic_time() < self->rests_until)))
    return;
  g_autoptr(GCancellable) unused = g_cancellable_new();
  self->arranged = finished;
  self->is_stale = FALSE;
  self->is_arranging = TRUE;
  rbp_background_run(arrange_in_thread, task_new(self, unused), unused, on_arranged);
}

static gboolean on_poll(gpointer self) {
  arrange_if_stale(self);
  rbp_observable_emit(self);
  return G_SOURCE_CONTINUE;
}

static void work_in_thread(gpointer data, GCancellable *cancellable) {
  rbp_study_work(((Task *)data)->study, cancellable);
}

static void start_threads(RbpStudyRunner *self);

static void forget_threads(RbpStudyRunner *self) {
  g_clear_handle_id(&self->poll, g_source_remove);
  if (self->work)
    rbp_activity_end(self->activity, self->work);
  g_clear_object(&self->work);
  self->threads = 0;
}

/* The plan may have got further cases just as the last thread found none. */
static void on_worked(gpointer data) {
  g_autoptr(Task) task = data;
  g_autoptr(RbpStudyRunner) self = g_weak_ref_get(&task->runner);
  if (!self || task->cancellable != self->work || --self->threads > 0)
    return;
  forget_threads(self);
  if (!g_cancellable_is_cancelled(task->cancellable))
    start_threads(self);
  arrange_if_stale(self);
  rbp_observable_emit(self);
}

static void start_threads(RbpStudyRunner *self) {
  gboolean is_wanted = rbp_study_progress(self->study).waiting > 0;
  self->is_held = is_wanted && self->is_paused;
  if (!is_wanted || self->is_paused)
    return;
  if (g_cancellable_is_cancelled(self->work))
    forget_threads(self);
  if (!self->work) {
    self->work = rbp_activity_begin(self->activity);
    self->poll = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, POLL_MILLISECONDS, on_poll, self, NULL);
  }
  for (; self->threads < self->jobs; self->threads++)
    if (!rbp_background_run(work_in_thread, task_new(self, self->work), self->work, on_worked) &&
        self->threads == 0)
      g_cancellable_cancel(self->work);
}

void rbp_study_runner_stop(RbpStudyRunner *self) {
  self->is_held = FALSE;
  g_cancellable_cancel(self->work);
}

void rbp_study_runner_set_study(RbpStudyRunner *self, RbpStudy *study) {
  rbp_study_runner_stop(self);
  forget_threads(self);
  g_clear_pointer(&self->table, rbp_study_table_unref);
  g_clear_pointer(&self->study, rbp_study_unref);
  self->study = study ? rbp_study_ref(study) : NULL;
  self->jobs = 0;
  self->is_stale = TRUE;
  if (study)
    rbp_study_set_paused(study, self->is_paused);
  arrange_if_stale(self);
  rbp_observable_emit(self);
}

void rbp_study_runner_take_problem(RbpStudyRunner *self) {
  g_autoptr(RbpStudyMask) mask =
      rbp_study_mask_new_shared(rbp_document_name(self->document), rbp_document_problem(self->document));
  g_autoptr(GPtrArray) masks = g_ptr_array_new();
  g_ptr_array_add(masks, mask);
  g_autoptr(RbpStudy) study = rbp_study_new(masks, NULL);
  rbp_study_runner_set_study(self, study);
}

static void on_document_changed(RbpStudyRunner *self) {
  RbpChange change = rbp_document_change(self->document);
  if (change == RBP_CHANGE_OPENED)
    rbp_study_runner_set_study(self, NULL);
  if (change == RBP_CHANGE_EDITED) {
    rbp_study_runner_stop(self);
    rbp_observable_emit(self);
  }
}

RbpStudyRunner *rbp_study_runner_new(RbpActivity *activity, RbpDocument *document) {
  RbpStudyRunner *self = g_object_new(RBP_TYPE_STUDY_RUNNER, NULL);
  self->activity = g_object_ref(activity);
  g_set_object(&self->document, document);
  rbp_observable_watch(activity, G_CALLBACK(rbp_study_runner_stop), self);
  if (document)
    rbp_observable_watch(document, G_CALLBACK(on_document_changed), self);
  return self;
}

RbpStudy *rbp_study_runner_study(RbpStudyRunner *self) {
  return self->study;
}

const RbpProblem *rbp_study_runner_problem(RbpStudyRunner *self) {
  return self->document && self->study
             ? ((const RbpStudyMask *)rbp_study_masks(self->study)->pdata[0])->part.problem
             : NULL;
}

gboolean rbp_study_runner_is_outdated(RbpStudyRunner *self) {
  return rbp_study_runner_problem(self) &&
         !rbp_document_holds(self->document, rbp_study_runner_problem(self));
}

void rbp_study_runner_run(RbpStudyRunner *self, RbpPlan plan) {
  g_autoptr(GArray) variants = rbp_plan_variants(&plan);
  gint64 at_once =
      (gint64)rbp_study_masks(self->study)->len * variants->len * (plan.is_sweep ? 1 : plan.ks->len);
  self->jobs = (int)CLAMP(at_once, 1, rbp_thread_pool_cores());
  plan.one_thread |= self->jobs > 1;
  rbp_study_set_plan(self->study, &plan);
  g_autofree char *command = g_strdup_printf("%s (--jobs %d)", GETTEXT_PACKAGE, self->jobs);
  if (rbp_study_progress(self->study).waiting > 0)
    rbp_study_add_provenance(self->study, rbp_provenance_now(command));
  self->is_stale = TRUE;
  start_threads(self);
  arrange_if_stale(self);
  rbp_observable_emit(self);
}

void rbp_study_runner_set_paused(RbpStudyRunner *self, gboolean is_paused) {
  self->is_paused = is_paused;
  if (self->study)
    rbp_study_set_paused(self->study, is_paused);
  if (self->is_held || (self->work && !g_cancellable_is_cancelled(self->work)))
    start_threads(self);
}

gboolean rbp_study_runner_is_busy(RbpStudyRunner *self) {
  return self->threads > 0 || self->is_arranging;
}

RbpStudyTable *rbp_study_runner_table(RbpStudyRunner *self) {
  return self->table;
}

void rbp_study_runner_set_grouping(RbpStudyRunner *self, RbpGrouping grouping) {
  self->is_stale |= grouping != self->grouping;
  self->grouping = grouping;
  arrange_if_stale(self);
}

char *rbp_study_runner_describe(RbpStudyRunner *self) {
  return self->jobs > 0 ? rbp_study_progress_describe(rbp_study_progress(self->study), self->jobs)
                        : g_strdup("");
}
