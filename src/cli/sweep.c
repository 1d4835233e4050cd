#include "batch.h"
#include "commands.h"
#include "destinations.h"
#include "explain/advice.h"
#include "methods/fewest.h"
#include "methods/measures.h"
#include "methods/registry.h"
#include "model/error.h"
#include "output.h"

#include <glib/gi18n.h>

typedef struct {
  RbpBatch batch;
  const GArray *ks;
  RbpOptions options;
  gboolean has_target;
  double target; /* percent of the shape */
  char **paths;
  RbpExit status;
} Sweep;

static void print_advice(const Sweep *self, const GPtrArray *runs) {
  g_autoptr(GString) text = g_string_new(NULL);
  int knee = rbp_measure_knee(runs);
  if (knee >= 0 && self->batch.format == RBP_PRINT_TEXT)
    g_string_append_printf(text, _("The knee is at K = %d.\n"), rbp_run_options(runs->pdata[knee])->k);
  g_autofree char *advice = self->has_target && runs->len > 0 && rbp_run_best(rbp_measure_best(runs))->obeys
                                ? rbp_advise_fewest(runs, self->target)
                                : NULL;
  if (advice && self->batch.format == RBP_PRINT_TEXT)
    g_string_append_printf(text, "%s\n", advice);
  else if (advice)
    rbp_console_note(NULL, advice);
  rbp_console_print(text->str);
}

static gboolean sweep_file(Sweep *self, const char *file, const RbpArguments *arguments) {
  g_autoptr(RbpProblem) problem =
      rbp_read_problem(&arguments->rules, file, &arguments->reading, &self->status);
  if (!problem || !rbp_arguments_suit(&self->options, problem, file, &self->status))
    return FALSE;
  g_autoptr(RbpExport) export = rbp_export_new(RBP_SUBJECT_SWEEP, file);
  GPtrArray *runs = export->runs;
  for (guint i = 0; i < self->ks->len && rbp_batch_may_go_on(&self->batch); i++) {
    self->options.k = g_array_index(self->ks, int, i);
    g_autoptr(RbpRun) run =
        rbp_batch_solve(&self->batch, file, problem, &self->options, i > 0 ? runs->pdata[i - 1] : NULL);
    rbp_export_add(export, rbp_run_result(run), run);
    if (self->has_target && rbp_measure_fewest(runs, self->target) >= 0)
      break;
  }
  rbp_batch_close_file(&self->batch, file);
  print_advice(self, runs);
  return runs->len == 0 || rbp_output_write_all(export, self->paths);
}

static gboolean check_usage(Sweep *self, const RbpArguments *arguments, const char *target, GError **error) {
  if (!rbp_arguments_apply(arguments, &self->options, 1, error) ||
      (target && !rbp_fewest_parse_percent(target, &self->target, error)))
    return FALSE;
  if (self->paths && arguments->files[1])
    return rbp_fail(error, RBP_ERROR_USAGE,
                    _("-o shows one file. For a table of many, redirect --format csv or latex"));
  return rbp_output_check_formats(RBP_SUBJECT_SWEEP, self->paths, error) &&
         rbp_destinations_check(arguments, self->paths, NULL, error);
}

static RbpExit run_sweep(int argc, char **argv) {
  g_autofree char *method = NULL, *target = NULL;
  g_auto(GStrv) paths = NULL;
  gboolean with_header = TRUE;
  const GOptionEntry own[] = {
      RBP_METHOD_ENTRY(&method),
      {"max-error", 0, 0, G_OPTION_ARG_FILENAME, &target,
       N_("Stop at the fewest rectangles whose error is at most this percentage of the shape"), "PERCENT"},
      rbp_output_entry(RBP_SUBJECT_SWEEP, &paths),
      RBP_HEADER_ENTRY(&with_header),
      {0},
  };
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  gboolean ok = rbp_arguments_parse(&arguments, &rbp_sweep_command.syntax, own, argc, argv, &error);
  g_autoptr(GArray) ks = ok ? rbp_parse_k_list(arguments.k, &error) : NULL;
  Sweep sweep = {.ks = ks, .has_target = target != NULL, .paths = paths};
  if (!ks || !rbp_options_parse(&sweep.options, method ? method : rbp_methods[0].name, &error) ||
      !check_usage(&sweep, &arguments, target, &error))
    return rbp_console_refuse(error);
  sweep.batch = rbp_batch_begin(arguments.output, with_header, paths != NULL);
  for (char **file = arguments.files; *file && rbp_batch_may_go_on(&sweep.batch); file++)
    ok &= sweep_file(&sweep, *file, &arguments);
  g_autofree char *table =
      arguments.output == RBP_PRINT_LATEX ? rbp_text_table_to_latex(sweep.batch.table) : NULL;
  ok &= rbp_batch_end(&sweep.batch, table);
  return rbp_batch_status(&sweep.batch, sweep.status, ok);
}

const RbpCommand rbp_sweep_command = {
    {"sweep", "FILE... -k RANGE", N_("Solve for many K, to choose one"),
     "  rbp sweep mask.png -k 1-30 -o error-by-k.pdf\n"
     "  rbp sweep mask.png -k 1-100 --max-error 5\n",
     1, G_MAXINT, 4, N_("Numbers or ranges of rectangles, such as 3,5,10 or 1-30"), .takes_rules = TRUE},
    run_sweep,
};
