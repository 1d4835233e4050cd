#include "io/saved/line-reader.h"

#include "io/saved/fields.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* The JSON parser recurses into brackets and spends a hundred bytes on each value, so both are capped. */
#define MAX_DEPTH 4
#define MAX_VALUES 1000000

/* No figure of a run comes near this, and sums and charts of such figures stay finite. */
#define LARGEST_REAL 1e15

RbpLineReader rbp_line_reader_begin(const char *text, gsize size) {
  return (RbpLineReader){.next = text, .end = text + size, .parser = json_parser_new_immutable()};
}

void rbp_line_reader_clear(RbpLineReader *lines) {
  g_clear_object(&lines->parser);
  g_clear_error(&lines->fault);
}

gboolean rbp_line_reader_require(RbpLineReader *lines, gboolean condition, const char *name) {
  lines->faulty_member = condition || lines->fault ? lines->faulty_member : name;
  if (!condition && !lines->fault)
    rbp_fail(&lines->fault, RBP_ERROR_INPUT,
             _("the saved run is damaged: line %d has no valid “%s”. Save it again"), lines->number, name);
  if (lines->fault)
    lines->object = NULL;
  return !lines->fault;
}

/* The closing quote, or NULL. */
static const char *end_of_string(const char *opening, const char *end) {
  for (const char *c = opening + 1; c < end && *c; c++) {
    if (*c == '"')
      return c;
    if (*c == '\\' && (++c == end || !*c || !strchr("\"\\/bfnrtu", *c)))
      return NULL;
  }
  return NULL;
}

/* Outside strings only JSON's own letters pass: the parser also takes comments and other quotes, which would
 * hide brackets from this count. */
static gboolean is_simple_object(const char *line, const char *end) {
  int depth = 0, values = 0;
  for (const char *c = line; c < end && *line == '{'; c++) {
    if (*c == '"')
      c = end_of_string(c, end);
    else if (!*c || (!g_ascii_isalnum(*c) && !strchr("{}[],:+-. \t", *c)))
      return FALSE;
    if (!c)
      return FALSE;
    depth += (*c == '[' || *c == '{') - (*c == ']' || *c == '}');
    values += *c == ',';
    if (depth == 0 || depth > MAX_DEPTH || values > MAX_VALUES)
      return depth == 0 && c + 1 == end;
  }
  return FALSE;
}

gboolean rbp_line_reader_next(RbpLineReader *lines) {
  lines->object = NULL;
  for (lines->number++; lines->next < lines->end && g_ascii_isspace(*lines->next); lines->next++)
    lines->number += *lines->next == '\n';
  if (lines->fault)
    return FALSE;
  const char *line = lines->next, *end = memchr(line, '\n', lines->end - line);
  gboolean is_last = !end;
  end = end ? end : lines->end;
  lines->next = end + !is_last;
  while (end > line && g_ascii_isspace(end[-1]))
    end--;
  if (is_simple_object(line, end) && json_parser_load_from_data(lines->parser, line, end - line, NULL))
    lines->object = json_node_get_object(json_parser_get_root(lines->parser));
  else if (is_last)
    rbp_fail(&lines->fault, RBP_ERROR_INPUT,
             _("the saved run is truncated at line %d. Save or copy it again"), lines->number);
  else
    rbp_fail(&lines->fault, RBP_ERROR_INPUT,
             _("the saved run is damaged: line %d is no JSON object. Save it again"), lines->number);
  return lines->object != NULL;
}

static JsonNode *member(const RbpLineReader *lines, const char *name) {
  return lines->object ? json_object_get_member(lines->object, name) : NULL;
}

gboolean rbp_line_reader_has(const RbpLineReader *lines, const char *name) {
  return member(lines, name) != NULL;
}

static double number_of(JsonNode *node) {
  GType type = node ? json_node_get_value_type(node) : G_TYPE_INVALID;
  return type == G_TYPE_INT64 || type == G_TYPE_DOUBLE ? json_node_get_double(node) : NAN;
}

int rbp_line_reader_integer(RbpLineReader *lines, const char *name, int low, int high) {
  return (int)rbp_line_reader_score(lines, name, low, high);
}

RbpScore rbp_line_reader_score(RbpLineReader *lines, const char *name, RbpScore low, RbpScore high) {
  double value = number_of(member(lines, name));
  gboolean is_valid = value >= (double)low && value <= (double)high && value == floor(value);
  return rbp_line_reader_require(lines, is_valid, name) ? (RbpScore)value : low;
}

double rbp_line_reader_real(RbpLineReader *lines, const char *name) {
  double value = number_of(member(lines, name));
  return rbp_line_reader_require(lines, fabs(value) <= LARGEST_REAL, name) ? value : 0;
}

const char *rbp_line_reader_string(RbpLineReader *lines, const char *name) {
  JsonNode *node = member(lines, name);
  const char *text =
      node && json_node_get_value_type(node) == G_TYPE_STRING ? json_node_get_string(node) : NULL;
  return rbp_line_reader_require(lines, text && g_utf8_validate(text, -1, NULL), name) && text ? text : "";
}

int rbp_line_reader_choice(RbpLineReader *lines, const char *name, const char *const *names) {
  const char *text = rbp_line_reader_string(lines, name);
  for (int i = 0; names[i]; i++)
    if (g_str_equal(text, names[i]))
      return i;
  rbp_line_reader_require(lines, FALSE, name);
  return 0;
}

GArray *rbp_line_reader_numbers(RbpLineReader *lines, const char *name, double low, double high) {
  GArray *numbers = g_array_new(FALSE, FALSE, sizeof(double));
  JsonNode *node = member(lines, name);
  if (!rbp_line_reader_require(lines, node && JSON_NODE_HOLDS_ARRAY(node), name))
    return numbers;
  JsonArray *array = json_node_get_array(node);
  for (guint i = 0; i < json_array_get_length(array); i++) {
    double value = number_of(json_array_get_element(array, i));
    if (!rbp_line_reader_require(lines, value >= low && value <= high, name))
      return g_array_set_size(numbers, 0);
    g_array_append_val(numbers, value);
  }
  return numbers;
}

GArray *rbp_line_reader_rects(RbpLineReader *lines, const char *name, const RbpMask *mask) {
  return rbp_line_reader_rects_within(lines, name, rbp_mask_frame(mask));
}

GArray *rbp_line_reader_rects_within(RbpLineReader *lines, const char *name, RbpRect frame) {
  g_autoptr(GArray) numbers = rbp_line_reader_numbers(lines, name, 0, MAX(frame.right, frame.bottom));
  GArray *rects = rbp_rects_new();
  rbp_line_reader_require(lines, numbers->len % RBP_SIDES == 0, name);
  for (guint i = 0; i + RBP_SIDES <= numbers->len; i += RBP_SIDES) {
    const double *edges = &g_array_index(numbers, double, i);
    RbpRect rect = {(int)edges[0], (int)edges[1], (int)edges[2], (int)edges[3]};
    if (!rbp_line_reader_require(lines, !rbp_rect_is_empty(rect) && rbp_rect_contains(frame, rect), name))
      return g_array_set_size(rects, 0);
    g_array_append_val(rects, rect);
  }
  return rects;
}

void rbp_line_reader_pixels(RbpLineReader *lines, const char *name, RbpMask *plane, int most) {
  gboolean is_valid = rbp_unpack(rbp_line_reader_string(lines, name), plane->pixels, rbp_mask_size(plane), 1);
  for (gsize i = 0; i < rbp_mask_size(plane); i++)
    is_valid &= plane->pixels[i] <= most;
  rbp_line_reader_require(lines, is_valid, name);
}
