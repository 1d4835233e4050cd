#include "commands.h"
#include "console.h"
#include "export/result.h"
#include "methods/registry.h"
#include "watch.h"

#include <glib/gi18n.h>
#include <string.h>

static gboolean print_result(RbpRun *run, RbpOutput output) {
  static char *(*const writers[])(RbpRun *) = {rbp_result_to_text, rbp_result_to_json, rbp_result_to_csv};
  g_autofree char *text = writers[output](run);
  return rbp_console_print(text);
}

static gboolean write_trace(RbpRun *run, const char *path) {
  char *text = rbp_result_to_trace(run);
  return rbp_console_write(path, g_bytes_new_take(text, strlen(text)));
}

static RbpExit run_solve(int argc, char **argv) {
  g_autofree char *method = NULL, *trace = NULL;
  const GOptionEntry own[] = {
      {"method", 0, 0, G_OPTION_ARG_FILENAME, &method,
       N_("bp (the default), bp-classic, sf, fast, csa or carve"), "METHOD"},
      {"trace", 0, 0, G_OPTION_ARG_FILENAME, &trace, N_("Write one row for each round"), "FILE.csv"},
      {0},
  };
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  RbpOptions options;
  if (!rbp_arguments_parse(&arguments, &rbp_solve_command.syntax, own, argc, argv, &error) ||
      !rbp_options_parse(&options, method ? method : rbp_methods[0].name, &error) ||
      !rbp_options_set(&options, "k", arguments.k, &error) ||
      !rbp_arguments_apply(&arguments, &options, 1, &error))
    return rbp_console_usage(error);

  g_autoptr(RbpReading) reading = rbp_console_read(arguments.files[0], &arguments.reading, TRUE);
  if (!reading)
    return RBP_EXIT_FAILURE;
  g_autoptr(RbpRun) run = rbp_run_new(reading->mask, &options, 0);
  rbp_watch_solve(run, NULL, "");
  gboolean ok = print_result(run, arguments.output);
  ok &= !trace || write_trace(run, trace);
  return ok ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_solve_command = {
    {"solve", "FILE -k K", N_("Find the best blanket of at most K rectangles"),
     "  rbp solve mask.png -k 10\n"
     "  rbp solve mask.png -k 10 --format json --time-limit 5\n"
     "  rbp solve mask.png -k 5 --method bp-classic --smoothing 0 --trace rounds.csv\n",
     1, 1, 3, N_("The most rectangles, from 1 to 1000")},
    run_solve,
};
