#include "batch.h"
#include "commands.h"
#include "destinations.h"
#include "export/deviations.h"
#include "methods/registry.h"
#include "model/error.h"
#include "model/rule-list.h"
#include "output.h"

#include <glib/gi18n.h>

typedef struct {
  RbpBatch batch;
  const GArray *ks, *methods;
  RbpDeviations *deviations;
  RbpExport *export;  /* collects the runs, if files are to be written */
  gboolean are_named; /* the methods were asked for, and are not just the usual ones */
  RbpExit status;
} Comparison;

static gboolean parse_methods(const char *list, const RbpArguments *arguments, GArray *methods,
                              GError **error) {
  g_auto(GStrv) names = g_strsplit(*list ? list : ",", ",", -1);
  g_array_set_size(methods, g_strv_length(names));
  for (guint i = 0; i < methods->len; i++)
    if (!rbp_options_parse(&g_array_index(methods, RbpOptions, i), g_strstrip(names[i]), error))
      return FALSE;
  return rbp_arguments_apply(arguments, (RbpOptions *)(void *)methods->data, (int)methods->len, error);
}

static gboolean check_paths(char **paths, const RbpArguments *arguments, const GArray *ks, GError **error) {
  if (paths && (arguments->files[1] || ks->len > 1))
    return rbp_fail(error, RBP_ERROR_USAGE,
                    _("-o shows one file at one K. For a table of many, redirect --format csv or latex"));
  return rbp_output_check_formats(RBP_SUBJECT_COMPARISON, paths, error) &&
         rbp_destinations_check(arguments, paths, NULL, error);
}

/* The methods that obey the rules. To have named one that does not is bad usage. */
static GArray *choose_methods(Comparison *self, const char *file, const RbpProblem *problem) {
  GArray *methods = g_array_new(FALSE, FALSE, sizeof(RbpOptions));
  for (guint i = 0; i < self->methods->len; i++) {
    const RbpOptions *options = &g_array_index(self->methods, RbpOptions, i);
    if (self->are_named ? rbp_arguments_suit(options, problem, file, &self->status)
                        : rbp_method_check_rules(rbp_method_of(options), problem, NULL))
      g_array_append_vals(methods, options, 1);
  }
  if (!self->are_named && methods->len < self->methods->len)
    rbp_console_note(file, _("the methods that cannot obey rules are left out"));
  return methods;
}

static void compare_on(Comparison *self, const char *file, const RbpProblem *problem) {
  g_autofree char *name = g_filename_display_name(file), *rules = rbp_problem_to_words(problem);
  g_autoptr(GArray) methods = choose_methods(self, file, problem);
  for (guint i = 0; i < self->ks->len * methods->len && rbp_batch_may_go_on(&self->batch); i++) {
    RbpOptions options = g_array_index(methods, RbpOptions, i % methods->len);
    options.k = g_array_index(self->ks, int, i / methods->len);
    g_autoptr(RbpRun) run = rbp_batch_solve(&self->batch, file, problem, &options, NULL);
    g_autofree char *method = rbp_options_describe(&options);
    RbpStatus status = rbp_run_result(run)->status;
    rbp_deviations_add(self->deviations, name, rules, options.k, method, rbp_run_error(run),
                       status == RBP_STATUS_OPTIMAL || status == RBP_STATUS_INFEASIBLE);
    if (self->export)
      rbp_export_add(self->export, rbp_run_result(run), run);
  }
  rbp_batch_close_file(&self->batch, file);
}

static char *closing_table(const Comparison *self) {
  g_autoptr(RbpTextTable) table = rbp_deviations_to_table(self->deviations);
  if (self->batch.format == RBP_PRINT_LATEX)
    return rbp_text_table_to_latex(table);
  if (self->batch.format != RBP_PRINT_TEXT || table->rows->len == 1)
    return NULL;
  g_autofree char *text = rbp_text_table_to_text(table, 0);
  return g_strdup_printf("\n%s\n%s",
                         _("Percent deviation from the best error (* proved optimal; plain errors in "
                           "parentheses where the best is 0):"),
                         text);
}

static RbpExit compare_all(Comparison *self, const RbpArguments *arguments, char **paths) {
  for (char **file = arguments->files; *file && rbp_batch_may_go_on(&self->batch); file++) {
    g_autoptr(RbpProblem) problem =
        rbp_read_problem(&arguments->rules, *file, &arguments->reading, &self->status);
    if (problem)
      compare_on(self, *file, problem);
  }
  g_autofree char *table = closing_table(self);
  gboolean ok = rbp_batch_end(&self->batch, table);
  if (self->export && self->export->runs->len > 0)
    ok &= rbp_output_write_all(self->export, paths);
  return rbp_batch_status(&self->batch, self->status, ok);
}

static RbpExit run_compare(int argc, char **argv) {
  g_autofree char *list = NULL, *usual = rbp_method_names(RBP_METHOD_COMPARED, ",");
  g_auto(GStrv) paths = NULL;
  gboolean with_header = TRUE;
  const GOptionEntry own[] = {
      {"methods", 0, 0, G_OPTION_ARG_FILENAME, &list,
       N_("Methods joined by commas, each with any options of its own, as in bp,bp-classic:smoothing=0"),
       "LIST"},
      rbp_output_entry(RBP_SUBJECT_COMPARISON, &paths),
      RBP_HEADER_ENTRY(&with_header),
      {0},
  };
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  g_autoptr(GArray) methods = g_array_new(FALSE, TRUE, sizeof(RbpOptions));
  gboolean is_parsed = rbp_arguments_parse(&arguments, &rbp_compare_command.syntax, own, argc, argv, &error);
  g_autoptr(GArray) ks = is_parsed ? rbp_parse_k_list(arguments.k, &error) : NULL;
  if (!ks || !parse_methods(list ? list : usual, &arguments, methods, &error) ||
      !check_paths(paths, &arguments, ks, &error))
    return rbp_console_refuse(error);
  g_autoptr(RbpDeviations) deviations = rbp_deviations_new();
  g_autoptr(RbpExport) export = paths ? rbp_export_new(RBP_SUBJECT_COMPARISON, arguments.files[0]) : NULL;
  Comparison comparison = {rbp_batch_begin(arguments.output, with_header, paths != NULL),
                           ks,
                           methods,
                           deviations,
                           export,
                           .are_named = list != NULL};
  return compare_all(&comparison, &arguments, paths);
}

const RbpCommand rbp_compare_command = {
    {"compare", "FILE... -k LIST", N_("Run several methods on several masks"),
     "  rbp compare *.png -k 3,5,10\n"
     "  rbp compare mask.png -k 5 --methods bp,sf,carve -o comparison.pdf\n"
     "  rbp compare mask.png -k 3 --methods bp-classic,bp-classic:smoothing=0 --format csv\n",
     1, G_MAXINT, 4, N_("Numbers or ranges of rectangles, such as 3,5,10 or 1-30"), .takes_rules = TRUE},
    run_compare,
};
