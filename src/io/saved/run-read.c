#include "io/saved/saved-run.h"

#include "io/files/plain-text.h"
#include "io/saved/exact-rects.h"
#include "io/saved/fields.h"
#include "io/saved/json-values.h"
#include "io/saved/stored-rules.h"
#include "methods/registry.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Checking a blanket costs a pass over the mask. A real run finds a few hundred blankets at the most. */
#define MAX_CHECKED_PIXELS ((gint64)1 << 36)

typedef struct {
  RbpLineReader *lines;
  RbpRun *run;
  gboolean has_rules; /* so that a price may be negative */
  int nodes, rounds;
  gsize price_bytes; /* unpacked so far */
  gint64 checked_pixels;
} Reader;

static RbpMask *read_mask(RbpLineReader *lines) {
  int width = rbp_line_reader_integer(lines, "width", 1, G_MAXINT),
      height = rbp_line_reader_integer(lines, "height", 1, G_MAXINT);
  if (lines->fault || !rbp_mask_check_size(width, height, &lines->fault))
    return NULL;
  RbpMask *mask = rbp_mask_new(width, height);
  rbp_line_reader_pixels(lines, "mask", mask, 1);
  rbp_origin_read(lines, &mask->origin);
  return mask;
}

/* A tiling's K is the number of its rectangles. */
static RbpOptions read_tiling_options(RbpLineReader *lines) {
  RbpOptions options = rbp_options_default(&rbp_tile_method);
  g_autoptr(GArray) edges = rbp_line_reader_numbers(lines, "best", 0, RBP_MAX_SIDE);
  options.k = (int)edges->len / RBP_SIDES;
  return options;
}

/* For rectangles inside the mask that are too many to compare in pairs. */
static gboolean are_disjoint(const RbpMask *mask, const RbpRect *rects, int count) {
  g_autoptr(RbpMask) covered = rbp_mask_new(mask->width, mask->height);
  for (int i = 0; i < count; i++) {
    if (rbp_mask_count(covered, rects[i]) > 0)
      return FALSE;
    rbp_mask_fill(covered, rects[i], TRUE);
  }
  return TRUE;
}

static RbpOptions read_options(RbpLineReader *lines) {
  const char *name = rbp_line_reader_string(lines, "method");
  if (g_str_equal(name, RBP_TILE_METHOD))
    return read_tiling_options(lines);
  const RbpMethod *method = rbp_method_find(name, NULL);
  RbpOptions options = rbp_options_default(method ? method : rbp_methods);
  rbp_line_reader_require(lines, method != NULL, "method");
  JsonObject *header = lines->object;
  JsonNode *node = header ? json_object_get_member(header, "options") : NULL;
  if (!rbp_line_reader_require(lines, node && JSON_NODE_HOLDS_OBJECT(node), "options"))
    return options;
  lines->object = json_node_get_object(node);
  rbp_line_reader_require(lines, rbp_line_reader_has(lines, "k"), "k");
  for (const RbpOption *option = rbp_option_table; option->name; option++)
    if (rbp_line_reader_has(lines, option->name))
      rbp_line_reader_require(
          lines, rbp_option_parse(option, &options, rbp_line_reader_string(lines, option->name), NULL),
          option->name);
  lines->object = lines->fault ? NULL : header;
  return options;
}

/* Its error is counted from the mask, never taken from the file. One that breaks a rule can only be the pins
 * that a run starts with. NULL after a fault. */
