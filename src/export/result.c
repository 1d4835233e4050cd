#include "export/result.h"

#include "explain/words.h"
#include "export/escape.h"
#include "io/saved/json-values.h"
#include "methods/registry.h"
#include "methods/result-fields.h"
#include "model/pixel-size.h"
#include "model/rule-list.h"
#include "model/step-grid.h"
#include "run/trace.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define BOX_FIELDS 4
#define MIN_COLUMN_WIDTH 6

JsonObject *rbp_rules_to_object(const RbpProblem *problem) {
  JsonObject *object = json_object_new();
  for (int i = 0; rbp_rule_list_name(i); i++) {
    g_autofree char *value = rbp_rule_list_value(problem, i);
    gint64 number = 0;
    if (g_strcmp0(value, "yes") == 0)
      json_object_set_boolean_member(object, rbp_rule_list_name(i), TRUE);
    else if (value && g_ascii_string_to_signed(value, 10, 0, G_MAXINT, &number, NULL))
      json_object_set_int_member(object, rbp_rule_list_name(i), number);
    else if (value)
      json_object_set_string_member(object, rbp_rule_list_name(i), value);
  }
  if (problem->pin_count > 0)
    json_object_set_array_member(object, "pins", rbp_rects_to_json(problem->pins, problem->pin_count));
  return object;
}

/* A number without a value is null, and such a text is left out. */
static void set_field(JsonObject *object, const RbpResultField *field, const RbpResult *result) {
  g_autofree char *text = field->text ? field->text(result) : NULL;
  double number = field->number ? field->number(result) : NAN, scale = pow(10, field->decimals);
  if (text)
    json_object_set_string_member(object, field->name, text);
  else if (!isnan(number) && field->decimals > 0)
    json_object_set_double_member(object, field->name, round(number * scale) / scale);
  else if (!isnan(number))
    json_object_set_int_member(object, field->name, (gint64)number);
  else if (field->number)
    json_object_set_null_member(object, field->name);
}

static JsonArray *exact_boxes_to_json(const RbpExactRects *exact) {
  static const char *const names[] = {"x", "y", "width", "height", "far_x", "far_y"};
  JsonArray *array = json_array_new();
  for (guint i = 0; i < exact->rects->len; i++) {
    RbpSourceBox box = rbp_exact_rects_box(exact, i);
    const double values[] = {box.x, box.y, box.width, box.height, box.far_x, box.far_y};
    JsonObject *object = json_object_new();
    for (gsize field = 0; field < G_N_ELEMENTS(names); field++)
      json_object_set_member(object, names[field], rbp_json_node_of(values[field]));
    json_array_add_object_element(array, object);
  }
  return array;
}

/* The grid of steps takes the place of the mask. */
static void set_exact(JsonObject *object, const RbpResult *result) {
  g_auto(RbpStepGrid) grid = rbp_step_grid_new(result->exact, &result->problem->mask->origin);
  JsonObject *source = rbp_origin_to_json(&grid.origin);
  json_object_remove_member(source, "pixel_size");
  json_object_set_int_member(object, "width", grid.width);
  json_object_set_int_member(object, "height", grid.height);
  json_object_set_int_member(object, "shape_pixels", grid.area);
  json_object_set_array_member(object, "rectangles",
                               rbp_rects_to_json(rbp_rects(grid.rects), (int)grid.rects->len));
  json_object_set_object_member(object, "source", source);
  json_object_set_array_member(object, "source_rectangles", exact_boxes_to_json(result->exact));
}

JsonObject *rbp_count_search_to_object(gboolean is_reached, int k_lower_bound, double lp_bound) {
  JsonObject *search = json_object_new();
  json_object_set_boolean_member(search, "reached", is_reached);
  json_object_set_int_member(search, "k_lower_bound", k_lower_bound);
  if (isnan(lp_bound))
    json_object_set_null_member(search, "lp_bound");
  else
    json_object_set_double_member(search, "lp_bound", round(lp_bound * 1e3) / 1e3);
  return search;
}

