#include "io/saved/saved-run.h"

#include "io/files/file.h"
#include "io/saved/exact-rects.h"
#include "io/saved/fields.h"
#include "io/saved/json-values.h"
#include "io/saved/stored-rules.h"
#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

/* A round spends nine values on each, and a line is read only up to a million. */
#define MAX_RECTANGLES 100000

static void append_line(GString *text, JsonObject *object) {
  g_autofree char *line = rbp_json_finish(object);
  g_string_append(text, line);
}

static void set_integers(JsonObject *object, const char *name, const int *values, gsize count) {
  JsonArray *array = json_array_sized_new(count);
  for (gsize i = 0; i < count; i++)
    json_array_add_int_element(array, values[i]);
  json_object_set_array_member(object, name, array);
}

static JsonObject *options_of(const RbpOptions *options) {
  JsonObject *object = json_object_new();
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (rbp_options_have(options, option)) {
      g_autofree char *value = rbp_option_format(option, options);
      json_object_set_string_member(object, option->name, value);
    }
  return object;
}

static int version_of(RbpRun *run) {
  const RbpResult *result = rbp_run_result(run);
  if (rbp_rules_need_later_format(&result->problem->rules))
    return 4;
  if (result->exact)
    return 3;
  return !rbp_problem_is_plain(result->problem) || rbp_result_is_tiling(result) || rbp_run_has_leaves(run)
             ? 2
             : 1;
}

static JsonObject *header_of(RbpRun *run, const char *name, guint nodes) {
  const RbpMask *mask = rbp_run_mask(run);
  const RbpResult *result = rbp_run_result(run);
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "format", RBP_RUN_FORMAT);
  int version = version_of(run);
  json_object_set_int_member(object, "version", version);
  json_object_set_string_member(object, "name", name);
  json_object_set_int_member(object, "width", mask->width);
  json_object_set_int_member(object, "height", mask->height);
  json_object_set_object_member(object, "source", rbp_origin_to_json(&mask->origin));
  json_object_set_string_member(object, "method", rbp_run_options(run)->method);
  json_object_set_object_member(object, "options", options_of(rbp_run_options(run)));
  json_object_set_string_member(object, "status", rbp_status_name(result->status));
  if (result->blanket->obeys)
    json_object_set_int_member(object, "error", result->blanket->error);
  else
    json_object_set_null_member(object, "error");
  json_object_set_int_member(object, "lower_bound", result->lower_bound);
  if (result->problem->rules.fewest)
    json_object_set_int_member(object, "k_lower_bound", result->k_lower_bound);
  json_object_set_double_member(object, "seconds", result->seconds);
  json_object_set_int_member(object, "solved_nodes", result->nodes);
  json_object_set_int_member(object, "columns", result->columns);
  json_object_set_string_member(object, "failure", result->failure ? result->failure : "");
  json_object_set_int_member(object, "nodes", nodes);
  json_object_set_int_member(object, "rounds", result->rounds);
  rbp_json_set_rects(object, "best", result->blanket->rects, result->blanket->count);
  rbp_json_set_packed(object, "mask", mask->pixels, rbp_mask_size(mask), 1);
  if (version > 1)
    json_object_set_object_member(object, "rules", rbp_stored_rules_to_json(rbp_run_problem(run)));
  if (result->exact)
    json_object_set_object_member(object, "exact", rbp_exact_rects_to_json(result->exact));
  return object;
}

static JsonObject *line_of_node(const RbpNode *node) {
  const RbpRect rects[] = {node->decision.first, node->decision.second};
  JsonObject *object = json_object_new();
  json_object_set_int_member(object, "parent", node->parent);
  json_object_set_string_member(object, "decision", rbp_decision_names[node->decision.kind]);
  rbp_json_set_rects(object, "on", rects, !rbp_rect_is_empty(rects[0]) + !rbp_rect_is_empty(rects[1]));
  json_object_set_string_member(object, "fate", rbp_node_status_names[node->status]);
  json_object_set_double_member(object, "bound", node->bound);
  json_object_set_int_member(object, "first_round", node->first_round);
  json_object_set_int_member(object, "last_round", node->last_round);
  return object;
}