static RbpBlanket *read_blanket(Reader *reader) {
  const RbpProblem *problem = rbp_run_problem(reader->run);
  const RbpMask *mask = problem->mask;
  g_autoptr(GArray) rects = rbp_line_reader_rects(reader->lines, "best", mask);
  int count = (int)rects->len, k = rbp_run_options(reader->run)->k;
  reader->checked_pixels += (gint64)rbp_mask_size(mask);
  gboolean is_valid = reader->checked_pixels <= MAX_CHECKED_PIXELS && count <= MAX(k, problem->pin_count) &&
                      (count > RBP_MAX_K ? are_disjoint(mask, rbp_rects(rects), count)
                                         : rbp_blanket_is_valid(problem, rbp_rects(rects), count));
  if (!rbp_line_reader_require(reader->lines, is_valid, "best"))
    return NULL;
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), count);
  blanket->obeys &= count <= k;
  return rbp_line_reader_require(reader->lines, blanket->obeys || count == problem->pin_count, "best")
             ? g_steal_pointer(&blanket)
             : NULL;
}

static RbpResult read_result(RbpLineReader *lines, const RbpBlanket *best) {
  const char *statuses[RBP_STATUS_KINDS + 1] = {0};
  for (RbpStatus status = 0; status < RBP_STATUS_KINDS; status++)
    statuses[status] = rbp_status_name(status);
  RbpResult result = {0};
  RbpScore error = best->obeys ? best->error : -RBP_RULED_OUT;
  if (best->obeys)
    rbp_line_reader_score(lines, "error", error, error);
  result.status = rbp_line_reader_choice(lines, "status", statuses);
  result.lower_bound = rbp_line_reader_score(lines, "lower_bound", RBP_NO_BOUND, error);
  result.seconds = rbp_line_reader_real(lines, "seconds");
  result.nodes = rbp_line_reader_integer(lines, "solved_nodes", 0, G_MAXINT);
  result.columns = rbp_line_reader_integer(lines, "columns", 0, G_MAXINT);
  gboolean is_optimal = result.status == RBP_STATUS_OPTIMAL;
  rbp_line_reader_require(lines,
                          best->obeys ? result.status != RBP_STATUS_INFEASIBLE &&
                                            is_optimal == (result.lower_bound == error)
                                      : !is_optimal,
                          "status");
  return result;
}

/* Under "fewest". It is past @k just if it is proved that there is no blanket, and the only bound on the
 * error is 0. */
static void read_k_lower_bound(RbpLineReader *lines, RbpResult *result, const RbpBlanket *best, int k) {
  result->k_lower_bound =
      rbp_line_reader_integer(lines, "k_lower_bound", 0, best->obeys ? best->count : k + 1);
  rbp_line_reader_require(lines, (result->k_lower_bound > k) == (result->status == RBP_STATUS_INFEASIBLE),
                          "k_lower_bound");
  rbp_line_reader_require(lines, result->lower_bound <= 0, "lower_bound");
}

static void read_node(Reader *reader, int index) {
  RbpLineReader *lines = reader->lines;
  g_autoptr(GArray) rects = rbp_line_reader_rects(lines, "on", rbp_run_mask(reader->run));
  RbpNode node = {.parent = rbp_line_reader_integer(lines, "parent", index > 0 ? 0 : -1, index - 1)};
  node.decision.kind = rbp_line_reader_choice(lines, "decision", rbp_decision_names);
  node.status = rbp_line_reader_choice(lines, "fate", rbp_node_status_names);
  node.bound = rbp_line_reader_real(lines, "bound");
  node.first_round = rbp_line_reader_integer(lines, "first_round", 0, reader->rounds);
  node.last_round = rbp_line_reader_integer(lines, "last_round", node.first_round, reader->rounds);
  static const guint least[] = {0, 2, 2, 1, 1, 1, 1, 1, 1},
                     most[] = {0, 2, 2, 1, 1, 2, 2, 1, 1}; /* rectangles, by kind */
  gboolean is_root = node.decision.kind == RBP_DECISION_NONE;
  if (!rbp_line_reader_require(lines,
                               least[node.decision.kind] <= rects->len &&
                                   rects->len <= most[node.decision.kind] && is_root == (index == 0),
                               "decision"))
    return;
  node.decision.first = rects->len > 0 ? rbp_rects(rects)[0] : (RbpRect){0};
  node.decision.second = rects->len > 1 ? rbp_rects(rects)[1] : (RbpRect){0};
  rbp_run_set_node(reader->run, index, node);
}

