#include "state/lesson-runs.h"

#include "state/background.h"
#include "teach/method-runs.h"

struct _RbpLessonRuns {
  RbpObservable parent_instance;
  RbpMask *example;
  RbpPlayback *playback;
  GPtrArray *runs;
  GPtrArray *solved; /* the thread's, while it works */
  gboolean is_solving;
};

G_DEFINE_FINAL_TYPE(RbpLessonRuns, rbp_lesson_runs, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpLessonRuns *self = RBP_LESSON_RUNS(object);
  rbp_mask_unref(self->example);
  g_clear_object(&self->playback);
  g_clear_pointer(&self->runs, g_ptr_array_unref);
  G_OBJECT_CLASS(rbp_lesson_runs_parent_class)->finalize(object);
}

static void rbp_lesson_runs_class_init(RbpLessonRunsClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_lesson_runs_init(RbpLessonRuns *self) {
  self->playback = rbp_playback_new();
  rbp_observable_watch(self->playback, G_CALLBACK(rbp_observable_emit), self);
}

RbpLessonRuns *rbp_lesson_runs_new(const RbpMask *example) {
  RbpLessonRuns *self = g_object_new(RBP_TYPE_LESSON_RUNS, NULL);
  self->example = rbp_mask_ref(example);
  return self;
}

static void solve_in_thread(gpointer data, GCancellable *cancellable) {
  RbpLessonRuns *self = data;
  self->solved = rbp_method_runs_new(self->example, cancellable);
}

static void on_solved(gpointer data) {
  g_autoptr(RbpLessonRuns) self = data;
  int rounds = 0;
  self->is_solving = FALSE;
  for (guint i = 0; self->solved && i < self->solved->len; i++)
    rounds = MAX(rounds, rbp_run_rounds(self->solved->pdata[i]));
  rbp_playback_set_rounds(self->playback, rounds, FALSE);
  rbp_playback_seek(self->playback, 1);
  self->runs = g_steal_pointer(&self->solved);
  rbp_observable_emit(self);
}

/* The runs take a fraction of a second, so nothing cancels them. */
void rbp_lesson_runs_rewind(RbpLessonRuns *self) {
  if (!self->runs && !self->is_solving) {
    g_autoptr(GCancellable) never = g_cancellable_new();
    self->is_solving = TRUE;
    rbp_background_run(solve_in_thread, g_object_ref(self), never, on_solved);
  }
  rbp_playback_seek(self->playback, 1);
}

const GPtrArray *rbp_lesson_runs_list(RbpLessonRuns *self) {
  return self->runs;
}

RbpPlayback *rbp_lesson_runs_playback(RbpLessonRuns *self) {
  return self->playback;
}