static void add_picture(JsonObject *object, const RbpPicture *picture) {
  g_autoptr(GArray) rects = rbp_rects_new();
  JsonArray *weights = json_array_new();
  for (guint i = 0; i < picture->columns->len; i++) {
    RbpColumn column = g_array_index(picture->columns, RbpColumn, i);
    g_array_append_val(rects, column.rect);
    json_array_add_double_element(weights, column.weight);
  }
  rbp_json_set_rects(object, "rectangles", rbp_rects(rects), rects->len);
  json_object_set_array_member(object, "weights", weights);
  rbp_json_set_rects(object, "new", rbp_rects(picture->added), picture->added->len);
  const RbpPrices *prices = &picture->prices;
  if (prices->values) {
    set_integers(object, "xs", prices->xs, prices->width + 1);
    set_integers(object, "ys", prices->ys, prices->height + 1);
    rbp_json_set_packed(object, "prices", prices->values, (gsize)prices->width * prices->height,
                        sizeof(float));
  }
}

static JsonObject *line_of_round(RbpRun *run, int round) {
  RbpFrame frame = rbp_run_frame(run, round);
  JsonObject *object = json_object_new();
  json_object_set_string_member(object, "step", rbp_step_names[frame.step]);
  for (const RbpFrameField *field = rbp_frame_fields; field->name; field++)
    if (field->is_whole && G_STRUCT_MEMBER(int, &frame, field->offset) != 0)
      json_object_set_int_member(object, field->name, G_STRUCT_MEMBER(int, &frame, field->offset));
    else if (!field->is_whole && G_STRUCT_MEMBER(double, &frame, field->offset) != 0)
      json_object_set_double_member(object, field->name, G_STRUCT_MEMBER(double, &frame, field->offset));
  if (frame.lower_bound != 0)
    json_object_set_int_member(object, "lower_bound", frame.lower_bound);
  if (round == 1 || frame.best != rbp_run_frame(run, round - 1).best)
    rbp_json_set_rects(object, "best", frame.best->rects, frame.best->count);
  return object;
}

/* Keeps the picture of every @stride-th round. FALSE as soon as the text is too long. */
static gboolean append_rounds(GString *text, RbpRun *run, int stride) {
  int rounds = rbp_run_rounds(run);
  for (int round = 1, shown = 0; round <= rounds && text->len <= RBP_MAX_FILE_SIZE; round++) {
    JsonObject *object = line_of_round(run, round);
    g_autoptr(RbpPicture) picture = rbp_run_solver_picture(run, round, &shown);
    if (picture && shown == round && ((round - 1) % stride == 0 || round == rounds))
      add_picture(object, picture);
    append_line(text, object);
  }
  return text->len <= RBP_MAX_FILE_SIZE;
}

GBytes *rbp_saved_run_encode(RbpRun *run, const char *name, GError **error) {
  if (MAX(rbp_run_best(run)->count, rbp_result_k(rbp_run_result(run))) > MAX_RECTANGLES) {
    rbp_fail(error, RBP_ERROR_LIMIT, _("this format holds at most %d rectangles. Export them as CSV or JSON"),
             MAX_RECTANGLES);
    return NULL;
  }
  g_autoptr(GArray) nodes = rbp_run_nodes(run);
  g_autoptr(GString) text = g_string_new(NULL);
  append_line(text, header_of(run, name, nodes->len));
  for (guint i = 0; i < nodes->len; i++)
    append_line(text, line_of_node(&g_array_index(nodes, RbpNode, i)));
  gsize start = text->len;
  for (int stride = 1; stride < 4 * rbp_run_rounds(run); stride *= 4)
    if (append_rounds(g_string_truncate(text, start), run, stride))
      return g_string_free_to_bytes(g_steal_pointer(&text));
  rbp_fail(error, RBP_ERROR_LIMIT,
           _("the run has too many rounds for a file of 256 MiB. Export its rounds as CSV"));
  return NULL;
}
