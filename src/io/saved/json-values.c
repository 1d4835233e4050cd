#include "io/saved/json-values.h"

#include "model/pixel-size.h"

#include <math.h>
#include <string.h>

#define LARGEST_WHOLE 1e15
#define LARGEST_COORDINATE 1e150 /* beyond any drawing's, and its product with a mask's side is finite */
#define CRS_PREFIX "EPSG:"

/* By RbpMapState. */
static const char *const map_states[] = {"none",          "placed",     "damaged", "control-points",
                                         "contradictory", "degenerate", NULL};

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

JsonArray *rbp_affine_to_json(RbpAffine m) {
  const double numbers[] = {m.a, m.b, m.c, m.d, m.e, m.f};
  return rbp_json_array_of(numbers, G_N_ELEMENTS(numbers));
}

static void set_map(JsonObject *object, const RbpMap *map) {
  if (map->state > RBP_MAP_PLACED)
    json_object_set_string_member(object, "map_fault", map_states[map->state]);
  if (map->state != RBP_MAP_PLACED)
    return;
  g_autofree char *crs = map->epsg ? g_strdup_printf(CRS_PREFIX "%d", map->epsg) : NULL;
  json_object_set_array_member(object, "map_transform", rbp_affine_to_json(map->from_source));
  json_object_set_string_member(object, "crs", crs);
  json_object_set_string_member(object, "map_units", rbp_units_name(map->units));
}

static void set_pixel_size(JsonObject *source, const RbpOrigin *origin) {
  RbpPixelSize size;
  if (!rbp_pixel_size_find(origin, &size))
    return;
  JsonObject *object = json_object_new();
  json_object_set_member(object, "width", rbp_json_node_of(size.width));
  json_object_set_member(object, "height", rbp_json_node_of(size.height));
  json_object_set_string_member(object, "units", rbp_units_name(size.units));
  json_object_set_object_member(source, "pixel_size", object);
}

JsonObject *rbp_origin_to_json(const RbpOrigin *origin) {
  const double extents[] = {origin->min_x, origin->min_y, origin->max_x, origin->max_y};
  JsonObject *object = json_object_new();
  json_object_set_member(object, "width", rbp_json_node_of(origin->max_x - origin->min_x));
  json_object_set_member(object, "height", rbp_json_node_of(origin->max_y - origin->min_y));
  json_object_set_array_member(object, "extents", rbp_json_array_of(extents, G_N_ELEMENTS(extents)));
  json_object_set_string_member(object, "units", rbp_units_name(origin->units));
  json_object_set_array_member(object, "transform", rbp_affine_to_json(origin->to_source));
  set_map(object, &origin->map);
  set_pixel_size(object, origin);
  return object;
}

static void read_numbers(RbpLineReader *lines, const char *name, double *values, guint count) {
  g_autoptr(GArray) numbers = rbp_line_reader_numbers(lines, name, -LARGEST_COORDINATE, LARGEST_COORDINATE);
  if (rbp_line_reader_require(lines, numbers->len == count, name))
    memcpy(values, numbers->data, count * sizeof(double));
}

static RbpAffine read_any_affine(RbpLineReader *lines, const char *name) {
  double numbers[6] = {0};
  read_numbers(lines, name, numbers, G_N_ELEMENTS(numbers));
  return (RbpAffine){numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]};
}

RbpAffine rbp_affine_read(RbpLineReader *lines, const char *name) {
  RbpAffine m = read_any_affine(lines, name);
  rbp_line_reader_require(lines, rbp_affine_is_axial(m), name);
  return m;
}

static int read_units(RbpLineReader *lines, const char *name, int first, int last) {
  const char *text = rbp_line_reader_string(lines, name);
  for (int units = first; units <= last; units++)
    if (g_str_equal(text, rbp_units_name(units)))
      return units;
  rbp_line_reader_require(lines, FALSE, name);
  return first;
}

/* 0 if it is null or absent. */
static int read_epsg(RbpLineReader *lines) {
  JsonNode *node = lines->object ? json_object_get_member(lines->object, "crs") : NULL;
  if (!node || JSON_NODE_HOLDS_NULL(node))
    return 0;
  const char *text = rbp_line_reader_string(lines, "crs");
  guint64 code = 0;
  rbp_line_reader_require(
      lines,
      g_str_has_prefix(text, CRS_PREFIX) &&
          g_ascii_string_to_unsigned(text + strlen(CRS_PREFIX), 10, 1, G_MAXINT, &code, NULL),
      "crs");
  return (int)code;
}

static RbpMap read_map(RbpLineReader *lines) {
  if (rbp_line_reader_has(lines, "map_fault")) {
    int fault = rbp_line_reader_choice(lines, "map_fault", map_states + RBP_MAP_DAMAGED);
    return (RbpMap){.state = RBP_MAP_DAMAGED + fault};
  }
  if (!rbp_line_reader_has(lines, "map_transform"))
    return (RbpMap){.state = RBP_MAP_NONE};
  RbpMap map = rbp_map_of(read_any_affine(lines, "map_transform"));
  rbp_line_reader_require(lines, map.state == RBP_MAP_PLACED, "map_transform");
  map.epsg = read_epsg(lines);
  map.units = read_units(lines, "map_units", RBP_UNITS_NONE, RBP_UNITS_DEGREES);
  return map;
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
  int units = read_units(lines, "units", RBP_UNITS_PIXELS, RBP_UNITS_DEGREES - 1);
  *origin = (RbpOrigin){m, extents[0], extents[1], extents[2], extents[3], units, read_map(lines)};
  lines->object = lines->fault ? NULL : line;
}
