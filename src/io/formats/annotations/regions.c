#include "io/formats/annotations/regions.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define MAX_SIDE 32767 /* Cairo's */
#define MAX_PAINTED 2e9
#define MAX_LAYERS 2000    /* that are listed */
#define MAX_COORDINATE 1e6 /* larger ones would overflow Cairo's numbers */
#define DEFAULT_THRESHOLD 0.5

gboolean rbp_regions_coordinate(JsonNode *list, guint index, const char *format, double *value,
                                GError **error) {
  *value = rbp_json_number(rbp_json_element(list, index));
  if (fabs(*value) <= MAX_COORDINATE)
    return TRUE;
  return rbp_fail_damaged(format,
                          index < rbp_json_length(list) ? _("a coordinate is NaN, too large or not a number")
                                                        : _("a region is malformed"),
                          error);
}

gboolean rbp_regions_begin(RbpRegions *regions, const RbpSource *source, double width, double height,
                           GError **error) {
  regions->source = source;
  regions->labels = g_array_new(FALSE, FALSE, sizeof(double));
  g_array_append_vals(regions->labels, &(double){NAN}, 1);
  if (isnan(width) || isnan(height))
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("it does not give the image’s width and height. Add them, or save the mask as PNG"));
  regions->raster = rbp_raster_new(source->options, (gint64)CLAMP(width, 0, G_MAXINT),
                                   (gint64)CLAMP(height, 0, G_MAXINT), RBP_RASTER_REGIONS, 255, error);
  if (!regions->raster)
    return FALSE;
  if (MAX(width, height) > MAX_SIDE)
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("the limit for annotations is %d pixels a side. Crop them first"), MAX_SIDE);
  regions->surface =
      cairo_image_surface_create(CAIRO_FORMAT_ARGB32, regions->raster->width, regions->raster->height);
  regions->polygons = rbp_polygons_new(regions->raster->width, regions->raster->height);
  regions->cr = cairo_create(regions->surface);
  cairo_set_antialias(regions->cr, CAIRO_ANTIALIAS_NONE);
  cairo_set_fill_rule(regions->cr, CAIRO_FILL_RULE_EVEN_ODD);
  cairo_set_line_cap(regions->cr, CAIRO_LINE_CAP_ROUND);
  return cairo_status(regions->cr) == CAIRO_STATUS_SUCCESS ||
         rbp_fail(error, RBP_ERROR_LIMIT,
                  _("there is not enough memory for this image. Scale it down first"));
}

static gboolean has_label(const RbpReadOptions *options, double label) {
  g_autoptr(GArray) labels = options->labels ? rbp_labels_parse(options->labels, NULL) : NULL;
  for (guint i = 0; labels && i < labels->len; i++)
    if (g_array_index(labels, RbpLabel, i).value == label)
      return TRUE;
  return labels == NULL;
}

static double threshold_of(const RbpReadOptions *options) {
  return options->has_threshold ? options->threshold : DEFAULT_THRESHOLD;
}

gboolean rbp_regions_select(RbpRegions *regions, JsonNode *region, double label, const char *name) {
  GPtrArray *layers = regions->source->layers;
  if (name && layers->len < MAX_LAYERS && !g_ptr_array_find_with_equal_func(layers, name, g_str_equal, NULL))
    g_ptr_array_add(layers, g_utf8_make_valid(name, -1));
  regions->label = label;
  regions->colour = label < 0 ? 0 : regions->labels->len;
  g_array_append_val(regions->labels, label);
  cairo_set_source_rgb(regions->cr, (regions->colour >> 16) / 255.0, (regions->colour >> 8 & 0xFF) / 255.0,
                       (regions->colour & 0xFF) / 255.0);
  const RbpReadOptions *options = regions->source->options;
  regions->is_beneath = label >= 0 && !has_label(options, label);
  cairo_set_operator(regions->cr, regions->is_beneath ? CAIRO_OPERATOR_DEST_OVER
                                  : label < 0         ? CAIRO_OPERATOR_CLEAR
                                                      : CAIRO_OPERATOR_OVER);
  if (label >= 0 && options->layers && !(name && g_strv_contains((const char *const *)options->layers, name)))
    return FALSE;
  double score = rbp_json_number(rbp_json_member(region, "score"));
  gboolean is_unsure = score <= threshold_of(options);
  regions->raster->has_scores |= !isnan(score);
  regions->unsure += is_unsure && !regions->is_beneath;
  return !is_unsure && !(regions->is_beneath && options->scaling != RBP_SCALING_HALF);
}

static gboolean count_painted(RbpRegions *regions, double width, double height, GError **error) {
  regions->painted += fmin(width, regions->raster->width) * fmin(height, regions->raster->height);
  return regions->painted <= MAX_PAINTED ||
         rbp_fail(
             error, RBP_ERROR_LIMIT,
             _("its regions cover more than 2,000 million pixels in all, which is the limit. Save fewer"));
}

/* Fills the path, or strokes it if @line_width is above 0. */
static gboolean paint_path(RbpRegions *regions, double line_width, GError **error) {
  double left = 0, top = 0, right = 0, bottom = 0;
  cairo_path_extents(regions->cr, &left, &top, &right, &bottom);
  if (!count_painted(regions, right - left, bottom - top, error))
    return FALSE;
  regions->has_outlines = TRUE;
  cairo_surface_mark_dirty(regions->surface); /* or Cairo ignores the pixels that were set directly */
  cairo_set_line_width(regions->cr, line_width);
  (line_width > 0 ? cairo_stroke : cairo_fill)(regions->cr);
  cairo_surface_flush(regions->surface);
  return cairo_status(regions->cr) == CAIRO_STATUS_SUCCESS ||
         rbp_fail_damaged("JSON", cairo_status_to_string(cairo_status(regions->cr)), error);
}

