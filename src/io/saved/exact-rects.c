#include "io/saved/exact-rects.h"

#include "io/saved/fields.h"
#include "tiling/filler.h"

#include <math.h>

#define MAX_COORDINATES 1000000
#define LARGEST_COORDINATE 1e150

JsonObject *rbp_exact_rects_to_json(const RbpExactRects *exact) {
  JsonObject *object = json_object_new();
  json_object_set_int_member(object, "x_count", exact->xs->len);
  json_object_set_int_member(object, "y_count", exact->ys->len);
  rbp_json_set_packed(object, "xs", exact->xs->data, exact->xs->len, sizeof(double));
  rbp_json_set_packed(object, "ys", exact->ys->data, exact->ys->len, sizeof(double));
  rbp_json_set_rects(object, "rectangles", rbp_rects(exact->rects), exact->rects->len);
  return object;
}

/* They must run in the direction of @step. */
static GArray *read_coordinates(RbpLineReader *lines, const char *name, const char *count_name, double step) {
  int count = rbp_line_reader_integer(lines, count_name, 2, MAX_COORDINATES);
  GArray *array = g_array_set_size(g_array_new(FALSE, TRUE, sizeof(double)), MAX(count, 2));
  double *values = &g_array_index(array, double, 0);
  gboolean ok = rbp_unpack(rbp_line_reader_string(lines, name), values, array->len, sizeof(double));
  for (guint i = 0; ok && i < array->len; i++)
    ok = fabs(values[i]) < LARGEST_COORDINATE && (i == 0 || (values[i] - values[i - 1]) * step > 0);
  rbp_line_reader_require(lines, ok, name);
  return array;
}

static guint64 total_area(const GArray *rects) {
  guint64 area = 0;
  for (guint i = 0; i < rects->len; i++)
    area += (guint64)rbp_rect_width(rbp_rects(rects)[i]) * rbp_rect_height(rbp_rects(rects)[i]);
  return area;
}

static gboolean are_disjoint(const GArray *rects, int width) {
  g_autoptr(GArray) covered = rbp_rects_new();
  RbpFiller *filler = rbp_filler_new(width);
  rbp_filler_add_rects(filler, rbp_rects(rects), rects->len, 1);
  rbp_filler_fill(filler, RBP_FILL_POSITIVE, covered);
  rbp_filler_free(filler);
  return total_area(covered) == total_area(rects);
}

RbpExactRects *rbp_exact_rects_read(RbpLineReader *lines, const RbpOrigin *origin) {
  JsonObject *line = lines->object;
  JsonNode *node = line ? json_object_get_member(line, "exact") : NULL;
  if (!rbp_line_reader_require(lines, node && JSON_NODE_HOLDS_OBJECT(node), "exact"))
    return NULL;
  lines->object = json_node_get_object(node);
  g_autoptr(GArray) xs = read_coordinates(lines, "xs", "x_count", 1);
  g_autoptr(GArray) ys = read_coordinates(lines, "ys", "y_count", origin->units == RBP_UNITS_PIXELS ? 1 : -1);
  g_autoptr(GArray) rects =
      rbp_line_reader_rects_within(lines, "rectangles", (RbpRect){0, 0, (int)xs->len - 1, (int)ys->len - 1});
  rbp_line_reader_require(lines, rects->len > 0 && are_disjoint(rects, (int)xs->len), "rectangles");
  lines->object = lines->fault ? NULL : line;
  return lines->fault ? NULL : rbp_exact_rects_new(xs, ys, g_steal_pointer(&rects));
}