/* The bounds are on the count, so they stand apart from those on the error. */
static void set_count_search(JsonObject *object, const RbpResult *result) {
  json_object_set_object_member(
      object, "search",
      rbp_count_search_to_object(result->blanket->obeys, result->k_lower_bound, result->lp_bound));
}

JsonObject *rbp_result_to_object(const RbpResult *result, const char *warning) {
  const RbpBlanket *blanket = rbp_result_blanket(result);
  JsonObject *object = json_object_new(), *stats = json_object_new();
  json_object_set_string_member(object, "format", "rbp-result");
  json_object_set_int_member(object, "version", 1);
  for (const RbpResultField *field = rbp_result_fields; field->name; field++)
    set_field(field->json == RBP_JSON_STATS ? stats : object, field, result);
  json_object_set_array_member(object, "rectangles", rbp_rects_to_json(blanket->rects, blanket->count));
  json_object_set_object_member(object, "stats", stats);
  json_object_set_object_member(object, "source", rbp_origin_to_json(&result->problem->mask->origin));
  json_object_set_object_member(object, "rules", rbp_rules_to_object(result->problem));
  if (result->exact)
    set_exact(object, result);
  if (result->problem->rules.fewest)
    set_count_search(object, result);
  if (warning)
    json_object_set_string_member(object, "warning", warning);
  return object;
}

JsonObject *rbp_part_result_to_object(const RbpResult *result, const RbpPart *part) {
  const RbpBlanket *blanket = rbp_result_blanket(result);
  g_autofree RbpRect *rects = g_new(RbpRect, blanket->count + 1);
  for (int i = 0; i < blanket->count; i++)
    rects[i] = rbp_rect_moved(blanket->rects[i], part->left, part->top);
  JsonObject *object = rbp_result_to_object(result, part->warning);
  json_object_set_int_member(object, "width", part->width);
  json_object_set_int_member(object, "height", part->height);
  json_object_set_array_member(object, "rectangles", rbp_rects_to_json(rects, blanket->count));
  json_object_set_object_member(object, "source", rbp_origin_to_json(&part->origin));
  g_autofree char *colour = part->label.is_colour ? rbp_labels_format(&part->label, 1) : NULL;
  if (part->page > 0)
    json_object_set_int_member(object, "page", part->page);
  if (colour)
    json_object_set_string_member(object, "label", colour);
  else if (part->has_label)
    json_object_set_int_member(object, "label", (gint64)part->label.value);
  return object;
}

static void append_field(GString *text, double value, gboolean is_known) {
  g_string_append_c(text, ',');
  if (is_known)
    rbp_append_number(text, value, 6);
}

/* x, y, width and height of each rectangle in turn, as strings. */
static GPtrArray *fields_of(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part) {
  g_autoptr(GArray) boxes = rbp_result_boxes(result, coordinates, part);
  GPtrArray *fields = g_ptr_array_new_with_free_func(g_free);
  for (guint i = 0; i < boxes->len; i++) {
    RbpSourceBox box = g_array_index(boxes, RbpSourceBox, i);
    const double values[BOX_FIELDS] = {box.x, box.y, box.width, box.height};
    for (int field = 0; field < BOX_FIELDS; field++)
      g_ptr_array_add(fields, rbp_result_coordinate_format(result)(values[field]));
  }
  return fields;
}