static void trace(const RbpRegions *regions, const RbpXY *points, guint count) {
  for (guint i = 0; i < count; i++)
    cairo_line_to(regions->cr, points[i].x, points[i].y);
}

static void keep_polygon(const RbpRegions *regions, const RbpXY *points, guint count) {
  if (!regions->is_beneath)
    rbp_polygons_add(regions->polygons, points, count, regions->label);
}

static void keep_box(const RbpRegions *regions, RbpXY a, RbpXY b) {
  keep_polygon(regions, (RbpXY[]){a, {b.x, a.y}, b, {a.x, b.y}}, 4);
}

gboolean rbp_regions_add_polygon(RbpRegions *regions, const RbpXY *points, guint count, GError **error) {
  keep_polygon(regions, points, count);
  trace(regions, points, count);
  return paint_path(regions, 0, error);
}

gboolean rbp_regions_add_box(RbpRegions *regions, RbpXY corner, RbpXY opposite, GError **error) {
  keep_box(regions, corner, opposite);
  cairo_rectangle(regions->cr, corner.x, corner.y, opposite.x - corner.x, opposite.y - corner.y);
  return paint_path(regions, 0, error);
}

gboolean rbp_regions_add_circle(RbpRegions *regions, RbpXY centre, double radius, GError **error) {
  if (!regions->is_beneath)
    rbp_polygons_add_circle(regions->polygons, centre, radius, regions->label);
  cairo_arc(regions->cr, centre.x, centre.y, radius, 0, 2 * G_PI);
  return paint_path(regions, 0, error);
}

gboolean rbp_regions_add_line(RbpRegions *regions, const RbpXY *points, guint count, double width,
                              GError **error) {
  if (!regions->is_beneath && count > 1)
    rbp_polygons_add_line(regions->polygons, points, count, width / 2, regions->label);
  trace(regions, points, count);
  return paint_path(regions, width, error);
}

/* Its rows have no padding. */
static guint32 *pixels_of(const RbpRegions *regions) {
  return (void *)cairo_image_surface_get_data(regions->surface);
}

gboolean rbp_regions_add_pixels(RbpRegions *regions, RbpRect pixels, GError **error) {
  RbpRect box = rbp_rect_intersect(pixels, (RbpRect){0, 0, regions->raster->width, regions->raster->height});
  guint32 colour = regions->colour ? regions->colour | 0xFF000000U : 0;
  for (int y = box.top; y < box.bottom; y++) {
    guint32 *row = pixels_of(regions) + (gsize)y * regions->raster->width;
    for (int x = box.left; x < box.right; x++)
      row[x] = !regions->is_beneath || row[x] == 0 ? colour : row[x];
  }
  keep_box(regions, (RbpXY){pixels.left, pixels.top}, (RbpXY){pixels.right, pixels.bottom});
  return count_painted(regions, rbp_rect_width(pixels), rbp_rect_height(pixels), error);
}

/* Corrects the painted pixels by the exact outlines, and gives those to the raster. */
static gboolean use_outlines(RbpRegions *regions, GError **error) {
  const RbpReadOptions *options = regions->source->options;
  if (options->scaling == RBP_SCALING_HALF)
    rbp_polygons_open_gaps(regions->polygons, regions->raster);
  else if (!rbp_polygons_rasterise(regions->polygons, options->scaling, options->with_labels,
                                   regions->raster))
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("its outlines are too intricate to be followed exactly. Choose fewer regions, or save "
                      "the mask as PNG"));
  regions->raster->geometry = rbp_polygons_geometry(g_steal_pointer(&regions->polygons));
  return TRUE;
}

RbpRaster *rbp_regions_finish(RbpRegions *regions, GError **error) {
  const RbpSource *source = regions->source;
  char **layers = source->options->layers;
  for (char **layer = layers; layer && *layer; layer++)
    if (!g_ptr_array_find_with_equal_func(source->layers, *layer, g_str_equal, NULL)) {
      g_autofree char *name = g_utf8_make_valid(*layer, -1);
      rbp_fail(error, RBP_ERROR_INPUT, _("no region is called “%s”. “rbp info” lists the names"), name);
      return NULL;
    }
  const guint32 *pixels = pixels_of(regions);
  for (gsize i = 0; i < rbp_raster_size(regions->raster); i++)
    rbp_raster_set(regions->raster, i, g_array_index(regions->labels, double, pixels[i] & 0xFFFFFF));
  if (regions->has_outlines && !use_outlines(regions, error))
    return NULL;
  if (regions->unsure > 0)
    rbp_source_warn(
        source, _("detections with a score of at most %g are left out: %d. Set that limit with --threshold"),
        threshold_of(source->options), regions->unsure);
  g_autofree char *names = layers ? g_strjoinv(", ", layers) : NULL;
  regions->raster->meaning =
      names ? g_strdup_printf(_("the regions called %s"), names) : g_strdup(_("every annotated region"));
  return g_steal_pointer(&regions->raster);
}

void rbp_regions_clear(RbpRegions *regions) {
  g_clear_pointer(&regions->labels, g_array_unref);
  g_clear_pointer(&regions->polygons, rbp_polygons_free);
  g_clear_pointer(&regions->cr, cairo_destroy);
  g_clear_pointer(&regions->surface, cairo_surface_destroy);
  g_clear_pointer(&regions->raster, rbp_raster_free);
}
