#include "output.h"

#include "console.h"
#include "export/coco.h"
#include "export/escape.h"
#include "model/error.h"
#include "proof/proof.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

static const char *const figures[] = {"canvas", "objective", "charts", "tree",
                                      "panes",  "slides",    "labels"}; /* as in RbpSubject */
static const char *const coordinate_names[] = {"mask", "source"};

void rbp_outputs_entries(RbpOutputs *outputs, GOptionEntry *entries) {
  const GOptionEntry own[RBP_OUTPUT_ENTRIES] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME_ARRAY, &outputs->paths,
       N_("Write a .json, .csv, .dxf, .npy, .png, .svg, .pdf, .tex, .gif, .rbprun or .rbpproof file; may be "
          "repeated"),
       "FILE"},
      {"coordinates", 0, 0, G_OPTION_ARG_FILENAME, &outputs->coordinates_text,
       N_("Give the rectangles of text and CSV in the mask’s pixels, or in the source file’s terms"),
       "mask|source"},
      {"trace", 0, 0, G_OPTION_ARG_FILENAME, &outputs->trace, N_("Write one row for each round"), "FILE.csv"},
      {"figure", 0, 0, G_OPTION_ARG_FILENAME, &outputs->figure, N_("What a picture shows"),
       "canvas|objective|charts|tree|panes|slides|labels"},
      {"layers", 0, 0, G_OPTION_ARG_FILENAME, &outputs->layers_text,
       N_("The canvas’s layers, of blanket, fractional, added, prices and branching"), "LIST"},
      {"round", 0, 0, G_OPTION_ARG_FILENAME, &outputs->round_text,
       N_("The round that the canvas or the panes show"), "N"},
      {"by-seconds", 0, 0, G_OPTION_ARG_NONE, &outputs->axes.by_seconds, N_("Chart against time, not rounds"),
       NULL},
      {"linear", 0, 0, G_OPTION_ARG_NONE, &outputs->axes.is_linear, N_("Chart errors on a linear scale"),
       NULL},
  };
  memcpy(entries, own, sizeof own);
}

gboolean rbp_output_check_not_input(const char *path, const char *input_path, GError **error) {
  GStatBuf a, b;
  if (g_stat(path, &a) == 0 && g_stat(input_path, &b) == 0 && S_ISREG(a.st_mode) && a.st_dev == b.st_dev &&
      a.st_ino == b.st_ino)
    return rbp_fail(error, RBP_ERROR_USAGE, _("this would overwrite the input. Choose another name"));
  return TRUE;
}

gboolean rbp_output_check_path(RbpSubject subject, const char *path, const char *input_path, GError **error) {
  if (rbp_export_check_path(subject, path, error) && rbp_output_check_not_input(path, input_path, error))
    return TRUE;
  g_prefix_error(error, "%s: ", path);
  return FALSE;
}

gboolean rbp_outputs_check(RbpOutputs *outputs, const char *input_path, GError **error) {
  int subject = 0, coordinates = 0;
  gint64 round = 0;
  outputs->layers = RBP_LAYER_AUTOMATIC;
  if (!rbp_parse_name("figure", outputs->figure, figures, G_N_ELEMENTS(figures), &subject, error) ||
      !rbp_parse_name("coordinates", outputs->coordinates_text, coordinate_names,
                      G_N_ELEMENTS(coordinate_names), &coordinates, error) ||
      (outputs->layers_text && !rbp_layers_parse(outputs->layers_text, &outputs->layers, error)) ||
      (outputs->trace && !rbp_output_check_not_input(outputs->trace, input_path, error)))
    return FALSE;
  if (outputs->round_text && !g_ascii_string_to_signed(outputs->round_text, 10, 1, G_MAXINT, &round, NULL))
    return rbp_fail(error, RBP_ERROR_USAGE, _("--round must be a whole number from 1 on, not “%s”"),
                    outputs->round_text);
  outputs->subject = subject;
  outputs->coordinates = coordinates;
  outputs->round = (int)round;
  for (char **path = outputs->paths; path && *path; path++)
    if (!rbp_output_check_path(outputs->subject, *path, input_path, error))
      return FALSE;
  return TRUE;
}

