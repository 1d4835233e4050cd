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

static gboolean fail_shape(GError **error) {
  return rbp_fail_damaged("LabelMe", _("a region is malformed"), error);
}

/* A shape of the type "mask" holds a PNG, which lies at its first point. */
static gboolean paint_bitmap(RbpRegions *regions, const char *base64, RbpXY at, GError **error) {
  gsize size = 0;
  g_autofree guint8 *data = base64 ? g_base64_decode(base64, &size) : NULL;
  RbpSource png = {data, size, &(RbpReadOptions){0}, regions->source->warnings, NULL, NULL};
  if (!rbp_png_decoder.matches(&png))
    return fail_shape(error);
  g_autoptr(RbpRaster) bitmap = rbp_png_decoder.decode(&png, error);
  if (!bitmap)
    return FALSE;
  int left = (int)at.x, top = (int)at.y;
  for (int y = 0; y < bitmap->height; y++)
    for (int x = 0, end = 0; x < bitmap->width; x = ++end) {
      while (end < bitmap->width && rbp_raster_value(bitmap, (gsize)y * bitmap->width + end) > 0)
        end++;
      if (end > x &&
          !rbp_regions_add_pixels(regions, (RbpRect){left + x, top + y, left + end, top + y + 1}, error))
        return FALSE;
    }
  regions->painted += (double)rbp_raster_size(bitmap); /* decoding it takes time too */
  return rbp_regions_add_pixels(regions, (RbpRect){0}, error);
}

static gboolean paint_points(RbpRegions *regions, const char *type, const RbpXY *points, guint count,
                             GError **error) {
  if (g_str_equal(type, "line") || g_str_equal(type, "linestrip"))
    return rbp_regions_add_line(regions, points, count, LINE_WIDTH, error);
  if (g_str_equal(type, "polygon") || g_str_equal(type, "rotation") ||
      g_str_equal(type, "oriented_rectangle") || (g_str_equal(type, "rectangle") && count == 4))
    return rbp_regions_add_polygon(regions, points, count, error);
  if (g_str_equal(type, "rectangle"))
    return count == 2 ? rbp_regions_add_box(regions, points[0], points[1], error) : fail_shape(error);
  if (g_str_equal(type, "circle"))
    return count == 2
               ? rbp_regions_add_circle(regions, points[0], rbp_xy_distance(points[0], points[1]), error)
               : fail_shape(error);
  if (g_str_equal(type, "point"))
    return rbp_regions_add_circle(regions, points[0], POINT_RADIUS, error);
  g_autofree char *excerpt = rbp_excerpt(type, strlen(type));
  rbp_source_warn(regions->source, _("a shape of the type “%s” is not read"), excerpt);
  return TRUE;
}

static gboolean paint_shape(RbpRegions *regions, JsonNode *shape, GError **error) {
  JsonNode *list = rbp_json_member(shape, "points");
  const char *type = rbp_json_string(rbp_json_member(shape, "shape_type"));
  guint count = rbp_json_length(list);
  if (count == 0)
    return rbp_json_array(list) || fail_shape(error);
  g_autofree RbpXY *points = g_new0(RbpXY, count);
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
