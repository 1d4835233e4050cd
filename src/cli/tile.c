#include "methods/tile.h"
#include "commands.h"
#include "each.h"
#include "io/saved/problem-file.h"

#include <glib/gi18n.h>

static RbpResult *tile_part(const RbpProblem *problem, const char *name, gpointer unused, RbpExit *status) {
  return rbp_tile(problem->mask, NULL);
}

static RbpExit run_tile(int argc, char **argv) {
  g_auto(RbpOutputs) outputs = {0};
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  if (!rbp_outputs_parse(&outputs, &arguments, &rbp_tile_command.syntax, argc, argv, &error))
    return rbp_console_refuse(error);
  if (!rbp_outputs_suit(&outputs, &(RbpOptions){.method = RBP_TILE_METHOD}))
    return RBP_EXIT_FAILURE;

  const char *path = arguments.files[0];
  arguments.reading.without_rules = TRUE;
  if (arguments.each != RBP_EACH_FILE)
    return rbp_solve_each(&arguments, &outputs, tile_part, NULL);
  g_autoptr(RbpInput) input = rbp_console_read(path, &arguments.reading, TRUE);
  if (!input || !rbp_outputs_suit_mask(&outputs, arguments.output, input->reading->mask, path))
    return RBP_EXIT_FAILURE;
  if (rbp_note_has_rules(input->reading->note))
    rbp_console_note(path, _("its stored rules do not apply to a tiling"));
  outputs.warning = rbp_reading_warning(input->reading);
  g_autoptr(RbpResult) tiling = rbp_tile(input->reading->mask, NULL);
  g_autofree char *name = g_filename_display_basename(path);
  return rbp_outputs_deliver(&outputs, tiling, NULL, name, arguments.output);
}

const RbpCommand rbp_tile_command = {
    {"tile", "FILE", N_("Find the fewest rectangles that tile the shape exactly"),
     "  rbp tile mask.png\n"
     "  rbp tile photomask.png --format csv -o shots.dxf\n",
     1, 1, 3, NULL, .prints_coco = TRUE, .takes_each = TRUE},
    run_tile,
};
