#include "export/result.h"

#include "export/escape.h"
#include "export/rules.h"
#include "io/saved/origin-json.h"
#include "methods/measures.h"
#include "methods/registry.h"
#include "run/trace.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define BOX_FIELDS 4
#define MIN_COLUMN_WIDTH 6

const RbpBlanket *rbp_result_blanket(RbpRun *run) {
  static const RbpBlanket none;
  return rbp_run_best(run)->obeys ? rbp_run_best(run) : &none;
}

static void set_score(JsonObject *object, const char *name, RbpScore score, gboolean is_known) {
  if (is_known)
    json_object_set_int_member(object, name, score);
  else
    json_object_set_null_member(object, name);
}

static JsonObject *stats_of(const RbpResult *result) {
  JsonObject *stats = json_object_new();
  json_object_set_int_member(stats, "nodes", result->nodes);
  json_object_set_int_member(stats, "rounds", result->rounds);
  json_object_set_int_member(stats, "columns", result->columns);
  if (result->failure)
    json_object_set_string_member(stats, "failure", result->failure);
  return stats;
}

JsonObject *rbp_result_to_object(RbpRun *run) {
  const RbpResult *result = rbp_run_result(run);
  const RbpBlanket *blanket = rbp_result_blanket(run);
  const RbpMask *mask = rbp_run_mask(run);
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "format", "rbp-result");
  json_object_set_int_member(object, "version", 1);
  json_object_set_int_member(object, "width", mask->width);
  json_object_set_int_member(object, "height", mask->height);
  json_object_set_int_member(object, "shape_pixels", rbp_mask_shape_pixels(mask));
  json_object_set_int_member(object, "k", rbp_run_options(run)->k);
  json_object_set_string_member(object, "method", rbp_run_options(run)->method);
  json_object_set_string_member(object, "status", rbp_status_name(result->status));
  set_score(object, "error", blanket->error, blanket->obeys);
  set_score(object, "uncovered", blanket->uncovered, blanket->obeys);
  set_score(object, "overflow", blanket->overflow, blanket->obeys);
  set_score(object, "lower_bound", result->lower_bound, result->lower_bound != RBP_NO_BOUND);
  double lp_bound = rbp_measure_lp_bound(run);
  if (isnan(lp_bound))
    json_object_set_null_member(object, "lp_bound");
  else
    json_object_set_double_member(object, "lp_bound", round(lp_bound * 1e3) / 1e3);
  json_object_set_double_member(object, "seconds", round(result->seconds * 1e6) / 1e6);
  json_object_set_array_member(object, "rectangles", rbp_rects_to_array(blanket->rects, blanket->count));
  json_object_set_object_member(object, "stats", stats_of(result));
  json_object_set_object_member(object, "source", rbp_origin_to_json(&mask->origin));
  json_object_set_object_member(object, "rules", rbp_rules_to_object(rbp_run_problem(run)));
  return object;
}

char *rbp_result_to_json(RbpRun *run) {
  return rbp_json_finish(rbp_result_to_object(run), FALSE);
}

static void append_field(GString *text, double value, gboolean is_known) {
  g_string_append_c(text, ',');
  if (is_known)
    rbp_append_number(text, value, 6);
}

/* x, y, width and height of each rectangle in turn, as strings. */
static GPtrArray *fields_of(RbpRun *run, RbpCoordinates coordinates) {
  const RbpBlanket *blanket = rbp_result_blanket(run);
  const RbpMask *mask = rbp_run_mask(run);
  RbpOrigin origin =
      coordinates == RBP_COORDINATES_SOURCE ? mask->origin : rbp_origin_of_image(mask->width, mask->height);
  GPtrArray *fields = g_ptr_array_new_with_free_func(g_free);
  for (int i = 0; i < blanket->count; i++) {
    RbpSourceBox box = rbp_origin_box(&origin, blanket->rects[i]);
    const double values[BOX_FIELDS] = {box.x, box.y, box.width, box.height};
    for (int field = 0; field < BOX_FIELDS; field++)
      g_ptr_array_add(fields, rbp_format_coordinate(values[field]));
  }
  return fields;
}

