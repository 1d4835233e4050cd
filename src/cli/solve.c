#include "commands.h"
#include "each.h"
#include "explain/advice.h"
#include "methods/fewest.h"
#include "methods/registry.h"
#include "model/error.h"
#include "progress.h"

#include <glib/gi18n.h>

static gboolean set_k(RbpOptions *options, const char *k, GError **error) {
  options->k = RBP_MAX_K;
  return !k || rbp_options_set(options, "k", k, error);
}

static JsonObject *search_to_object(const RbpFewest *fewest) {
  JsonObject *object = json_object_new();
  json_object_set_int_member(object, "max_error", fewest->max_error);
  json_object_set_boolean_member(object, "reached", rbp_fewest_is_reached(fewest));
  json_object_set_int_member(object, "k_lower_bound", fewest->ruled_out + 1);
  return object;
}

typedef struct {
  RbpOptions options;
  gboolean has_k;
  gboolean has_target; /* K is to be searched for */
  double percent;
  RbpOutputs *outputs;
} Request;

/* Something must decide the number of rectangles, and only one thing may search for it. */
static gboolean check_count(const Request *request, gboolean is_fewest, GError **error) {
  if (is_fewest && request->has_target)
    return rbp_fail(error, RBP_ERROR_USAGE, _("%s and %s each find K in their own way. Use only one of them"),
                    "--fewest", "--max-error");
  return is_fewest || request->has_k || request->has_target ||
         rbp_fail(error, RBP_ERROR_USAGE,
                  _("K is missing. Give the number of rectangles with -k, or let --max-error or --fewest "
                    "find it"));
}

/* The file may store the rule "fewest", so this is known only once it is read. */
static gboolean suits(const Request *request, const RbpProblem *problem, const char *name, RbpExit *status) {
  g_autoptr(GError) error = NULL;
  if (check_count(request, problem->rules.fewest, &error))
    return rbp_arguments_suit(&request->options, problem, name, status);
  *status = rbp_console_refuse(error);
  return FALSE;
}

/* Notes begin with @name, unless that is NULL. */
static RbpRun *solve(const RbpProblem *problem, const Request *request, const char *name) {
  RbpOptions options = request->options;
  gsize budget = rbp_outputs_prepare_pictures(request->outputs, &options);
  if (!request->has_target)
    return rbp_progress_solve(problem, &options, budget, name);
  g_auto(RbpFewest) fewest =
      rbp_fewest_search(problem, &options, request->percent, budget, NULL, rbp_progress_monitor(NULL));
  rbp_progress_end(fewest.run);
  g_autofree char *note = rbp_fewest_describe(&fewest);
  rbp_console_note(name, note);
  g_clear_pointer(&request->outputs->search, json_object_unref);
  request->outputs->search = search_to_object(&fewest);
  return g_steal_pointer(&fewest.run);
}

static RbpResult *solve_part(const RbpProblem *problem, const char *name, gpointer data, RbpExit *status) {
  const Request *request = data;
  g_autoptr(RbpRun) run = suits(request, problem, name, status) ? solve(problem, request, name) : NULL;
  return run ? rbp_result_ref(rbp_run_result(run)) : NULL;
}

static RbpExit run_solve(int argc, char **argv) {
  g_autofree char *method = NULL, *target = NULL;
  g_auto(RbpOutputs) outputs = {0};
  GOptionEntry own[RBP_OUTPUT_ENTRIES + 3] = {
      RBP_METHOD_ENTRY(&method),
      {"max-error", 0, 0, G_OPTION_ARG_FILENAME, &target,
       N_("Find the least K whose error is at most this percentage of the shape"), "PERCENT"}};
  rbp_outputs_entries(&outputs, own + 2);
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  RbpOptions options;
  double percent = 0;
  if (!rbp_arguments_parse(&arguments, &rbp_solve_command.syntax, own, argc, argv, &error) ||
      !rbp_options_parse(&options, method ? method : rbp_methods[0].name, &error) ||
      (target && !rbp_fewest_parse_percent(target, &percent, &error)) ||
      !set_k(&options, arguments.k, &error) || !rbp_arguments_apply(&arguments, &options, 1, &error) ||
      !rbp_outputs_check(&outputs, &arguments, &error) ||
      !rbp_outputs_prepare_proof(&outputs, &options, &error))
    return rbp_console_refuse(error);
  Request request = {options, arguments.k != NULL, target != NULL, percent, &outputs};
  if (rbp_rule_arguments_have_flag(&arguments.rules, "fewest") && !check_count(&request, TRUE, &error))
    return rbp_console_refuse(error);
  if (!rbp_outputs_suit(&outputs, &options))
    return RBP_EXIT_FAILURE;

  if (arguments.each != RBP_EACH_FILE)
    return rbp_solve_each(&arguments, &outputs, solve_part, &request);
  const char *path = arguments.files[0];
  RbpExit status = RBP_EXIT_FAILURE;
  g_autoptr(RbpProblem) problem =
      rbp_read_problem(&arguments.rules, path, &arguments.reading, &outputs.warning, &status);
  if (!problem || !suits(&request, problem, path, &status) ||
      !rbp_console_check_solvable(path, problem, &status) ||
      !rbp_outputs_suit_mask(&outputs, arguments.output, problem->mask, path))
    return status;
  g_autofree char *warning = rbp_advise_against_simplex(&options, problem->mask);
  if (warning) {
    g_autofree char *note = g_strdup_printf(_("%s Try --max-size %d."), warning, rbp_advise_side(&options));
    rbp_console_note(path, note);
  }
  g_autoptr(RbpRun) run = solve(problem, &request, NULL);
  g_autofree char *name = g_filename_display_basename(path);
  return rbp_outputs_deliver(&outputs, rbp_run_result(run), run, name, arguments.output);
}

const RbpCommand rbp_solve_command = {
    {"solve", "FILE -k K", N_("Find the best blanket of at most K rectangles"),
     "  rbp solve mask.png -k 10\n"
     "  rbp solve mask.png -k 10 --format json -o blanket.svg -o run.gif\n"
     "  rbp solve mask.png -k 4 --inside --min-width 10\n"
     "  rbp solve mask.png --max-error 5\n"
     "  rbp solve slide.png --fewest --cover --overlap --size 16x16 --pad 16\n"
     "  rbp solve nuclei.tif -k 2 --each label --format json\n"
     "  rbp solve mask.png -k 10 -o mask.rbpproof\n"
     "  rbp solve part.dxf -k 8 --coordinates source -o blanket.dxf\n"
     "  rbp solve mask.png -k 5 --method bp-classic --smoothing 0 --trace rounds.csv\n",
     1, 1, 3, N_("The most rectangles, from 1 to 1000"), .takes_rules = TRUE, .prints_coco = TRUE,
     .takes_each = TRUE},
    run_solve,
};
