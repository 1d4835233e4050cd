#include "state/folder-study.h"

#include "methods/registry.h"
#include "model/interned.h"
#include "state/background.h"
#include "state/study-loader.h"

#include <glib/gi18n.h>

#define POLL_MILLISECONDS 200

/* A saved study whose highest seed is above this was not run with the seeds from 1 on. */
#define MAX_ADOPTED_SEEDS 30

/* One opening, on its thread. */
typedef struct {
  RbpFolderStudy *owner; /* NULL once another has replaced it */
  RbpStudyLoad load;
  GCancellable *cancellable;
  char *name;
} Opening;

struct _RbpFolderStudy {
  RbpObservable parent_instance;
  RbpActivity *activity;
  RbpStudyRunner *runner;
  char **paths, *name;
  Opening *opening;
  guint poll;
  GError *error;
  char *failed_name;
  RbpStudySetup setup; /* its texts are interned */
};

G_DEFINE_FINAL_TYPE(RbpFolderStudy, rbp_folder_study, RBP_TYPE_OBSERVABLE)

static void drop_opening(RbpFolderStudy *self) {
  g_clear_handle_id(&self->poll, g_source_remove);
  if (!self->opening)
    return;
  g_cancellable_cancel(self->opening->cancellable);
  self->opening->owner = NULL;
  self->opening = NULL;
}

static void finalize(GObject *object) {
  RbpFolderStudy *self = RBP_FOLDER_STUDY(object);
  drop_opening(self);
  g_clear_object(&self->runner);
  g_clear_object(&self->activity);
  g_strfreev(self->paths);
  g_free(self->name);
  g_clear_error(&self->error);
  g_free(self->failed_name);
  G_OBJECT_CLASS(rbp_folder_study_parent_class)->finalize(object);
}

