#include "io/saved/json-values.h"

#include <math.h>
#include <string.h>

#define LARGEST_WHOLE 1e15
#define LARGEST_COORDINATE 1e150 /* beyond any drawing's, and its product with a mask's side is finite */

JsonNode *rbp_json_node_of(double value) {
  if (value == floor(value) && fabs(value) < LARGEST_WHOLE)
    return json_node_init_int(json_node_alloc(), (gint64)value);
  /* JSON-GLib 1.6 adds ".0" to digits that have no point, even after an exponent: "1e-08.0". */
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_ascii_dtostr(digits, sizeof digits, value);
  gboolean is_bare_power = strchr(digits, 'e') && !strchr(digits, '.');
  return json_node_init_double(json_node_alloc(), is_bare_power ? nextafter(value, 0) : value);
}

JsonArray *rbp_json_array_of(const double *values, gsize count) {
  JsonArray *array = json_array_sized_new(count);
  for (gsize i = 0; i < count; i++)
    json_array_add_element(array, rbp_json_node_of(values[i]));
  return array;
}

JsonArray *rbp_rects_to_json(const RbpRect *rects, int count) {
  JsonArray *array = json_array_new();
  for (int i = 0; i < count; i++) {
    JsonObject *object = json_object_new();
    json_object_set_int_member(object, "x", rects[i].left);
    json_object_set_int_member(object, "y", rects[i].top);
    json_object_set_int_member(object, "width", rbp_rect_width(rects[i]));
    json_object_set_int_member(object, "height", rbp_rect_height(rects[i]));
    json_array_add_object_element(array, object);
  }
  return array;
}

char *rbp_json_finish(JsonObject *object) {
  g_autoptr(JsonNode) node = json_node_new(JSON_NODE_OBJECT);
  json_node_take_object(node, object);
  g_autofree char *json = json_to_string(node, FALSE);
  return g_strconcat(json, "\n", NULL);
}

JsonObject *rbp_origin_to_json(const RbpOrigin *origin) {
  RbpAffine m = origin->to_source;
  const double extents[] = {origin->min_x, origin->min_y, origin->max_x, origin->max_y};
  const double transform[] = {m.a, m.b, m.c, m.d, m.e, m.f};
  JsonObject *object = json_object_new();
  json_object_set_member(object, "width", rbp_json_node_of(origin->max_x - origin->min_x));
  json_object_set_member(object, "height", rbp_json_node_of(origin->max_y - origin->min_y));
  json_object_set_array_member(object, "extents", rbp_json_array_of(extents, G_N_ELEMENTS(extents)));
  json_object_set_string_member(object, "units", rbp_units_name(origin->units));
  json_object_set_array_member(object, "transform", rbp_json_array_of(transform, G_N_ELEMENTS(transform)));
  return object;
}

static void read_numbers(RbpLineReader *lines, const char *name, double *values, guint count) {
  g_autoptr(GArray) numbers = rbp_line_reader_numbers(lines, name, -LARGEST_COORDINATE, LARGEST_COORDINATE);
  if (rbp_line_reader_require(lines, numbers->len == count, name))
    memcpy(values, numbers->data, count * sizeof(double));
}

RbpAffine rbp_affine_read(RbpLineReader *lines, const char *name) {
  double numbers[6] = {0};
  read_numbers(lines, name, numbers, G_N_ELEMENTS(numbers));
  RbpAffine m = {numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]};
  rbp_line_reader_require(lines, rbp_affine_is_axial(m), name);
  return m;
}

void rbp_origin_read(RbpLineReader *lines, RbpOrigin *origin) {
  JsonObject *line = lines->object;
  JsonNode *node = line ? json_object_get_member(line, "source") : NULL;
  if (!node || !rbp_line_reader_require(lines, JSON_NODE_HOLDS_OBJECT(node), "source"))
    return;
  lines->object = json_node_get_object(node);
  double extents[4] = {0};
  read_numbers(lines, "extents", extents, G_N_ELEMENTS(extents));
  RbpAffine m = rbp_affine_read(lines, "transform");
  rbp_line_reader_require(lines, extents[0] <= extents[2] && extents[1] <= extents[3], "extents");
  int units = RBP_UNITS_PIXELS + rbp_line_reader_choice(lines, "units", rbp_unit_names);
  *origin = (RbpOrigin){m, extents[0], extents[1], extents[2], extents[3], units};
  lines->object = lines->fault ? NULL : line;
}
