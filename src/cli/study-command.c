#include "study-command.h"

#include "io/files/file.h"
#include "methods/registry.h"
#include "model/error.h"
#include "progress.h"
#include "run/worker-thread.h"
#include "study-masks.h"
#include "study-printer.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define MAX_JOBS 1024
#define MAX_OWN_ENTRIES 4
#define MAX_FILES_IN_COMMAND 3

/* As a shell would take it, with only the first of many files. */
static char *describe_command(char *const *words, char *const *files) {
  GString *text = g_string_new("rbp");
  for (guint count = 0; *words; words++) {
    gboolean is_file = files[count] && g_str_equal(*words, files[count]);
    g_autofree char *word = g_regex_match_simple("^[-\\w,./:=]+$", *words, G_REGEX_RAW, 0)
                                ? g_strdup(*words)
                                : g_shell_quote(*words);
    count += is_file;
    if (!is_file || count <= MAX_FILES_IN_COMMAND + 1)
      g_string_append_printf(text, " %s", is_file && count > MAX_FILES_IN_COMMAND ? "…" : word);
  }
  return g_string_free(text, FALSE);
}

gboolean rbp_study_command_parse(RbpStudyCommand *self, const RbpSyntax *syntax, const GOptionEntry *own,
                                 int argc, char **argv, GError **error) {
  GOptionEntry entries[MAX_OWN_ENTRIES + RBP_STUDY_FILE_ENTRIES + 4] = {0}, *entry = entries;
  while (own->long_name)
    *entry++ = *own++;
  *entry++ = (GOptionEntry){"seeds",
                            0,
                            0,
                            G_OPTION_ARG_FILENAME,
                            &self->seeds,
                            N_("Run each method that uses the seed with so many seeds"),
                            "N"};
  *entry++ =
      (GOptionEntry){"jobs",      0,
                     0,           G_OPTION_ARG_FILENAME,
                     &self->jobs, N_("Run so many cases at once, each on one thread; 0 for one to each core"),
                     "N"};
  *entry++ = (GOptionEntry){"no-header",
                            0,
                            G_OPTION_FLAG_REVERSE,
                            G_OPTION_ARG_NONE,
                            &self->with_header,
                            N_("Print the rows without their header"),
                            NULL};
  rbp_study_files_entries(&self->files, entry);
  self->with_header = TRUE;
  g_auto(GStrv) words = g_strdupv(argv); /* parsing removes the options */
  if (!rbp_arguments_parse(&self->arguments, syntax, entries, argc, argv, error))
    return FALSE;
  self->command = describe_command(words, self->arguments.files);
  self->ks = rbp_parse_k_list(self->arguments.k ? self->arguments.k : G_STRINGIFY(RBP_MAX_K), error);
  return self->ks != NULL;
}

static gboolean check_ks(const RbpStudyCommand *self, gboolean is_sweep, GError **error) {
  if (!rbp_rule_arguments_have_flag(&self->arguments.rules, "fewest"))
    return self->arguments.k ||
           rbp_fail(error, RBP_ERROR_USAGE, _("K is missing. Give the number of rectangles with -k"));
  if (is_sweep)
    return rbp_fail_to_sweep_fewest(error);
  return self->ks->len == 1 ||
         rbp_fail(error, RBP_ERROR_USAGE,
                  _("with --fewest, -k is the most rectangles allowed. Give one number, or none"));
}

void rbp_study_command_clear(RbpStudyCommand *self) {
  rbp_arguments_clear(&self->arguments);
  rbp_study_files_clear(&self->files);
  g_clear_pointer(&self->ks, g_array_unref);
  g_free(self->command);
  g_free(self->jobs);
  g_free(self->seeds);
}

/* Leaves @value alone if @text is NULL. */
static gboolean parse_count(const char *name, const char *text, int least, int most, int *value,
                            GError **error) {
  gint64 number = *value;
  if (text && !g_ascii_string_to_signed(text, 10, least, most, &number, NULL))
    return rbp_fail(error, RBP_ERROR_USAGE, _("--%s must be a whole number from %d to %d, not “%s”"), name,
                    least, most, text);
  *value = (int)number;
  return TRUE;
}

/* One file gets the figure and the tables of one mask, unless it is to be run for more than those can show.
 */
