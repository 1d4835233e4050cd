#include "output.h"

#include "destinations.h"
#include "export/coco.h"
#include "export/geojson.h"
#include "export/labels.h"
#include "io/files/file.h"
#include "io/saved/json-values.h"
#include "methods/registry.h"
#include "model/error.h"
#include "model/interned.h"
#include "proof/proof.h"

#include <glib/gi18n.h>
#include <string.h>

static const char *const figures[] = {"canvas", "objective", "charts", "tree",      "panes",
                                      "slides", "labels",    "sweep",  "bisection", "rectangles"};
static const RbpSubject figure_subjects[] = {RBP_SUBJECT_CANVAS,  RBP_SUBJECT_OBJECTIVE, RBP_SUBJECT_CHARTS,
                                             RBP_SUBJECT_TREE,    RBP_SUBJECT_PANES,     RBP_SUBJECT_SLIDES,
                                             RBP_SUBJECT_LABELS,  RBP_SUBJECT_PRICING,   RBP_SUBJECT_PRICING,
                                             RBP_SUBJECT_OUTLINES};
static const char *const coordinate_names[] = {"mask", "source", "map"};

GOptionEntry rbp_output_entry(RbpSubject subject, char ***paths) {
  g_autofree char *formats = rbp_format_list(subject);
  g_autofree char *help =
      g_strdup_printf(_("Write a file whose name ends in one of %s; may be repeated"), formats);
  return (GOptionEntry){"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, paths, rbp_intern(help), "FILE"};
}

void rbp_outputs_entries(RbpOutputs *outputs, GOptionEntry *entries) {
  const GOptionEntry own[RBP_OUTPUT_ENTRIES] = {
      rbp_output_entry(RBP_SUBJECT_CANVAS, &outputs->paths),
      {"coordinates", 0, 0, G_OPTION_ARG_FILENAME, &outputs->coordinates_text,
       N_("Give the rectangles in the mask’s pixels, in the source file’s terms, or on its map"),
       "mask|source|map"},
      {"y-up", 0, 0, G_OPTION_ARG_NONE, &outputs->is_y_up,
       N_("Have the DXF of an image stand upright in CAD"), NULL},
      {"trace", 0, 0, G_OPTION_ARG_FILENAME, &outputs->trace, N_("Write one row for each round"), "FILE.csv"},
      {"figure", 0, 0, G_OPTION_ARG_FILENAME, &outputs->figure, N_("What a picture shows"),
       "canvas|objective|charts|tree|panes|slides|labels|sweep|bisection|rectangles"},
      {"layers", 0, 0, G_OPTION_ARG_FILENAME, &outputs->layers_text,
       N_("The canvas’s layers, of blanket, fractional, added, prices and branching"), "LIST"},
      {"round", 0, 0, G_OPTION_ARG_FILENAME, &outputs->round_text,
       N_("The round that the canvas, the panes or a search show"), "N"},
      {"by-seconds", 0, 0, G_OPTION_ARG_NONE, &outputs->axes.by_seconds, N_("Chart against time, not rounds"),
       NULL},
      {"linear", 0, 0, G_OPTION_ARG_NONE, &outputs->axes.is_linear, N_("Chart errors on a linear scale"),
       NULL},
      {"loose", 0, 0, G_OPTION_ARG_NONE, &outputs->axes.has_loose,
       N_("Show the barrier master’s loose point: its curve, and its weights"), NULL},
  };
  memcpy(entries, own, sizeof own);
}

gboolean rbp_output_check_formats(RbpSubject subject, char *const *paths, GError **error) {
  for (char *const *path = paths; path && *path; path++)
    if (!rbp_format_find(subject, *path, error))
      return rbp_fail_at(*path, error);
  return TRUE;
}

static gboolean writes(const RbpOutputs *outputs, const char *extension) {
  for (char **path = outputs->paths; path && *path; path++)
    if (g_str_equal(rbp_format_find(outputs->subject, *path, NULL)->extension, extension))
      return TRUE;
  return FALSE;
}

/* Refuses the options that would have no effect. */
static gboolean check_coordinates(const RbpOutputs *outputs, RbpPrinting format, GError **error) {
  if (outputs->is_y_up && !writes(outputs, "dxf"))
    return rbp_fail(error, RBP_ERROR_USAGE, _("--y-up applies only to a DXF file. Add -o FILE.dxf"));
  return outputs->coordinates != RBP_COORDINATES_MAP || format != RBP_PRINT_COCO ||
         rbp_fail(error, RBP_ERROR_USAGE,
                  _("COCO’s boxes are in the image’s pixels. With --coordinates map, choose another format"));
}

gboolean rbp_outputs_check(RbpOutputs *outputs, const RbpArguments *arguments, GError **error) {
  int subject = 0, coordinates = 0;
  gint64 round = 0;
  outputs->layers = RBP_LAYER_AUTOMATIC;
  if (!rbp_parse_name("figure", outputs->figure, figures, G_N_ELEMENTS(figures), &subject, error) ||
      !rbp_parse_name("coordinates", outputs->coordinates_text, coordinate_names,
                      G_N_ELEMENTS(coordinate_names), &coordinates, error) ||
      (outputs->layers_text && !rbp_layers_parse(outputs->layers_text, &outputs->layers, error)))
    return FALSE;
  if (outputs->round_text && !g_ascii_string_to_signed(outputs->round_text, 10, 1, G_MAXINT, &round, NULL))
    return rbp_fail(error, RBP_ERROR_USAGE, _("--round must be a whole number from 1 on, not “%s”"),
                    outputs->round_text);
  outputs->subject = figure_subjects[subject];
  outputs->coordinates = outputs->coordinates_text ? coordinates : RBP_COORDINATES_DEFAULT;
  outputs->round = (int)round;
  return rbp_output_check_formats(outputs->subject, outputs->paths, error) &&
         check_coordinates(outputs, arguments->output, error) &&
         rbp_destinations_check(arguments, outputs->paths, outputs->trace, error);
}

gboolean rbp_outputs_parse(RbpOutputs *outputs, RbpArguments *arguments, const RbpSyntax *syntax, int argc,
                           char **argv, GError **error) {
  GOptionEntry own[RBP_OUTPUT_ENTRIES + 1] = {0};
  rbp_outputs_entries(outputs, own);
  return rbp_arguments_parse(arguments, syntax, own, argc, argv, error) &&
         rbp_outputs_check(outputs, arguments, error);
}

/* Text does without its table if a file has the polygons of a rotated map. JSON has the map's transform. */
static gboolean check_printing(const RbpOutputs *outputs, RbpPrinting format, const RbpOrigin *origin,
                               GError **error) {
  if (format == RBP_PRINT_COCO)
    return rbp_coco_check(origin, error);
  gboolean needs_boxes = format == RBP_PRINT_CSV ||
                         (format == RBP_PRINT_TEXT && !writes(outputs, "geojson") && !writes(outputs, "dxf"));
  return (needs_boxes ? rbp_boxes_check : rbp_polygons_check)(origin, outputs->coordinates, error);
}

static gboolean check_files(const RbpOutputs *outputs, const RbpOrigin *origin, GError **error) {
  for (char **path = outputs->paths; path && *path; path++) {
    RbpCoordinatesCheck *check = rbp_format_coordinates_check(rbp_format_find(outputs->subject, *path, NULL));
    if (check && !check(origin, outputs->coordinates, error))
      return FALSE;
  }
  return TRUE;
}

static void note_coordinates(const RbpOutputs *outputs, RbpPrinting format, const RbpOrigin *origin,
                             const char *input_path) {
  const char *advice = writes(outputs, "geojson") ? rbp_geojson_advice(origin, outputs->coordinates) : NULL;
  if (advice)
    rbp_console_note(input_path, advice);
  if (format == RBP_PRINT_TEXT && !rbp_boxes_check(origin, outputs->coordinates, NULL))
    rbp_console_note(input_path,
                     _("it is rotated or sheared on the map, so only the files list the rectangles"));
  if (outputs->is_y_up && (outputs->coordinates == RBP_COORDINATES_MAP || origin->units != RBP_UNITS_PIXELS))
    rbp_console_note(input_path,
                     _("--y-up changes nothing, since y counts upward already in a drawing or on a map"));
}

gboolean rbp_outputs_suit_mask(const RbpOutputs *outputs, RbpPrinting format, const RbpMask *mask,
                               const char *input_path) {
  g_autoptr(GError) error = NULL;
  const RbpOrigin *origin = &mask->origin;
  if (check_printing(outputs, format, origin, &error) && check_files(outputs, origin, &error)) {
    note_coordinates(outputs, format, origin, input_path);
    return TRUE;
  }
  rbp_console_note(input_path, error->message);
  if (outputs->coordinates == RBP_COORDINATES_DEFAULT && origin->map.state > RBP_MAP_PLACED)
    rbp_console_note(input_path, _("--coordinates source gives the rectangles in its pixels"));
  return FALSE;
}

/* What the file at @path shows, given that its name may choose another subject than --figure. */
static RbpSubject subject_of(const RbpOutputs *outputs, const char *path) {
  RbpSubject subjects = rbp_format_find(outputs->subject, path, NULL)->subjects;
  return subjects & outputs->subject ? outputs->subject : subjects;
}

static gboolean asks_for(const RbpOutputs *outputs, RbpSubject subjects) {
  for (char **path = outputs->paths; path && *path; path++)
    if (subject_of(outputs, *path) & subjects)
      return TRUE;
  return FALSE;
}

gsize rbp_outputs_prepare_pictures(const RbpOutputs *outputs, RbpOptions *options) {
  gboolean shows_rounds =
      (outputs->paths && (outputs->round || outputs->layers_text)) ||
      asks_for(outputs, RBP_SUBJECT_PANES | RBP_SUBJECT_SLIDES | RBP_SUBJECT_RUN | RBP_SUBJECT_PRICING);
  gboolean needs_optima = rbp_options_are_exact(options) && options->master == RBP_MASTER_BARRIER &&
                          (outputs->trace || asks_for(outputs, RBP_SUBJECT_OBJECTIVE | RBP_SUBJECT_CHARTS));
  options->omits_prices = !shows_rounds;
  return shows_rounds || needs_optima ? RBP_FRAME_BUDGET : 0;
}

gboolean rbp_outputs_prepare_proof(const RbpOutputs *outputs, RbpOptions *options, GError **error) {
  options->certificate_budget = asks_for(outputs, RBP_SUBJECT_PROOF) ? RBP_PROOF_BUDGET : 0;
  return options->certificate_budget == 0 || rbp_proof_check_method(options, error);
}

gboolean rbp_outputs_suit(const RbpOutputs *outputs, const RbpOptions *options) {
  g_autoptr(GError) error = NULL;
  for (char **path = outputs->paths; !error && path && *path; path++)
    if (!rbp_subject_check_method(subject_of(outputs, *path), options, &error))
      rbp_console_note(*path, error->message);
  return !error;
}

static gboolean write_all(const RbpExport *export, char *const *paths) {
  gboolean ok = TRUE;
  for (char *const *path = paths; path && *path; path++) {
    g_autoptr(GError) error = NULL;
    if (!rbp_export_write(export, *path, NULL, &error))
      rbp_console_note(*path, error->message);
    ok &= !error;
  }
  return ok;
}

static gboolean lacks_optima(RbpRun *run) {
  for (int round = 1; round <= rbp_run_rounds(run); round++)
    if (rbp_run_frame(run, round).optimum_status == RBP_OPTIMUM_MISSING)
      return TRUE;
  return FALSE;
}

static gboolean write_trace(const RbpExport *export, const char *path) {
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpRun) run = rbp_export_run_with_optima(export, NULL);
  char *trace = rbp_run_to_trace(run);
  g_autoptr(GBytes) contents = g_bytes_new_take(trace, strlen(trace));
  if (!rbp_file_write(path, contents, &error))
    rbp_console_note(path, error->message);
  else if (lacks_optima(run))
    rbp_console_note(
        path,
        _("some masters are too large to solve to their optimum, so those rounds have no master_optimum"));
  return !error;
}

