#include "commands.h"
#include "methods/fewest.h"
#include "methods/registry.h"
#include "study-command.h"

#include <glib/gi18n.h>

static RbpExit run_sweep(int argc, char **argv) {
  g_autofree char *method = NULL, *target = NULL;
  const GOptionEntry own[] = {
      RBP_METHOD_ENTRY(&method),
      {"max-error", 0, 0, G_OPTION_ARG_FILENAME, &target,
       N_("Stop at the fewest rectangles whose error is at most this percentage of the shape"), "PERCENT"},
      {0},
  };
  g_auto(RbpStudyCommand) command = {0};
  g_autoptr(GError) error = NULL;
  RbpPlan plan = {.is_sweep = TRUE};
  RbpOptions options;
  if (!rbp_study_command_parse(&command, &rbp_sweep_command.syntax, own, argc, argv, &error) ||
      !rbp_options_parse(&options, method ? method : rbp_methods[0].name, &error) ||
      (target && !rbp_fewest_parse_percent(target, &plan.target, &error)))
    return rbp_console_refuse(error);
  g_autoptr(GArray) methods = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof options), &options, 1);
  plan.has_target = target != NULL;
  return rbp_study_command_run(&command, plan, methods, FALSE);
}

const RbpCommand rbp_sweep_command = {
    {"sweep", "FILE|FOLDER... -k RANGE", N_("Solve for many K, to choose one"),
     "  rbp sweep mask.png -k 1-30 -o error-by-k.pdf\n"
     "  rbp sweep mask.png -k 1-100 --max-error 5\n",
     1, G_MAXINT, 4, N_("Numbers or ranges of rectangles, such as 3,5,10 or 1-30"), .takes_rules = TRUE,
     .takes_each = TRUE},
    run_sweep,
};