gboolean rbp_outputs_parse(RbpOutputs *outputs, RbpArguments *arguments, const RbpSyntax *syntax, int argc,
                           char **argv, GError **error) {
  GOptionEntry own[RBP_OUTPUT_ENTRIES + 1] = {0};
  rbp_outputs_entries(outputs, own);
  return rbp_arguments_parse(arguments, syntax, own, argc, argv, error) &&
         rbp_outputs_check(outputs, arguments->files[0], error);
}

gboolean rbp_output_suits(RbpOutput format, const RbpMask *mask, const char *input_path) {
  g_autoptr(GError) error = NULL;
  if (format == RBP_OUTPUT_COCO && !rbp_coco_check(&mask->origin, &error))
    rbp_console_note(input_path, error->message);
  return !error;
}

gboolean rbp_outputs_need_pictures(const RbpOutputs *outputs) {
  for (char **path = outputs->paths; path && *path; path++)
    if (outputs->round || outputs->layers_text || rbp_export_needs_pictures(outputs->subject, *path))
      return TRUE;
  return FALSE;
}

gboolean rbp_outputs_prepare_proof(const RbpOutputs *outputs, RbpOptions *options, GError **error) {
  for (char **path = outputs->paths; path && *path; path++)
    if (rbp_export_is_proof(*path))
      options->certificate_budget = RBP_PROOF_BUDGET;
  return options->certificate_budget == 0 || rbp_proof_check_method(options, error);
}

gboolean rbp_output_write_all(const RbpExport *export, char *const *paths) {
  gboolean ok = TRUE;
  for (char *const *path = paths; path && *path; path++) {
    g_autoptr(GError) error = NULL;
    if (!rbp_export_write(export, *path, NULL, &error))
      rbp_console_note(*path, error->message);
    ok &= !error;
  }
  return ok;
}

static gboolean write_files(const RbpOutputs *outputs, RbpRun *run, const char *name) {
  int rounds = rbp_run_rounds(run), round = outputs->round ? MIN(outputs->round, rounds) : rounds;
  if (outputs->round > rounds) {
    g_autofree char *note = g_strdup_printf(_("the run ends at round %d, so that one is shown"), rounds);
    rbp_console_note(NULL, note);
  }
  g_autoptr(RbpExport) export = rbp_export_new(outputs->subject, name);
  g_ptr_array_add(export->runs, rbp_run_ref(run));
  export->scene = rbp_scene_new_for_round(run, round, outputs->layers);
  export->layers = outputs->layers;
  export->round = round;
  export->coordinates = outputs->coordinates;
  export->axes = outputs->axes;
  return rbp_output_write_all(export, outputs->paths);
}

static char *json_of(const RbpOutputs *outputs, RbpRun *run) {
  JsonObject *object = rbp_result_to_object(run);
  if (outputs->search)
    json_object_set_object_member(object, "search", json_object_ref(outputs->search));
  return rbp_json_finish(object, FALSE);
}

static char *printed(const RbpOutputs *outputs, RbpRun *run, const char *name, RbpOutput format) {
  switch (format) {
  case RBP_OUTPUT_JSON:
    return json_of(outputs, run);
  case RBP_OUTPUT_CSV:
    return rbp_result_to_csv(run, outputs->coordinates);
  case RBP_OUTPUT_COCO:
    return rbp_coco_encode(rbp_result_blanket(run), &rbp_run_mask(run)->origin, name, NULL);
  default:
    return rbp_result_to_text(run, outputs->coordinates);
  }
}

RbpExit rbp_outputs_deliver(const RbpOutputs *outputs, RbpRun *run, const char *name, RbpOutput format) {
  g_autofree char *text = printed(outputs, run, name, format);
  gboolean ok = rbp_console_print(text);
  if (outputs->trace) {
    char *trace = rbp_result_to_trace(run);
    ok &= rbp_console_write(outputs->trace, g_bytes_new_take(trace, strlen(trace)));
  }
  ok &= !outputs->paths || write_files(outputs, run, name);
  gboolean has_blanket = rbp_run_best(run)->obeys;
  if (!has_blanket)
    rbp_console_advise_loosening(NULL, run);
  return !ok ? RBP_EXIT_FAILURE : has_blanket ? RBP_EXIT_OK : RBP_EXIT_NO_BLANKET;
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