static RbpSubject choose_subject(const RbpStudyCommand *self, const RbpPlan *plan) {
  const RbpArguments *arguments = &self->arguments;
  if (arguments->files[1] || rbp_is_folder_argument(arguments->files[0]) ||
      arguments->each != RBP_EACH_FILE || plan->seeds > 1)
    return RBP_SUBJECT_STUDY;
  return plan->is_sweep ? RBP_SUBJECT_SWEEP : self->ks->len == 1 ? RBP_SUBJECT_COMPARISON : RBP_SUBJECT_STUDY;
}

/* The figure of a comparison shows the course of each run. */
static gboolean needs_runs(RbpSubject subject, char *const *paths) {
  for (char *const *path = paths; subject == RBP_SUBJECT_COMPARISON && path && *path; path++) {
    const RbpFormat *format = rbp_format_find(subject, *path, NULL);
    if (format && format->preview == RBP_PREVIEW_FIGURE)
      return TRUE;
  }
  return FALSE;
}

static gboolean complete_plan(RbpStudyCommand *self, RbpPlan *plan, GArray *methods, int *jobs,
                              GError **error) {
  if (!check_ks(self, plan->is_sweep, error) ||
      !rbp_arguments_apply(&self->arguments, (RbpOptions *)(void *)methods->data, (int)methods->len, error) ||
      !parse_count("seeds", self->seeds, 1, RBP_MAX_SEEDS, &plan->seeds, error) ||
      !parse_count("jobs", self->jobs, 0, MAX_JOBS, jobs, error))
    return FALSE;
  plan->one_thread = self->jobs != NULL;
  *jobs = *jobs > 0 ? *jobs : rbp_thread_pool_cores();
  RbpSubject subject = choose_subject(self, plan);
  plan->ks = self->ks;
  plan->methods = methods;
  plan->needs_rectangles = self->arguments.output == RBP_PRINT_JSON;
  plan->keeps_runs = needs_runs(subject, self->files.paths);
  return rbp_study_files_check(&self->files, &self->arguments, subject, !plan->keeps_runs, error);
}

typedef struct {
  RbpStudyPrinter printer;
  int jobs;
  gboolean has_files;
  GCancellable *stop; /* of all workers */
} Work;

static void show_progress(const Work *work) {
  RbpStudy *study = work->printer.study;
  g_autofree char *done = rbp_study_progress_describe(rbp_study_progress(study), work->jobs);
  g_auto(RbpPlannedCase) first = work->printer.next < rbp_study_size(study)
                                     ? rbp_study_case(study, work->printer.next)
                                     : (RbpPlannedCase){0};
  g_autofree char *method = first.run && work->jobs == 1 ? rbp_options_describe(&first.options) : NULL;
  g_autofree char *k = method && !rbp_run_problem(first.run)->rules.fewest
                           ? g_strdup_printf("K = %d · ", first.options.k)
                           : g_strdup("");
  g_autofree char *title = method ? g_strdup_printf("%s · %s%s · ", done, k, method) : NULL;
  if (title)
    rbp_progress_show(title, first.run);
  else
    rbp_console_progress(done);
}

static gboolean poll_work(gpointer data) {
  Work *work = data;
  rbp_study_printer_update(&work->printer);
  if (rbp_progress_is_due())
    show_progress(work);
  if (rbp_progress_was_interrupted() || (work->printer.has_failed && !work->has_files))
    g_cancellable_cancel(work->stop);
  return TRUE;
}

/* A worker's own cancellable is cancelled when it is joined, so they share another. */
static void do_work(gpointer data, GCancellable *own) {
  const Work *work = data;
  rbp_study_work(work->printer.study, work->stop);
}

static void run_workers(Work *work) {
  g_autoptr(GPtrArray) workers = g_ptr_array_new();
  g_autoptr(GCancellable) own = g_cancellable_new(), stop = work->stop = g_cancellable_new();
  rbp_progress_catch_interrupts();
  for (int i = 0; i < work->jobs; i++) {
    RbpWorker *worker = rbp_worker_start(do_work, work, own, NULL);
    if (worker)
      g_ptr_array_add(workers, worker);
  }
  if (workers->len == 0) /* the system gives no threads */
    rbp_study_work(work->printer.study, stop);
  for (guint i = 0; i < workers->len; i++)
    rbp_worker_join_polling(workers->pdata[i], poll_work, work);
  rbp_console_progress(NULL);
}