static GArray *read_edges(RbpLineReader *lines, const char *name, int length) {
  g_autoptr(GArray) numbers = rbp_line_reader_numbers(lines, name, 0, length);
  GArray *edges = g_array_new(FALSE, FALSE, sizeof(int));
  rbp_line_reader_require(lines, numbers->len >= 2, name);
  for (guint i = 0; i < numbers->len; i++) {
    int edge = (int)g_array_index(numbers, double, i);
    rbp_line_reader_require(lines, i == 0 || edge > g_array_index(edges, int, i - 1), name);
    g_array_append_val(edges, edge);
  }
  return edges;
}

static void read_prices(Reader *reader, RbpPicture *picture) {
  RbpLineReader *lines = reader->lines;
  const RbpMask *mask = rbp_run_mask(reader->run);
  g_autoptr(GArray) xs = read_edges(lines, "xs", mask->width);
  g_autoptr(GArray) ys = read_edges(lines, "ys", mask->height);
  if (lines->fault)
    return;
  gsize count = (gsize)(xs->len - 1) * (ys->len - 1);
  reader->price_bytes += count * sizeof(float);
  float *values = reader->price_bytes <= RBP_FRAME_BUDGET
                      ? rbp_prices_init(&picture->prices, (int)xs->len - 1, (int)ys->len - 1,
                                        (int *)(void *)xs->data, (int *)(void *)ys->data)
                      : NULL;
  gboolean is_valid =
      values && rbp_unpack(rbp_line_reader_string(lines, "prices"), values, count, sizeof(float));
  for (gsize i = 0; is_valid && i < count; i++)
    is_valid = isfinite(values[i]) && (values[i] >= 0 || reader->has_rules);
  rbp_line_reader_require(lines, is_valid, "prices");
}

static RbpPicture *read_picture(Reader *reader) {
  RbpLineReader *lines = reader->lines;
  g_autoptr(GArray) rects = rbp_line_reader_rects(lines, "rectangles", rbp_run_mask(reader->run));
  g_autoptr(GArray) added = rbp_line_reader_rects(lines, "new", rbp_run_mask(reader->run));
  g_autoptr(GArray) weights = rbp_line_reader_numbers(lines, "weights", 0, 1);
  if (!rbp_line_reader_require(lines, weights->len == rects->len, "weights"))
    return NULL;
  RbpPicture *picture = rbp_picture_new();
  for (guint i = 0; i < rects->len; i++)
    rbp_picture_add_column(picture, rbp_rects(rects)[i], g_array_index(weights, double, i));
  g_array_append_vals(picture->added, added->data, added->len);
  if (rbp_line_reader_has(lines, "prices"))
    read_prices(reader, picture);
  return picture;
}

static void read_round(Reader *reader) {
  RbpLineReader *lines = reader->lines;
  RbpFrame frame = {.step = rbp_line_reader_choice(lines, "step", rbp_step_names)};
  for (const RbpFrameField *field = rbp_frame_fields; field->name; field++)
    if (rbp_line_reader_has(lines, field->name) && field->is_whole)
      G_STRUCT_MEMBER(int, &frame, field->offset) =
          rbp_line_reader_integer(lines, field->name, RBP_NO_BOUND, G_MAXINT);
    else if (rbp_line_reader_has(lines, field->name))
      G_STRUCT_MEMBER(double, &frame, field->offset) = rbp_line_reader_real(lines, field->name);
  if (rbp_line_reader_has(lines, "lower_bound"))
    frame.lower_bound = rbp_line_reader_score(lines, "lower_bound", RBP_NO_BOUND, -RBP_RULED_OUT);
  rbp_line_reader_require(lines, frame.node >= 0 && frame.node < MAX(reader->nodes, 1), "node");
  g_autoptr(RbpBlanket) best = rbp_line_reader_has(lines, "best") ? read_blanket(reader) : NULL;
  if (best)
    rbp_run_set_best(reader->run, best);
  rbp_run_add_frame(reader->run, frame,
                    rbp_line_reader_has(lines, "rectangles") ? read_picture(reader) : NULL);
}

