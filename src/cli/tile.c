#include "methods/tile.h"
#include "commands.h"
#include "each.h"
#include "io/problem/exact-input.h"
#include "io/saved/problem-file.h"

#include <glib/gi18n.h>

static RbpResult *tile_part(const RbpProblem *problem, const char *name, gpointer unused, RbpExit *status) {
  return rbp_tile(problem->mask, NULL);
}

/* NULL if it fails. Unless @error is set, the cause has then been printed. */
static RbpResult *tile_file(RbpArguments *arguments, RbpOutputs *outputs, GError **error) {
  const char *path = arguments->files[0];
  g_autoptr(GBytes) contents = rbp_console_load(path);
  g_autoptr(RbpExactRects) drawn =
      contents ? rbp_exact_shape_read(contents, &arguments->reading, error) : NULL;
  if (!contents || *error)
    return NULL;
  g_autoptr(RbpInput) input = rbp_console_decode(path, contents, &arguments->reading, TRUE);
  if (!input || !rbp_outputs_suit_mask(outputs, arguments->output, input->reading->mask, path))
    return NULL;
  if (rbp_note_has_rules(input->reading->note))
    rbp_console_note(path, _("its stored rules do not apply to a tiling"));
  outputs->warning = rbp_reading_warning(input->reading);
  const RbpExactRects *shape = drawn ? drawn : rbp_input_exact(input);
  return shape ? rbp_tile_exactly(shape, input->reading->mask, NULL, error)
               : rbp_tile(input->reading->mask, NULL);
}

static RbpExit run_tile(int argc, char **argv) {
  g_auto(RbpOutputs) outputs = {0};
  g_auto(RbpArguments) arguments = {0};
  g_autoptr(GError) error = NULL;
  if (!rbp_outputs_parse(&outputs, &arguments, &rbp_tile_command.syntax, argc, argv, &error))
    return rbp_console_refuse(error);
  if (!rbp_outputs_suit(&outputs, &(RbpOptions){.method = RBP_TILE_METHOD}))
    return RBP_EXIT_FAILURE;

  arguments.reading.without_rules = TRUE;
  if (arguments.each != RBP_EACH_FILE)
    return rbp_solve_each(&arguments, &outputs, tile_part, NULL);
  g_autoptr(RbpResult) tiling = tile_file(&arguments, &outputs, &error);
  if (error)
    rbp_console_note(arguments.files[0], error->message);
  g_autofree char *name = g_filename_display_basename(arguments.files[0]);
  return tiling ? rbp_outputs_deliver(&outputs, tiling, NULL, name, arguments.output) : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_tile_command = {
    {"tile", "FILE", N_("Find the fewest rectangles that tile the shape exactly"),
     "  rbp tile mask.png\n"
     "  rbp tile photomask.png --format csv -o shots.dxf\n",
     1, 1, 3, NULL, .prints_coco = TRUE, .takes_each = TRUE},
    run_tile,
};
