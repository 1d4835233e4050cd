#include "io/formats/annotations/labelme.h"

#include "io/files/plain-text.h"
#include "io/formats/annotations/regions.h"
#include "io/formats/images/png.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* As LabelMe draws them in its own masks. */
#define LINE_WIDTH 10
#define POINT_RADIUS 5

extern const RbpDecoder rbp_jpeg_decoder;

typedef struct {
  double x, y;
} Point;

static gboolean fail_shape(GError **error) {
  return rbp_fail_damaged("LabelMe", _("a region is malformed"), error);
}

/* A shape of the type "mask" holds a PNG, which lies at its first point. */
static gboolean paint_bitmap(RbpRegions *regions, const char *base64, Point at, GError **error) {
  gsize size = 0;
  g_autofree guint8 *data = base64 ? g_base64_decode(base64, &size) : NULL;
  RbpSource png = {data, size, &(RbpReadOptions){0}, regions->source->warnings, NULL, NULL};
  if (!rbp_png_decoder.matches(&png))
    return fail_shape(error);
  g_autoptr(RbpRaster) bitmap = rbp_png_decoder.decode(&png, error);
  if (!bitmap)
    return FALSE;
  for (gsize i = 0; i < rbp_raster_size(bitmap); i++)
    if (rbp_raster_value(bitmap, i) > 0)
      rbp_regions_set_pixel(regions, (gint64)at.x + (gint64)(i % bitmap->width),
                            (gint64)at.y + (gint64)(i / bitmap->width));
  regions->painted += (double)rbp_raster_size(bitmap);
  return rbp_regions_paint(regions, 0, error);
}

static gboolean paint_points(RbpRegions *regions, const char *type, const Point *points, guint count,
                             GError **error) {
  gboolean is_line = g_str_equal(type, "line") || g_str_equal(type, "linestrip");
  if (is_line || g_str_equal(type, "polygon") || g_str_equal(type, "rotation") ||
      g_str_equal(type, "oriented_rectangle") || (g_str_equal(type, "rectangle") && count == 4)) {
    for (guint i = 0; i < count; i++)
      cairo_line_to(regions->cr, points[i].x, points[i].y);
  } else if (g_str_equal(type, "rectangle") || g_str_equal(type, "circle")) {
    if (count != 2)
      return fail_shape(error);
    double across = points[1].x - points[0].x, down = points[1].y - points[0].y;
    if (g_str_equal(type, "circle"))
      cairo_arc(regions->cr, points[0].x, points[0].y, hypot(across, down), 0, 2 * G_PI);
    else
      cairo_rectangle(regions->cr, points[0].x, points[0].y, across, down);
  } else if (g_str_equal(type, "point")) {
    cairo_arc(regions->cr, points[0].x, points[0].y, POINT_RADIUS, 0, 2 * G_PI);
  } else {
    g_autofree char *excerpt = rbp_excerpt(type, strlen(type));
    rbp_source_warn(regions->source, _("a shape of the type “%s” is not read"), excerpt);
  }
  return rbp_regions_paint(regions, is_line ? LINE_WIDTH : 0, error);
}

static gboolean paint_shape(RbpRegions *regions, JsonNode *shape, GError **error) {
  JsonNode *list = rbp_json_member(shape, "points");
  const char *type = rbp_json_string(rbp_json_member(shape, "shape_type"));
  guint count = rbp_json_length(list);
  if (count == 0)
    return rbp_json_array(list) || fail_shape(error);
  g_autofree Point *points = g_new0(Point, count);
  for (guint i = 0; i < count; i++) {
    JsonNode *point = rbp_json_element(list, i);
    if (!rbp_regions_coordinate(point, 0, "LabelMe", &points[i].x, error) ||
        !rbp_regions_coordinate(point, 1, "LabelMe", &points[i].y, error))
      return FALSE;
  }
  if (g_strcmp0(type, "mask") == 0)
    return paint_bitmap(regions, rbp_json_string(rbp_json_member(shape, "mask")), points[0], error);
  return paint_points(regions, type ? type : "polygon", points, count, error);
}

/* Early versions of LabelMe state no size. It is then that of the PNG or JPEG that the file holds. */
static gboolean begin(RbpRegions *regions, const RbpSource *source, JsonNode *root, GError **error) {
  double width = rbp_json_number(rbp_json_member(root, "imageWidth")),
         height = rbp_json_number(rbp_json_member(root, "imageHeight"));
  const char *base64 = isnan(width + height) ? rbp_json_string(rbp_json_member(root, "imageData")) : NULL;
  gsize size = 0;
  g_autofree guint8 *data = base64 ? g_base64_decode(base64, &size) : NULL;
  RbpSource image = {
      data, size,     &(RbpReadOptions){.max_size = source->options->max_size}, source->warnings,
      NULL, &(int){0}};
  const RbpDecoder *decoder = rbp_png_decoder.matches(&image) ? &rbp_png_decoder : &rbp_jpeg_decoder;
  if (decoder->matches(&image)) {
    g_autoptr(RbpRaster) picture = decoder->decode(&image, error);
    if (!picture)
      return FALSE;
    width = picture->orientation > 4 ? picture->height : picture->width;
    height = picture->orientation > 4 ? picture->width : picture->height;
  }
  return rbp_regions_begin(regions, source, width, height, error);
}

RbpRaster *rbp_labelme_read(const RbpSource *source, JsonNode *root, GError **error) {
  JsonNode *shapes = rbp_json_member(root, "shapes");
  g_autoptr(GHashTable) labels = g_hash_table_new(g_str_hash, g_str_equal);
  g_auto(RbpRegions) regions = {0};
  if (!begin(&regions, source, root, error))
    return NULL;
  for (guint i = 0; i < rbp_json_length(shapes); i++) {
    const char *name = rbp_json_string(rbp_json_member(rbp_json_element(shapes, i), "label"));
    name = name ? name : "";
    gboolean erases = g_str_equal(name, "_background_") || g_str_equal(name, "__ignore__");
    if (!erases && !g_hash_table_contains(labels, name))
      g_hash_table_insert(labels, (gpointer)name, GUINT_TO_POINTER(g_hash_table_size(labels) + 1));
    if (rbp_regions_select(&regions, rbp_json_element(shapes, i),
                           erases ? -1 : GPOINTER_TO_INT(g_hash_table_lookup(labels, name)),
                           erases || !*name ? NULL : name) &&
        !paint_shape(&regions, rbp_json_element(shapes, i), error))
      return NULL;
  }
  return rbp_regions_finish(&regions, error);
}
