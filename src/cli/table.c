#include "commands.h"
#include "console.h"
#include "export/deviations.h"
#include "model/error.h"

#include <glib/gi18n.h>

static gboolean add_file(RbpDeviations *deviations, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) contents = rbp_console_load(path);
  if (contents && !rbp_deviations_add_csv(deviations, contents, &error))
    rbp_console_note(path, error->message);
  return contents && !error;
}

static RbpExit run_table(int argc, char **argv) {
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  if (rbp_arguments_parse(&arguments, &rbp_table_command.syntax, NULL, argc, argv, &error) &&
      arguments.output == RBP_PRINT_JSON)
    rbp_fail(&error, RBP_ERROR_USAGE, _("the table prints as text, csv or latex"));
  if (error)
    return rbp_console_refuse(error);

  g_autoptr(RbpDeviations) deviations = rbp_deviations_new();
  gboolean ok = TRUE;
  for (char **path = arguments.files; *path; path++)
    ok &= add_file(deviations, *path);
  if (!ok)
    return RBP_EXIT_FAILURE; /* means over some of the rows would mislead */
  g_autoptr(RbpTextTable) table = rbp_deviations_to_table(deviations);
  g_autofree char *text = arguments.output == RBP_PRINT_LATEX ? rbp_text_table_to_latex(table)
                          : arguments.output == RBP_PRINT_CSV ? rbp_text_table_to_csv(table, 0)
                                                              : rbp_text_table_to_text(table, 0);
  return rbp_console_print(text) ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_table_command = {
    {"table", "ROWS.csv...", N_("Print the table of deviations from collected rows"),
     "  rbp table rows/*.csv\n"
     "  rbp table rows.csv --format latex\n",
     1, G_MAXINT, 4, NULL, .reads_no_masks = TRUE},
    run_table,
};