char *rbp_result_to_csv(RbpRun *run, RbpCoordinates coordinates) {
  g_autoptr(GPtrArray) fields = fields_of(run, coordinates);
  gboolean has_lp = rbp_run_options(run)->full_lp;
  double lp_bound = round(rbp_measure_lp_bound(run) * 1e3) / 1e3;
  GString *text = g_string_new(has_lp ? "x,y,width,height,lp_bound\n" : "x,y,width,height\n");
  for (guint i = 0; i < fields->len; i += BOX_FIELDS) {
    char **row = (char **)fields->pdata + i;
    g_string_append_printf(text, "%s,%s,%s,%s", row[0], row[1], row[2], row[3]);
    if (has_lp)
      append_field(text, lp_bound, !isnan(lp_bound));
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}

char *rbp_result_headline(const RbpResult *result) {
  if (!result->blanket->obeys && result->status == RBP_STATUS_FEASIBLE) /* a heuristic has ended */
    return g_strdup(_("No blanket found"));
  if (!result->blanket->obeys)
    return g_strdup_printf(_("No blanket · %s"), rbp_status_label(result->status));
  return g_strdup_printf(_("Error %lld · %s"), result->blanket->error, rbp_status_label(result->status));
}

static void append_table(GString *text, const GPtrArray *fields) {
  int width = MIN_COLUMN_WIDTH;
  for (guint i = 0; i < fields->len; i++)
    width = MAX(width, (int)strlen(fields->pdata[i]));
  g_string_append_printf(text, "\n%*s %*s %*s %*s\n", width, "x", width, "y", width, "width", width,
                         "height");
  for (guint i = 0; i < fields->len; i++)
    g_string_append_printf(text, "%*s%c", width, (const char *)fields->pdata[i],
                           (i + 1) % BOX_FIELDS ? ' ' : '\n');
}

char *rbp_result_to_text(RbpRun *run, RbpCoordinates coordinates) {
  const RbpResult *result = rbp_run_result(run);
  const RbpBlanket *blanket = rbp_result_blanket(run);
  g_autofree char *headline = rbp_result_headline(result);
  g_autofree char *method = rbp_options_describe(rbp_run_options(run));
  GString *text = g_string_new(headline);
  if (blanket->obeys)
    g_string_append_printf(g_string_append_c(text, '\n'), _("%lld uncovered · %lld overflow"),
                           blanket->uncovered, blanket->overflow);
  if (result->lower_bound != RBP_NO_BOUND)
    g_string_append_printf(text, _(" · bound %lld"), result->lower_bound);
  if (rbp_run_options(run)->full_lp && rbp_measure_lp_is_solved(run))
    g_string_append_printf(text, _(" · LP bound %.2f"), rbp_measure_lp_bound(run));
  else if (rbp_run_options(run)->full_lp)
    g_string_append(text, _(" · LP not solved"));
  g_string_append_printf(text, "\n%s · K = %d · %.3f s\n", method, rbp_run_options(run)->k, result->seconds);
  g_autofree char *rules = rbp_rules_to_words(rbp_run_problem(run));
  if (*rules)
    g_string_append_printf(text, _("Rules: %s\n"), rules);
  g_autoptr(GPtrArray) fields = fields_of(run, coordinates);
  if (blanket->count > 0)
    append_table(text, fields);
  return g_string_free(text, FALSE);
}

char *rbp_result_to_trace(RbpRun *run) {
  g_autofree char *header = g_strjoinv(",", (char **)rbp_trace_names);
  GString *text = g_string_append_c(g_string_new(header), '\n');
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    g_string_append_printf(text, "%d", round);
    for (int column = 1; column < RBP_TRACE_COLUMNS; column++) {
      double value = rbp_trace_value(&frame, column);
      append_field(text, value, !isnan(value));
    }
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}
