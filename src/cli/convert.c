#include "commands.h"
#include "destinations.h"
#include "io/files/file.h"
#include "io/saved/problem-file.h"

#include <glib/gi18n.h>

static RbpExit run_convert(int argc, char **argv) {
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  gboolean keeps_source = FALSE;
  GOptionEntry own[] = {{"keep-source", 0, 0, G_OPTION_ARG_NONE, &keeps_source,
                         N_("Have the saved mask remember its place in the source, and on the map"), NULL},
                        {0}};
  if (!rbp_arguments_parse(&arguments, &rbp_convert_command.syntax, own, argc, argv, &error) ||
      !rbp_mask_check_extension(arguments.files[1], &error))
    return rbp_console_refuse(error);
  g_autofree char *path = g_steal_pointer(&arguments.files[1]); /* it is no input */
  if (!rbp_destinations_check(&arguments, (char *[]){path, NULL}, NULL, &error))
    return rbp_console_refuse(error);
  RbpExit status = RBP_EXIT_OK;
  g_autoptr(RbpProblem) problem =
      rbp_read_problem(&arguments.rules, arguments.files[0], &arguments.reading, NULL, &status);
  if (!problem)
    return status;
  g_autoptr(GBytes) contents = keeps_source ? rbp_problem_encode(problem, NULL, path, NULL)
                                            : rbp_problem_encode_without_source(problem, path, NULL);
  if (!rbp_file_write(path, contents, &error))
    rbp_console_note(path, error->message);
  return error ? RBP_EXIT_FAILURE : status;
}

const RbpCommand rbp_convert_command = {
    {"convert", "FILE OUT.{png,pbm,csv}", N_("Save the mask as it was read"),
     "  rbp convert hide.dxf hide.png --max-size 277 --keep-source\n"
     "  rbp convert labels.tif nucleus.csv --label 7\n"
     "  rbp convert hide.png usable.png --inside --keep-out flaws.png\n",
     2, 2, 1, NULL, .takes_rules = TRUE},
    run_convert,
};