char *rbp_result_to_csv(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part) {
  g_autoptr(GPtrArray) fields = fields_of(result, coordinates, part);
  gboolean has_lp = result->options.full_lp;
  double lp_bound = round(result->lp_bound * 1e3) / 1e3;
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

static char *count_headline(const RbpResult *result) {
  g_autofree char *count = rbp_result_describe_count(result);
  return rbp_result_is_proved(result) ? g_steal_pointer(&count)
                                      : g_strconcat(count, " · ", rbp_status_label(result->status), NULL);
}

char *rbp_result_headline(const RbpResult *result) {
  if (!result->blanket->obeys && result->status == RBP_STATUS_FEASIBLE) /* a heuristic has ended */
    return g_strdup(_("No blanket found"));
  if (!result->blanket->obeys)
    return g_strdup_printf(_("No blanket · %s"), rbp_status_label(result->status));
  if (result->problem->rules.fewest)
    return count_headline(result);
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

char *rbp_result_describe_grid(const RbpResult *result) {
  return result->exact ? g_strdup(_("No pixel grid: cut at the drawing’s own coordinates"))
                       : rbp_pixel_size_describe(&result->problem->mask->origin);
}

static void append_exact_units(GString *text, const RbpResult *result, RbpCoordinates coordinates) {
  g_auto(RbpStepGrid) grid = rbp_step_grid_new(result->exact, &result->problem->mask->origin);
  const char *units = rbp_units_symbol(grid.origin.units);
  units = units ? units : grid.origin.units == RBP_UNITS_PIXELS ? _("source pixels") : _("drawing units");
  if (coordinates == RBP_COORDINATES_MASK)
    g_string_append_printf(text, _("In steps of %g %s from the top left"), grid.origin.to_source.a, units);
  else
    g_string_append_printf(text, _("In %s; x and y are the least coordinates"), units);
  g_string_append_c(text, '\n');
}

char *rbp_result_to_text(const RbpResult *result, RbpCoordinates coordinates, const RbpPart *part) {
  const RbpBlanket *blanket = rbp_result_blanket(result);
  g_autofree char *headline = rbp_result_headline(result);
  g_autofree char *method = rbp_options_describe(&result->options);
  GString *text = g_string_new(headline);
  if (blanket->obeys)
    g_string_append_printf(g_string_append_c(text, '\n'), _("%lld uncovered · %lld overflow"),
                           blanket->uncovered, blanket->overflow);
  if (result->lower_bound != RBP_NO_BOUND && !result->problem->rules.fewest)
    g_string_append_printf(text, _(" · bound %lld"), result->lower_bound);
  if (result->options.full_lp && result->is_lp_solved)
    g_string_append_printf(text, _(" · LP bound %.2f"), result->lp_bound);
  else if (result->options.full_lp)
    g_string_append(text, _(" · LP not solved"));
  g_string_append_printf(text, "\n%s · K = %d · %.3f s\n", method, rbp_result_k(result), result->seconds);
  g_autofree char *rules = rbp_problem_to_words(result->problem);
  if (*rules)
    g_string_append_printf(text, _("Rules: %s\n"), rules);
  const RbpOrigin *origin = &result->problem->mask->origin;
  g_autofree char *grid = rbp_result_describe_grid(result);
  if (grid)
    g_string_append_printf(text, "%s\n", grid);
  if (result->exact && coordinates == RBP_COORDINATES_DEFAULT)
    coordinates = RBP_COORDINATES_SOURCE;
  if (result->exact)
    append_exact_units(text, result, coordinates);
  g_autoptr(GPtrArray) fields = fields_of(result, coordinates, part);
  if (fields->len > 0 && rbp_boxes_check(origin, coordinates, NULL))
    append_table(text, fields);
  return g_string_free(text, FALSE);
}

char *rbp_run_to_trace(RbpRun *run) {
  g_autofree char *header = g_strjoinv(",", (char **)rbp_trace_names);
  gboolean has_count = rbp_run_problem(run)->rules.fewest;
  GString *text = g_string_append(g_string_new(header), has_count ? ",best_count\n" : "\n");
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    g_string_append_printf(text, "%d", round);
    for (int column = 1; column < RBP_TRACE_COLUMNS; column++) {
      double value = rbp_trace_value(&frame, column);
      append_field(text, value, !isnan(value));
    }
    if (has_count)
      append_field(text, frame.best->count, frame.best->obeys);
    g_string_append_c(text, '\n');
  }
  return g_string_free(text, FALSE);
}
