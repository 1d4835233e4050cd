#include "commands.h"
#include "output.h"

#include <glib/gi18n.h>

static RbpExit run_export(int argc, char **argv) {
  g_auto(RbpOutputs) outputs = {0};
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  if (!rbp_outputs_parse(&outputs, &arguments, &rbp_export_command.syntax, argc, argv, &error))
    return rbp_console_refuse(error);
  g_autoptr(RbpInput) input = rbp_console_read(arguments.files[0], &arguments.reading, FALSE);
  if (input && !input->run)
    rbp_console_note(arguments.files[0],
                     _("this is a mask, not a saved run. Save one with “rbp solve -o run.rbprun”"));
  if (input && input->run && rbp_run_result(input->run)->proof)
    rbp_console_note(arguments.files[0],
                     _("what the proof claims is not checked here. “rbp verify” does that"));
  if (!input || !input->run ||
      !rbp_outputs_suit_mask(&outputs, arguments.output, input->reading->mask, arguments.files[0]))
    return RBP_EXIT_FAILURE;
  g_autofree char *name = g_filename_display_basename(arguments.files[0]);
  return rbp_outputs_deliver(&outputs, rbp_run_result(input->run), input->run,
                             input->run_name ? input->run_name : name, arguments.output);
}

const RbpCommand rbp_export_command = {
    {"export", "RUN.rbprun", N_("Print and export a saved run, without solving"),
     "  rbp export run.rbprun --figure charts -o charts.pdf\n"
     "  rbp export run.rbprun --round 6 --layers prices,added -o prices.svg\n",
     1, 1, 3, NULL, .prints_coco = TRUE},
    run_export,
};