static void rbp_folder_study_class_init(RbpFolderStudyClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_folder_study_init(RbpFolderStudy *self) {
  g_autofree char *usual = rbp_method_names(RBP_METHOD_COMPARED, ",");
  self->setup = (RbpStudySetup){"3,5,10", rbp_intern(usual), 1, rbp_options_default(rbp_methods).time_limit};
}

RbpFolderStudy *rbp_folder_study_new(RbpActivity *activity) {
  RbpFolderStudy *self = g_object_new(RBP_TYPE_FOLDER_STUDY, NULL);
  self->activity = g_object_ref(activity);
  self->runner = rbp_study_runner_new(activity, NULL);
  rbp_observable_watch(self->runner, G_CALLBACK(rbp_observable_emit), self);
  return self;
}

RbpStudyRunner *rbp_folder_study_runner(RbpFolderStudy *self) {
  return self->runner;
}

static void set_error(RbpFolderStudy *self, const GError *error, const char *name) {
  g_clear_error(&self->error);
  g_free(self->failed_name);
  self->error = g_error_copy(error);
  self->failed_name = g_strdup(name);
}

/* Another program's methods are left out, since they cannot be run. */
static void adopt_setup(RbpFolderStudy *self, const GPtrArray *cases) {
  g_autoptr(GPtrArray) methods = g_ptr_array_new_null_terminated(1, NULL, TRUE);
  g_autoptr(GString) ks = g_string_new(NULL);
  gboolean has_k[RBP_MAX_K + 1] = {0};
  double last_seed = 1;
  for (guint i = 0; i < cases->len; i++) {
    const RbpCase *item = cases->pdata[i];
    has_k[item->k] = TRUE;
    last_seed = fmax(last_seed, item->seed);
    self->setup.time_limit = isnan(item->time_limit) ? self->setup.time_limit : item->time_limit;
    if (!g_ptr_array_find(methods, item->method, NULL) && rbp_case_options(item, &(RbpOptions){0}))
      g_ptr_array_add(methods, (gpointer)item->method);
  }
  for (int k = 1; k <= RBP_MAX_K; k++)
    if (has_k[k])
      g_string_append_printf(ks, ks->len > 0 ? ",%d" : "%d", k);
  g_autofree char *names = g_strjoinv(",", (char **)methods->pdata);
  rbp_folder_study_set_setup(self,
                             (RbpStudySetup){ks->str, names,
                                             last_seed <= MAX_ADOPTED_SEEDS ? (int)last_seed : 1,
                                             self->setup.time_limit},
                             NULL);
}

static void take_study(RbpFolderStudy *self, Opening *opening) {
  const GPtrArray *saved = opening->load.saved->cases;
  g_strfreev(self->paths);
  g_free(self->name);
  self->paths = g_steal_pointer(&opening->load.paths);
  self->name = g_steal_pointer(&opening->name);
  if (saved->len > 0)
    adopt_setup(self, saved);
  rbp_study_runner_set_study(self->runner, opening->load.study);
  if (saved->len == 0)
    rbp_folder_study_solve(self);
}

static void load_in_thread(gpointer data, GCancellable *cancellable) {
  rbp_study_load(&((Opening *)data)->load, cancellable);
}

static void on_loaded(gpointer data) {
  g_autofree Opening *opening = data;
  RbpFolderStudy *self = opening->owner;
  gboolean is_wanted = self && !g_cancellable_is_cancelled(opening->cancellable);
  if (is_wanted && opening->load.study)
    take_study(self, opening);
  if (is_wanted && opening->load.error)
    set_error(self, opening->load.error, opening->name);
  if (self) {
    drop_opening(self);
    rbp_observable_emit(self);
  }
  rbp_study_load_clear(&opening->load);
  g_object_unref(opening->cancellable);
  g_free(opening->name);
}

static gboolean on_poll(gpointer self) {
  rbp_observable_emit(self);
  return G_SOURCE_CONTINUE;
}

static void open_paths(RbpFolderStudy *self, char *const *paths, gboolean starts_afresh) {
  drop_opening(self);
  g_autofree char *folder = g_path_get_dirname(paths[0]);
  Opening *opening = g_new(Opening, 1);
  *opening = (Opening){self,
                       {g_strdupv((char **)paths), .starts_afresh = starts_afresh},
                       rbp_activity_begin(self->activity),
                       g_filename_display_basename(paths[1] ? folder : paths[0])};
  self->opening = opening;
  self->poll = g_timeout_add(POLL_MILLISECONDS, on_poll, self);
  rbp_study_runner_stop(self->runner);
  RbpJournal *journal = self->paths ? rbp_study_journal(rbp_study_runner_study(self->runner)) : NULL;
  if (journal && g_strv_equal((const char *const *)paths, (const char *const *)self->paths))
    rbp_journal_close(journal); /* the new study takes it over */
  rbp_background_run(load_in_thread, opening, opening->cancellable, on_loaded);
  rbp_observable_emit(self);
}

void rbp_folder_study_open(RbpFolderStudy *self, char *const *paths) {
  open_paths(self, paths, FALSE);
}

void rbp_folder_study_start_afresh(RbpFolderStudy *self) {
  if (self->paths)
    open_paths(self, self->paths, TRUE);
}

GError *rbp_folder_study_take_error(RbpFolderStudy *self, char **name) {
  *name = g_steal_pointer(&self->failed_name);
  return g_steal_pointer(&self->error);
}

const char *rbp_folder_study_name(RbpFolderStudy *self) {
  return self->opening && self->opening->name ? self->opening->name : self->name;
}

char *rbp_folder_study_describe(RbpFolderStudy *self) {
  const RbpStudyTable *table = rbp_study_runner_table(self->runner);
  if (self->opening)
    return g_strdup_printf(_("Reading mask %u"), (guint)g_atomic_int_get(&self->opening->load.read) + 1);
  g_autofree char *progress = rbp_study_runner_describe(self->runner);
  if (*progress || !table)
    return g_steal_pointer(&progress);
  return g_strdup_printf(rbp_folder_study_can_solve(self)
                             ? _("Saved cases: %u")
                             : _("Saved cases: %u. No more can be solved, since some masks were not found."),
                         table->data->cases->len);
}

RbpStudySetup rbp_folder_study_setup(RbpFolderStudy *self) {
  return self->setup;
}

gboolean rbp_folder_study_set_setup(RbpFolderStudy *self, RbpStudySetup setup, GError **error) {
  g_autoptr(GArray) ks = rbp_parse_k_list(setup.ks, error),
                    methods = ks ? rbp_parse_method_list(setup.methods, error) : NULL;
  if (methods)
    self->setup =
        (RbpStudySetup){rbp_intern(setup.ks), rbp_intern(setup.methods), setup.seeds, setup.time_limit};
  return methods != NULL;
}

gboolean rbp_folder_study_can_solve(RbpFolderStudy *self) {
  const RbpStudyTable *table = rbp_study_runner_table(self->runner);
  for (guint i = 0; table && i < table->rows->len; i++)
    if (!((const RbpTableRow *)table->rows->pdata[i])->mask)
      return FALSE;
  return rbp_study_runner_study(self->runner) != NULL;
}

void rbp_folder_study_solve(RbpFolderStudy *self) {
  if (!rbp_folder_study_can_solve(self))
    return;
  g_autoptr(GArray) ks = rbp_parse_k_list(self->setup.ks, NULL),
                    methods = rbp_parse_method_list(self->setup.methods, NULL);
  for (guint i = 0; i < methods->len; i++) {
    RbpOptions *options = &g_array_index(methods, RbpOptions, i);
    if (options->time_limit ==
        rbp_options_default(rbp_methods).time_limit) /* the method names none of its own */
      options->time_limit = self->setup.time_limit;
  }
  RbpStudy *study = rbp_study_runner_study(self->runner);
  RbpPlan plan = {ks, methods, .seeds = self->setup.seeds, .one_thread = TRUE};
  g_autoptr(GError) error = NULL;
  if (!rbp_plan_check_size(&plan, rbp_study_masks(study)->len, &error)) {
    set_error(self, error, self->name);
    rbp_observable_emit(self);
    return;
  }
  rbp_study_resume(study);
  rbp_study_runner_run(self->runner, plan);
}

RbpSubject rbp_folder_study_subjects(RbpFolderStudy *self) {
  const RbpStudyTable *table = rbp_study_runner_table(self->runner);
  return table && table->ks->len > 0 ? RBP_SUBJECT_STUDY | RBP_SUBJECT_ROWS : 0;
}

RbpExport *rbp_folder_study_export(RbpFolderStudy *self, RbpSubject subject) {
  return rbp_export_new_for_study(subject, self->name, rbp_study_runner_table(self->runner));
}