static void read_body(Reader *reader, int version) {
  RbpLineReader *lines = reader->lines;
  g_autoptr(RbpBlanket) best = read_blanket(reader);
  if (!best)
    return;
  RbpResult result = read_result(lines, best);
  if (rbp_run_problem(reader->run)->rules.fewest)
    read_k_lower_bound(lines, &result, best, rbp_run_options(reader->run)->k);
  g_autofree char *failure = g_strdup(rbp_line_reader_string(lines, "failure"));
  result.failure = *failure ? failure : NULL;
  gboolean is_exact = version >= 3 && g_str_equal(rbp_run_options(reader->run)->method, RBP_TILE_METHOD);
  g_autoptr(RbpExactRects) exact =
      is_exact ? rbp_exact_rects_read(lines, &rbp_run_mask(reader->run)->origin) : NULL;
  result.exact = exact;
  reader->nodes = rbp_line_reader_integer(lines, "nodes", 0, G_MAXINT);
  reader->rounds = rbp_line_reader_integer(lines, "rounds", 1, G_MAXINT);
  for (int i = 0; i < reader->nodes && rbp_line_reader_next(lines); i++)
    read_node(reader, i);
  for (int i = 0; i < reader->rounds && rbp_line_reader_next(lines); i++)
    read_round(reader);
  if (!lines->fault) {
    rbp_run_set_best(reader->run, best);
    rbp_run_finish(reader->run, result);
  }
}

static RbpRun *read_run(RbpLineReader *lines, char **name) {
  rbp_line_reader_next(lines);
  rbp_line_reader_require(lines, g_str_equal(rbp_line_reader_string(lines, "format"), RBP_RUN_FORMAT),
                          "format");
  int version = rbp_line_reader_integer(lines, "version", 1, G_MAXINT);
  if (version > RBP_RUN_VERSION) {
    rbp_fail(&lines->fault, RBP_ERROR_INPUT,
             _("the run was saved in format version %d, and this program reads up to %d. Update the program"),
             version, RBP_RUN_VERSION);
    return NULL;
  }
  *name = g_strdup(rbp_line_reader_string(lines, "name"));
  RbpOptions options = read_options(lines);
  g_autoptr(RbpMask) mask = read_mask(lines);
  if (lines->fault)
    return NULL;
  g_autoptr(RbpProblem) problem =
      version > 1 ? rbp_stored_rules_read(lines, mask) : rbp_problem_new(RBP_PLAIN(mask));
  if (!problem)
    return NULL;
  /* Twice the budget, so that whatever fitted when the run was made is kept whole. */
  Reader reader = {.lines = lines,
                   .run = rbp_run_new(problem, &options, 2 * RBP_FRAME_BUDGET),
                   .has_rules = !rbp_problem_is_plain(problem)};
  read_body(&reader, version);
  return reader.run;
}

RbpRun *rbp_saved_run_decode(GBytes *contents, char **name, GError **error) {
  g_autofree char *text = rbp_plain_text(g_bytes_get_data(contents, NULL), g_bytes_get_size(contents), error);
  if (!text)
    return NULL;
  g_auto(RbpLineReader) lines = rbp_line_reader_begin(text, strlen(text));
  g_autofree char *read_name = NULL;
  g_autoptr(RbpRun) run = read_run(&lines, &read_name);
  if (lines.fault) {
    g_propagate_error(error, g_steal_pointer(&lines.fault));
    return NULL;
  }
  *name = g_steal_pointer(&read_name);
  return g_steal_pointer(&run);
}
