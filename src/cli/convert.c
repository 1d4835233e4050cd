#include "commands.h"
#include "console.h"
#include "formats/write.h"
#include "output.h"

#include <glib/gi18n.h>

static RbpExit run_convert(int argc, char **argv) {
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  if (!rbp_arguments_parse(&arguments, &rbp_convert_command.syntax, NULL, argc, argv, &error) ||
      !rbp_write_check_path(arguments.files[1], &error) ||
      !rbp_output_check_not_input(arguments.files[1], arguments.files[0], &error))
    return rbp_console_usage(error);
  g_autoptr(RbpInput) input = rbp_console_read(arguments.files[0], &arguments.reading, TRUE);
  if (input && !rbp_write_mask(input->reading->mask, arguments.files[1], &error))
    rbp_console_note(arguments.files[1], error->message);
  return input && !error ? RBP_EXIT_OK : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_convert_command = {
    {"convert", "FILE OUT.{png,pbm,csv}", N_("Save the mask as it was read"),
     "  rbp convert hide.dxf hide.png --max-size 277\n"
     "  rbp convert labels.tif nucleus.csv --label 7\n",
     2, 2, 1, NULL, .reads_no_masks = FALSE},
    run_convert,
};
