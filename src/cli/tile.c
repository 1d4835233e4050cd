#include "methods/tile.h"
#include "commands.h"
#include "each.h"
#include "io/problem/exact-input.h"
#include "io/saved/problem-file.h"
#include "methods/registry.h"
#include "model/error.h"
#include "progress.h"

#include <glib/gi18n.h>

typedef struct {
  gboolean may_overlap;
  RbpOptions options; /* of the search that overlap needs */
  RbpOutputs *outputs;
  RbpRun *run; /* of the latest search, or NULL */
} Request;

static void request_clear(Request *request) {
  g_clear_pointer(&request->run, rbp_run_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Request, request_clear)

static const char *advice_on(const RbpResult *result) {
  if (result->status == RBP_STATUS_INFEASIBLE)
    return _("it takes more than 1000 rectangles, which is the limit with --overlap. Leave that out, or "
             "scale the mask down with --max-size");
  return _("no cover was found within 1000 rectangles, which is the limit with --overlap. Leave that out, "
           "scale the mask down with --max-size, or raise --time-limit");
}

/* As solve --fewest --inside --cover --overlap, but that an empty shape takes no rectangle. */
static RbpResult *cover(Request *request, const RbpMask *mask, const char *name) {
  RbpOutputs *outputs = request->outputs;
  request_clear(request);
  g_clear_pointer(&outputs->search, json_object_unref);
  if (rbp_mask_shape_pixels(mask) == 0) {
    outputs->search = rbp_count_search_to_object(TRUE, 0, 0);
    return rbp_tile(mask, NULL);
  }
  RbpOptions options = request->options;
  gsize budget = rbp_outputs_prepare_pictures(outputs, &options);
  RbpProblem problem = {mask, .rules = {.inside = TRUE, .cover = TRUE, .overlap = TRUE, .fewest = TRUE}};
  request->run = rbp_progress_solve(&problem, &options, budget, name);
  outputs->advice = advice_on(rbp_run_result(request->run));
  return rbp_result_ref(rbp_run_result(request->run));
}

static RbpResult *tile_part(const RbpProblem *problem, const char *name, gpointer data, RbpExit *status) {
  Request *request = data;
  return request->may_overlap ? cover(request, problem->mask, name) : rbp_tile(problem->mask, NULL);
}

/* NULL if it fails. Unless @error is set, the cause has then been printed. */
static RbpResult *tile_file(RbpArguments *arguments, Request *request, GError **error) {
  const char *path = arguments->files[0];
  g_autoptr(GBytes) contents = rbp_console_load(path);
  g_autoptr(RbpExactRects) drawn =
      contents && !request->may_overlap ? rbp_exact_shape_read(contents, &arguments->reading, error) : NULL;
  if (!contents || *error)
    return NULL;
  g_autoptr(RbpInput) input = rbp_console_decode(path, contents, &arguments->reading, TRUE);
  if (!input || !rbp_outputs_suit_mask(request->outputs, arguments->output, input->reading->mask, path))
    return NULL;
  if (rbp_note_has_rules(input->reading->note))
    rbp_console_note(path, _("its stored rules do not apply to a tiling"));
  request->outputs->warning = rbp_reading_warning(input->reading);
  if (request->may_overlap)
    return cover(request, input->reading->mask, NULL);
  const RbpExactRects *shape = drawn ? drawn : rbp_input_exact(input);
  return shape ? rbp_tile_exactly(shape, input->reading->mask, NULL, error)
               : rbp_tile(input->reading->mask, NULL);
}

/* The option @name of the search. @value is NULL if it was not given. */
static gboolean set_option(Request *request, const char *name, const char *value, GError **error) {
  if (value && !request->may_overlap)
    return rbp_fail(error, RBP_ERROR_USAGE, _("--%s applies only with --overlap. A tiling needs no search"),
                    name);
  return !value || rbp_options_set(&request->options, name, value, error);
}

static gboolean parse(Request *request, RbpArguments *arguments, int argc, char **argv, GError **error) {
  g_autofree char *time_limit = NULL, *threads = NULL;
  GOptionEntry own[RBP_OUTPUT_ENTRIES + 4] = {
      {"overlap", 0, 0, G_OPTION_ARG_NONE, &request->may_overlap,
       N_("Rectangles may overlap, and there may be at most 1000"), NULL},
      {"time-limit", 0, 0, G_OPTION_ARG_FILENAME, &time_limit, rbp_option_find("time-limit")->help, "N"},
      {"threads", 0, 0, G_OPTION_ARG_FILENAME, &threads, rbp_option_find("threads")->help, "N"}};
  rbp_outputs_entries(request->outputs, own + 3);
  request->options = rbp_options_default(rbp_methods);
  request->options.k = RBP_MAX_K;
  return rbp_arguments_parse(arguments, &rbp_tile_command.syntax, own, argc, argv, error) &&
         set_option(request, "time-limit", time_limit, error) &&
         set_option(request, "threads", threads, error) &&
         rbp_outputs_check(request->outputs, arguments, error) &&
         rbp_outputs_prepare_proof(request->outputs, &request->options, error);
}

static RbpExit run_tile(int argc, char **argv) {
  g_auto(RbpOutputs) outputs = {0};
  g_auto(RbpArguments) arguments = {0};
  g_auto(Request) request = {.outputs = &outputs};
  g_autoptr(GError) error = NULL;
  if (!parse(&request, &arguments, argc, argv, &error))
    return rbp_console_refuse(error);
  if (!rbp_outputs_suit(&outputs,
                        request.may_overlap ? &request.options : &(RbpOptions){.method = RBP_TILE_METHOD}))
    return RBP_EXIT_FAILURE;

  arguments.reading.without_rules = TRUE;
  if (arguments.each != RBP_EACH_FILE)
    return rbp_solve_each(&arguments, &outputs, tile_part, &request);
  g_autoptr(RbpResult) tiling = tile_file(&arguments, &request, &error);
  if (error)
    rbp_console_note(arguments.files[0], error->message);
  g_autofree char *name = g_filename_display_basename(arguments.files[0]);
  return tiling ? rbp_outputs_deliver(&outputs, tiling, request.run, name, arguments.output)
                : RBP_EXIT_FAILURE;
}

const RbpCommand rbp_tile_command = {
    {"tile", "FILE", N_("Find the fewest rectangles that tile the shape exactly"),
     "  rbp tile mask.png\n"
     "  rbp tile photomask.png --format csv -o shots.dxf\n"
     "  rbp tile mask.png --overlap --time-limit 10\n",
     1, 1, 3, NULL, .prints_coco = TRUE, .takes_each = TRUE},
    run_tile,
};
