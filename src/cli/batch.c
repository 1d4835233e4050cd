#include "batch.h"

#include "console.h"
#include "export/result.h"
#include "io/saved/json-values.h"
#include "methods/registry.h"
#include "methods/solve.h"
#include "model/error.h"
#include "progress.h"

#include <glib/gi18n.h>

static gboolean mark_range(const char *range, gboolean *is_wanted) {
  g_auto(GStrv) ends = g_strsplit(range, "-", 2);
  gint64 first = 0, last = 0;
  if (!ends[0] || !g_ascii_string_to_signed(g_strstrip(ends[0]), 10, 1, RBP_MAX_K, &first, NULL) ||
      !g_ascii_string_to_signed(g_strstrip(ends[ends[1] != NULL]), 10, first, RBP_MAX_K, &last, NULL))
    return FALSE;
  for (gint64 k = first; k <= last; k++)
    is_wanted[k] = TRUE;
  return TRUE;
}

GArray *rbp_parse_k_list(const char *text, GError **error) {
  gboolean is_wanted[RBP_MAX_K + 1] = {0}, is_valid = *text != '\0';
  g_auto(GStrv) ranges = g_strsplit(text, ",", -1);
  for (char **range = ranges; *range; range++)
    is_valid &= mark_range(*range, is_wanted);
  if (!is_valid) {
    rbp_fail(error, RBP_ERROR_USAGE,
             _("K must be numbers or rising ranges from 1 to %d, such as 3,5,10 or 1-30, not “%s”"),
             RBP_MAX_K, text);
    return NULL;
  }
  GArray *ks = g_array_new(FALSE, FALSE, sizeof(int));
  for (int k = 1; k <= RBP_MAX_K; k++)
    if (is_wanted[k])
      g_array_append_val(ks, k);
  return ks;
}

static RbpRowsKind kind_of(const RbpBatch *batch) {
  return batch->format == RBP_PRINT_CSV ? RBP_ROWS_FULL : RBP_ROWS_BRIEF;
}

static void print(RbpBatch *batch, const char *text) {
  batch->has_failed = batch->has_failed || !rbp_console_print(text);
}

static void print_new_rows(RbpBatch *batch) {
  g_autofree char *text = (batch->format == RBP_PRINT_CSV ? rbp_text_table_to_csv : rbp_text_table_to_text)(
      batch->table, batch->printed);
  print(batch, text);
  batch->printed = batch->table->rows->len;
}

RbpBatch rbp_batch_begin(RbpPrinting format, gboolean with_header, gboolean has_files) {
  RbpBatch batch = {format, .printed = !with_header, .has_files = has_files};
  batch.table = rbp_rows_new(kind_of(&batch), FALSE);
  if (format == RBP_PRINT_JSON)
    print(&batch, "[\n");
  else if (format == RBP_PRINT_CSV)
    print_new_rows(&batch);
  return batch;
}

static void print_object(RbpBatch *batch, const char *name, const char *method, RbpRun *run) {
  JsonObject *object = rbp_result_to_object(rbp_run_result(run));
  json_object_set_string_member(object, "file", name);
  json_object_set_string_member(object, "variant", method);
  g_autofree char *json = rbp_json_finish(object);
  g_autofree char *line = g_strconcat(batch->table->rows->len > 2 ? "," : " ", json, NULL);
  print(batch, line);
}

/* A run with a blanket is preferred, then one with a larger K, and then one that proves infeasibility. */
static gboolean is_more_informative(RbpRun *run, RbpRun *than) {
  return !than || (!rbp_run_best(than)->obeys &&
                   (rbp_run_best(run)->obeys || rbp_run_options(run)->k > rbp_run_options(than)->k ||
                    rbp_run_result(run)->status == RBP_STATUS_INFEASIBLE));
}

RbpRun *rbp_batch_solve(RbpBatch *batch, const char *file, const RbpProblem *problem,
                        const RbpOptions *options, RbpRun *earlier) {
  g_autofree char *name = g_filename_display_name(file), *method = rbp_options_describe(options);
  g_autofree char *short_name = g_filename_display_basename(file);
  g_autofree char *title = g_strdup_printf("%s · K = %d · %s · ", short_name, options->k, method);
  RbpRun *run = rbp_sweep_step_new(problem, options, earlier);
  rbp_solve_monitored(run, earlier, NULL, rbp_progress_monitor(title));
  rbp_progress_end(run);
  if (is_more_informative(run, batch->best_run)) {
    g_clear_pointer(&batch->best_run, rbp_run_unref);
    batch->best_run = rbp_run_ref(run);
  }
  rbp_rows_add(batch->table, kind_of(batch), name, rbp_run_result(run), -1);
  if (batch->format == RBP_PRINT_JSON)
    print_object(batch, name, method, run);
  else if (batch->format != RBP_PRINT_LATEX)
    print_new_rows(batch);
  return run;
}

void rbp_batch_close_file(RbpBatch *batch, const char *file) {
  g_autoptr(RbpRun) run = g_steal_pointer(&batch->best_run);
  if (run && !rbp_run_best(run)->obeys) {
    rbp_console_advise_loosening(file, rbp_run_result(run));
    batch->has_miss = TRUE;
  }
}

RbpExit rbp_batch_status(const RbpBatch *batch, RbpExit status, gboolean is_written) {
  if (status != RBP_EXIT_OK || !is_written)
    return MAX(status, RBP_EXIT_FAILURE);
  return batch->has_miss ? RBP_EXIT_NO_BLANKET : RBP_EXIT_OK;
}

gboolean rbp_batch_may_go_on(const RbpBatch *batch) {
  return (batch->has_files || !batch->has_failed) && !rbp_progress_was_interrupted();
}

gboolean rbp_batch_end(RbpBatch *batch, const char *closing) {
  if (batch->format == RBP_PRINT_JSON)
    print(batch, "]\n");
  if (closing)
    print(batch, closing);
  g_clear_pointer(&batch->table, rbp_text_table_free);
  return !batch->has_failed;
}
