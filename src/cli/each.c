#include "each.h"

#include "export/geojson.h"
#include "io/files/file.h"
#include "io/saved/json-values.h"
#include "model/error.h"
#include "parts.h"
#include "progress.h"

#include <glib/gi18n.h>
#include <string.h>

#define FORMATS (RBP_PRINT_CSV + 1)

typedef struct {
  const RbpArguments *arguments;
  const RbpOutputs *outputs;
  RbpPartSolver solve;
  gpointer data;
  GString *texts[FORMATS]; /* all that has been said in each format that is wanted; else NULL */
  gboolean wants_geojson;
  RbpGeojson geojson;
  int count;
  gboolean has_miss, has_failed;
  RbpExit status;
} Each;

/* RBP_PRINT_TEXT if its name asks for neither JSON nor CSV. */
static RbpPrinting format_of(const char *path) {
  g_autofree char *extension = rbp_file_extension(path);
  return g_str_equal(extension, "json")  ? RBP_PRINT_JSON
         : g_str_equal(extension, "csv") ? RBP_PRINT_CSV
                                         : RBP_PRINT_TEXT;
}

static gboolean is_geojson(const char *path) {
  g_autofree char *extension = rbp_file_extension(path);
  return g_str_equal(extension, "geojson");
}

static gboolean check_usage(const Each *self, GError **error) {
  gboolean is_allowed = !self->outputs->trace && self->arguments->output != RBP_PRINT_COCO;
  for (char **path = self->outputs->paths; path && *path; path++)
    is_allowed &= format_of(*path) != RBP_PRINT_TEXT || is_geojson(*path);
  return is_allowed ||
         rbp_fail(error, RBP_ERROR_USAGE,
                  _("with --each the results are text, JSON, CSV or GeoJSON. For any other output, "
                    "choose one mask with --page or --label"));
}

static void append_json(GString *text, const Each *self, const RbpResult *result, const RbpPart *part,
                        const char *name) {
  JsonObject *object = rbp_part_result_to_object(result, part);
  json_object_set_string_member(object, "file", name);
  if (self->outputs->search)
    json_object_set_object_member(object, "search", json_object_ref(self->outputs->search));
  g_autofree char *json = rbp_json_finish(object);
  g_string_append(g_string_append(text, self->count > 0 ? "," : "[\n "), json);
}

/* The rows of one result, with its page or label as a last column. */
static void append_csv(GString *text, const Each *self, const RbpResult *result, const RbpPart *part) {
  g_autofree char *csv = rbp_result_to_csv(result, self->outputs->coordinates, part);
  g_autofree char *id =
      part->has_label ? rbp_labels_format(&part->label, 1) : g_strdup_printf("%d", MAX(part->page, 1));
  g_auto(GStrv) lines = g_strsplit(g_strchomp(csv), "\n", -1);
  if (self->count == 0)
    g_string_append_printf(text, "%s,%s\n", lines[0],
                           self->arguments->each == RBP_EACH_LABEL ? "label" : "page");
  for (char **line = lines + 1; *line; line++)
    g_string_append_printf(text, "%s,%s\n", *line, id);
}

static void print_from(Each *self, gsize start) {
  self->has_failed =
      self->has_failed || !rbp_console_print(self->texts[self->arguments->output]->str + start);
}

/* FALSE, after saying why, if the outputs cannot hold the part's rectangles. Labels share their file's place,
 * so it is checked only once for them. */
static gboolean suits(const Each *self, const RbpPart *part, const char *name) {
  g_autoptr(GError) error = NULL;
  const RbpMask *mask = part->problem->mask;
  if (part->has_label && self->count > 0)
    return TRUE;
  if (!rbp_geojson_check_next(&self->geojson, &mask->origin, self->outputs->coordinates, &error))
    rbp_console_note(name, error->message);
  return !error && rbp_outputs_suit_mask(self->outputs, self->arguments->output, mask, name);
}

static gboolean solve_part(const RbpPart *part, const char *path, gpointer data) {
  Each *self = data;
  g_autofree char *file = g_filename_display_name(path), *name = rbp_part_name(part, file);
  if (!suits(self, part, part->has_label ? path : name)) {
    self->status = MAX(self->status, RBP_EXIT_FAILURE);
    return !part->has_label;
  }
  if (!rbp_console_check_solvable(name, part->problem, &self->status))
    return rbp_part_may_differ_from_next(part);
  g_autoptr(RbpResult) result = self->solve(part->problem, name, self->data, &self->status);
  if (!result)
    return FALSE;
  gsize start = self->texts[self->arguments->output]->len;
  g_autofree char *words =
      self->texts[RBP_PRINT_TEXT] ? rbp_result_to_text(result, self->outputs->coordinates, part) : NULL;
  if (words)
    g_string_append_printf(self->texts[RBP_PRINT_TEXT], self->count > 0 ? "\n%s\n%s" : "%s\n%s", name, words);
  if (self->texts[RBP_PRINT_JSON])
    append_json(self->texts[RBP_PRINT_JSON], self, result, part, name);
  if (self->texts[RBP_PRINT_CSV])
    append_csv(self->texts[RBP_PRINT_CSV], self, result, part);
  if (self->wants_geojson)
    rbp_geojson_add(&self->geojson, result, self->outputs->coordinates, part);
  self->count++;
  print_from(self, start);
  if (!result->blanket->obeys)
    rbp_outputs_advise(self->outputs, result, name);
  self->has_miss |= !result->blanket->obeys;
  return (self->outputs->paths || !self->has_failed) && !rbp_progress_was_interrupted();
}

static GBytes *contents_for(const Each *self, const char *path) {
  if (is_geojson(path))
    return rbp_geojson_to_bytes(&self->geojson);
  const GString *text = self->texts[format_of(path)];
  g_assert(text);
  return g_bytes_new(text->str, text->len);
}

static void end_outputs(Each *self) {
  gsize start = self->texts[self->arguments->output]->len;
  if (self->texts[RBP_PRINT_JSON])
    g_string_append(self->texts[RBP_PRINT_JSON], "]\n");
  print_from(self, start);
  for (char **path = self->outputs->paths; path && *path; path++) {
    g_autoptr(GBytes) contents = contents_for(self, *path);
    g_autoptr(GError) error = NULL;
    if (!rbp_file_write(*path, contents, &error))
      rbp_console_note(*path, error->message);
    self->has_failed |= error != NULL;
  }
}

RbpExit rbp_solve_each(const RbpArguments *arguments, const RbpOutputs *outputs, RbpPartSolver solve,
                       gpointer data) {
  Each self = {arguments, outputs, solve, .data = data};
  g_autoptr(GError) error = NULL;
  if (!check_usage(&self, &error))
    return rbp_console_refuse(error);
  self.texts[arguments->output] = g_string_new(NULL);
  for (char **path = outputs->paths; path && *path; path++)
    if (is_geojson(*path))
      self.wants_geojson = TRUE;
    else if (!self.texts[format_of(*path)])
      self.texts[format_of(*path)] = g_string_new(NULL);
  rbp_read_parts(arguments, arguments->files[0], FALSE, solve_part, &self, &self.status);
  if (self.count > 0)
    end_outputs(&self);
  for (int format = 0; format < FORMATS; format++)
    if (self.texts[format])
      g_string_free(self.texts[format], TRUE);
  rbp_geojson_clear(&self.geojson);
  return rbp_exit_status(self.status, self.has_failed, self.has_miss);
}