static gboolean write_files(const RbpOutputs *outputs, const RbpResult *result, RbpRun *run,
                            const char *name) {
  int rounds = MAX(result->rounds, 1);
  if (outputs->paths && outputs->round > rounds) {
    g_autofree char *note = g_strdup_printf(_("the run ends at round %d, so that one is shown"), rounds);
    rbp_console_note(NULL, note);
  }
  g_autoptr(RbpExport) export = rbp_export_new(outputs->subject, name);
  rbp_export_add(export, result, run);
  export->layers = outputs->layers | (outputs->axes.has_loose ? RBP_LAYER_LOOSE : 0);
  export->warning = outputs->warning;
  export->round = outputs->round;
  export->coordinates = outputs->coordinates;
  export->is_y_up |= outputs->is_y_up;
  export->axes = outputs->axes;
  export->pricing_kind = outputs->figure && g_ascii_strcasecmp(outputs->figure, "bisection") == 0
                             ? RBP_PRICING_BISECTION
                             : RBP_PRICING_SWEEP;
  gboolean has_trace = !outputs->trace || write_trace(export, outputs->trace);
  return write_all(export, outputs->paths) && has_trace;
}

static char *json_of(const RbpOutputs *outputs, const RbpResult *result) {
  JsonObject *object = rbp_result_to_object(result, outputs->warning);
  if (outputs->search)
    json_object_set_object_member(object, "search", json_object_ref(outputs->search));
  return rbp_json_finish(object);
}

