#include "commands.h"
#include "console.h"
#include "explain/advice.h"
#include "methods/registry.h"
#include "output.h"
#include "watch.h"

#include <glib/gi18n.h>

static RbpExit run_solve(int argc, char **argv) {
  g_autofree char *method = NULL;
  g_auto(RbpOutputs) outputs = {0};
  GOptionEntry own[RBP_OUTPUT_ENTRIES + 2] = {RBP_METHOD_ENTRY(&method)};
  rbp_outputs_entries(&outputs, own + 1);
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  RbpOptions options;
  if (!rbp_arguments_parse(&arguments, &rbp_solve_command.syntax, own, argc, argv, &error) ||
      !rbp_options_parse(&options, method ? method : rbp_methods[0].name, &error) ||
      !rbp_options_set(&options, "k", arguments.k, &error) ||
      !rbp_arguments_apply(&arguments, &options, 1, &error) ||
      !rbp_outputs_check(&outputs, arguments.files[0], &error))
    return rbp_console_usage(error);

  RbpExit status = RBP_EXIT_FAILURE;
  g_autoptr(RbpProblem) problem = rbp_arguments_pose(&arguments, arguments.files[0], &status);
  if (!problem)
    return status;
  if (!rbp_method_check_rules(rbp_method_of(&options), problem, &error))
    return rbp_console_usage(error);
  if (!rbp_output_suits(arguments.output, problem->mask, arguments.files[0]))
    return RBP_EXIT_FAILURE;
  g_autofree char *warning = rbp_advise_against_simplex(&options, problem->mask);
  if (warning) {
    g_autofree char *note = g_strdup_printf(_("%s Try --max-size %d."), warning, rbp_advise_side(&options));
    rbp_console_note(arguments.files[0], note);
  }
  g_autoptr(RbpRun) run =
      rbp_run_new_for(problem, &options, rbp_outputs_need_pictures(&outputs) ? RBP_FRAME_BUDGET : 0);
  rbp_watch_solve(run, NULL, "");
  g_autofree char *name = g_filename_display_basename(arguments.files[0]);
  return rbp_outputs_deliver(&outputs, run, name, arguments.output);
}

const RbpCommand rbp_solve_command = {
    {"solve", "FILE -k K", N_("Find the best blanket of at most K rectangles"),
     "  rbp solve mask.png -k 10\n"
     "  rbp solve mask.png -k 10 --format json -o blanket.svg -o run.gif\n"
     "  rbp solve part.dxf -k 8 --coordinates source -o blanket.dxf\n"
     "  rbp solve mask.png -k 5 --method bp-classic --smoothing 0 --trace rounds.csv\n",
     1, 1, 3, N_("The most rectangles, from 1 to 1000"), .takes_rules = TRUE, .prints_coco = TRUE},
    run_solve,
};