/* Says how much is there already, and opens the journal. If that cannot be written, the study runs without.
 */
static void prepare(const RbpStudyCommand *self, RbpStudy *study, const RbpStudyData *masks) {
  RbpStudyProgress progress = rbp_study_progress(study);
  g_autofree char *note =
      g_strdup_printf(_("it has %u of the %u cases already"), progress.reused, progress.total);
  if (progress.reused > 0)
    rbp_console_note(self->files.journal, note);
  for (guint i = 0; i < masks->notes->len; i++)
    rbp_study_add_note(study, masks->notes->pdata[i]);
  if (progress.waiting == 0)
    return;
  rbp_study_add_provenance(study, rbp_provenance_now(self->command));
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpStudyData) stored = self->files.journal ? rbp_study_data(study, RBP_CASES_STORED) : NULL;
  rbp_study_set_journal(study, stored ? rbp_journal_open(self->files.journal, stored, &error) : NULL);
  if (error)
    rbp_console_note(self->files.journal, error->message);
}

static gboolean write_files(const RbpStudyCommand *self, RbpStudy *study, RbpStudyTable *table) {
  const RbpStudyFiles *files = &self->files;
  g_autoptr(RbpExport) export = rbp_export_new_for_study(files->subject, self->arguments.files[0], table);
  for (guint i = 0; files->subject == RBP_SUBJECT_COMPARISON && i < rbp_study_size(study); i++) {
    g_auto(RbpPlannedCase) planned = rbp_study_case(study, i);
    if (planned.run)
      rbp_export_add(export, rbp_run_result(planned.run), planned.run);
  }
  g_autoptr(RbpStudyData) stored = files->json ? rbp_study_data(study, RBP_CASES_STORED) : NULL;
  if (stored)
    rbp_study_data_regroup(stored, files->grouping);
  return rbp_study_files_write(files, export, stored);
}

/* A journal that was not asked for stays only as long as it holds something that the files lack. */
static void close_journal(const RbpStudyCommand *self, RbpStudy *study, gboolean is_written) {
  RbpStudyProgress progress = rbp_study_progress(study);
  const char *failure = rbp_study_journal(study) ? rbp_journal_failure(rbp_study_journal(study)) : NULL;
  g_autofree char *note =
      g_strdup_printf(_("%u of the %u cases are kept here. Run the command again to go on"),
                      progress.finished, progress.total);
  if (!self->files.journal)
    return;
  if (progress.finished == progress.total && is_written && !self->files.json)
    g_unlink(self->files.journal);
  else if (failure && !(self->files.json && is_written))
    rbp_console_note(self->files.journal, failure);
  else if (progress.finished < progress.total && rbp_study_journal(study))
    rbp_console_note(self->files.journal, note);
}

RbpExit rbp_study_command_run(RbpStudyCommand *self, RbpPlan plan, GArray *methods, gboolean are_usual) {
  g_autoptr(GError) error = NULL;
  Work work = {.jobs = 1, .has_files = self->files.paths != NULL};
  if (!complete_plan(self, &plan, methods, &work.jobs, &error))
    return rbp_console_refuse(error);
  RbpExit status = RBP_EXIT_OK;
  g_autoptr(RbpStudyData) masks =
      rbp_read_study_masks(&self->arguments, &plan, are_usual, self->files.paths, &status);
  if (!masks)
    return RBP_EXIT_USAGE;
  if (!rbp_plan_check_size(&plan, masks->masks->len, &error))
    return rbp_console_refuse(error);
  g_autoptr(RbpStudy) study = rbp_study_new(masks->masks, self->files.earlier);
  rbp_study_set_plan(study, &plan);
  prepare(self, study, masks);
  work.printer =
      rbp_study_printer_begin(study, &plan, self->arguments.output, self->files.grouping, self->with_header);
  run_workers(&work);

  g_autoptr(RbpStudyData) data = rbp_study_data(study, RBP_CASES_ENDED);
  rbp_study_data_regroup(data, self->files.grouping);
  g_autoptr(RbpStudyTable) table = rbp_study_table_new(data);
  rbp_study_printer_end(&work.printer, table);
  gboolean is_written = data->cases->len == 0 || write_files(self, study, table);
  if (rbp_study_progress(study).total > 0)
    close_journal(self, study, is_written);
  return rbp_exit_status(status, work.printer.has_failed || !is_written, work.printer.has_miss);
}