static char *printed(const RbpOutputs *outputs, const RbpResult *result, const char *name,
                     RbpPrinting format) {
  switch (format) {
  case RBP_PRINT_JSON:
    return json_of(outputs, result);
  case RBP_PRINT_CSV:
    return rbp_result_to_csv(result, outputs->coordinates, NULL);
  case RBP_PRINT_COCO:
    return rbp_coco_encode(result, name, NULL);
  default:
    return rbp_result_to_text(result, outputs->coordinates, NULL);
  }
}

/* Says what a format cannot hold of overlapping or overhanging rectangles. */
static void note_losses(const RbpOutputs *outputs, const RbpResult *result, RbpPrinting format) {
  const char *notes[] = {format == RBP_PRINT_COCO ? rbp_coco_advice(result) : NULL,
                         asks_for(outputs, RBP_SUBJECT_LABELS) ? rbp_labels_advice(result) : NULL};
  for (gsize i = 0; i < G_N_ELEMENTS(notes); i++)
    if (notes[i])
      rbp_console_note(NULL, notes[i]);
}

void rbp_outputs_advise(const RbpOutputs *outputs, const RbpResult *result, const char *name) {
  if (outputs->advice)
    rbp_console_note(name, outputs->advice);
  else
    rbp_console_advise_loosening(name, result);
}

RbpExit rbp_outputs_deliver(const RbpOutputs *outputs, const RbpResult *result, RbpRun *run, const char *name,
                            RbpPrinting format) {
  g_autofree char *text = printed(outputs, result, name, format);
  gboolean ok = rbp_console_print(text);
  ok &= write_files(outputs, result, run, name);
  note_losses(outputs, result, format);
  if (!result->blanket->obeys)
    rbp_outputs_advise(outputs, result, NULL);
  return !ok ? RBP_EXIT_FAILURE : result->blanket->obeys ? RBP_EXIT_OK : RBP_EXIT_NO_BLANKET;
}

void rbp_outputs_clear(RbpOutputs *outputs) {
  g_strfreev(outputs->paths);
  g_clear_pointer(&outputs->search, json_object_unref);
  g_free(outputs->trace);
  g_free(outputs->figure);
  g_free(outputs->layers_text);
  g_free(outputs->round_text);
  g_free(outputs->coordinates_text);
}
