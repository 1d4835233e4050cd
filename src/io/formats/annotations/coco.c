#include "io/formats/annotations/coco.h"

#include "io/formats/annotations/regions.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>

#define MAX_RUN_BITS 40

static gboolean fail_segmentation(GError **error) {
  return rbp_fail_damaged("COCO", _("a region is malformed"), error);
}

/* Each run is written in groups of five bits, the lowest first, as characters from '0' on. A sixth bit says
 * that more follow, and the last group's highest bit is the sign. From the fourth run on, the number is the
 * difference from the run two before. */
static gboolean unpack_runs(const char *text, GArray *runs) {
  while (*text) {
    gint64 run = 0;
    int bits = 0, group = 0x20;
    for (; group & 0x20; bits += 5) {
      group = *text++ - '0';
      if (group < 0 || group > 0x3F || bits > MAX_RUN_BITS)
        return FALSE;
      run += (gint64)(group & 0x1F) << bits;
    }
    run -= group & 0x10 ? (gint64)1 << bits : 0;
    run += runs->len > 2 ? g_array_index(runs, gint64, runs->len - 2) : 0;
    if (run < 0 || run > G_MAXINT)
      return FALSE;
    g_array_append_val(runs, run);
  }
  return TRUE;
}

static gboolean list_runs(JsonNode *counts, GArray *runs) {
  for (guint i = 0; i < rbp_json_length(counts); i++) {
    double run = rbp_json_finite(rbp_json_element(counts, i));
    if (!(run >= 0 && run <= G_MAXINT && run == round(run)))
      return FALSE;
    g_array_append_vals(runs, &(gint64){(gint64)run}, 1);
  }
  return rbp_json_array(counts) != NULL;
}

/* The pixels from @start to before @end, counted down the columns. */
static gboolean paint_run(RbpRegions *regions, gint64 start, gint64 end, GError **error) {
  gint64 height = regions->raster->height;
  for (gint64 x = start / height; start < end; start = ++x * height)
    if (!rbp_regions_add_pixels(
            regions, (RbpRect){(int)x, (int)(start % height), (int)x + 1, (int)MIN(end - x * height, height)},
            error))
      return FALSE;
  return TRUE;
}

/* Runs of background and of shape alternate, down the columns. */
static gboolean paint_runs(RbpRegions *regions, JsonNode *encoding, GError **error) {
  JsonNode *counts = rbp_json_member(encoding, "counts"), *size = rbp_json_member(encoding, "size");
  g_autoptr(GArray) runs = g_array_new(FALSE, FALSE, sizeof(gint64));
  gint64 width = regions->raster->width, height = regions->raster->height, at = 0;
  if (!(rbp_json_string(counts) ? unpack_runs(rbp_json_string(counts), runs) : list_runs(counts, runs)))
    return fail_segmentation(error);
  if (rbp_json_number(rbp_json_element(size, 0)) != (double)height ||
      rbp_json_number(rbp_json_element(size, 1)) != (double)width)
    return rbp_fail_damaged("COCO", _("a region’s size is not its image’s"), error);
  for (guint i = 0; i < runs->len && at <= width * height; i++) {
    gint64 end = at + g_array_index(runs, gint64, i);
    if (i % 2 && !paint_run(regions, at, MIN(end, width * height), error))
      return FALSE;
    at = end;
  }
  return at == width * height ||
         rbp_fail_damaged("COCO", _("a region’s runs do not add up to its size"), error);
}

static gboolean paint_polygon(RbpRegions *regions, JsonNode *polygon, GError **error) {
  guint count = (rbp_json_length(polygon) + 1) / 2;
  g_autofree RbpXY *points = g_new0(RbpXY, count);
  for (guint i = 0; i < count; i++)
    if (!rbp_regions_coordinate(polygon, 2 * i, "COCO", &points[i].x, error) ||
        !rbp_regions_coordinate(polygon, 2 * i + 1, "COCO", &points[i].y, error))
      return FALSE;
  return rbp_json_array(polygon) ? rbp_regions_add_polygon(regions, points, count, error)
                                 : fail_segmentation(error);
}

static gboolean paint_box(RbpRegions *regions, JsonNode *box, GError **error) {
  double numbers[4] = {0};
  for (guint i = 0; i < G_N_ELEMENTS(numbers); i++)
    if (!rbp_regions_coordinate(box, i, "COCO", &numbers[i], error))
      return FALSE;
  if (!regions->raster->doubt)
    regions->raster->doubt = g_strdup(_("some annotations have no outline, so their boxes are taken"));
  return rbp_regions_add_box(regions, (RbpXY){numbers[0], numbers[1]},
                             (RbpXY){numbers[0] + numbers[2], numbers[1] + numbers[3]}, error);
}

static JsonNode *segmentation_of(JsonNode *annotation) {
  return rbp_json_member(annotation, "counts") ? annotation : rbp_json_member(annotation, "segmentation");
}

/* A polygon of no, one or two points holds no pixel. Tools write such a one for an object that has only a
 * box. */
static gboolean is_empty_polygon(JsonNode *polygon) {
  guint count = rbp_json_length(polygon);
  return rbp_json_array(polygon) && count <= 4 && count % 2 == 0 &&
         !rbp_json_array(rbp_json_element(polygon, 0));
}

static gboolean has_outline(JsonNode *annotation) {
  JsonNode *segmentation = segmentation_of(annotation), *counts = rbp_json_member(segmentation, "counts");
  if (counts)
    return rbp_json_string(counts) ? *rbp_json_string(counts) != '\0' : rbp_json_length(counts) > 0;
  if (!rbp_json_array(rbp_json_element(segmentation, 0)))
    return rbp_json_array(segmentation) && !is_empty_polygon(segmentation);
  for (guint i = 0; i < rbp_json_length(segmentation); i++)
    if (!is_empty_polygon(rbp_json_element(segmentation, i)))
      return TRUE;
  return FALSE;
}

static gboolean has_region(JsonNode *annotation) {
  return has_outline(annotation) || rbp_json_length(rbp_json_member(annotation, "bbox")) > 0;
}

static gboolean paint_annotation(RbpRegions *regions, JsonNode *annotation, GError **error) {
  JsonNode *segmentation = segmentation_of(annotation);
  if (!has_outline(annotation))
    return paint_box(regions, rbp_json_member(annotation, "bbox"), error);
  if (rbp_json_member(segmentation, "counts"))
    return paint_runs(regions, segmentation, error);
  if (!rbp_json_array(rbp_json_element(segmentation, 0))) /* one polygon, without the list around it */
    return paint_polygon(regions, segmentation, error);
  for (guint i = 0; i < rbp_json_length(segmentation); i++)
    if (!paint_polygon(regions, rbp_json_element(segmentation, i), error))
      return FALSE;
  return TRUE;
}

/* An id may be a number or a string. The caller frees the result, which is "" for none. */
static char *id_of(JsonNode *object, const char *name) {
  JsonNode *id = rbp_json_member(object, name);
  if (rbp_json_string(id) || isnan(rbp_json_finite(id)))
    return g_strdup(rbp_json_string(id) ? rbp_json_string(id) : "");
  return g_strdup_printf("%" G_GINT64_FORMAT, json_node_get_value_type(id) == G_TYPE_INT64
                                                  ? json_node_get_int(id)
                                                  : (gint64)fmod(rbp_json_finite(id), 0x1p62));
}

/* The ids of the images, in the order of the file. Without a list of images, they are those that the
 * annotations name. */
static GPtrArray *list_pages(JsonNode *images, const GPtrArray *annotations) {
  GPtrArray *ids = g_ptr_array_new_with_free_func(g_free);
  g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < rbp_json_length(images); i++)
    g_ptr_array_add(ids, id_of(rbp_json_element(images, i), "id"));
  for (guint i = 0; rbp_json_length(images) == 0 && i < annotations->len; i++)
    if (g_hash_table_add(seen, id_of(annotations->pdata[i], "image_id")))
      g_ptr_array_add(ids, id_of(annotations->pdata[i], "image_id"));
  return ids;
}

static void keep_those_of(GPtrArray *annotations, const char *image, gboolean is_only_image) {
  guint kept = 0;
  for (guint i = 0; i < annotations->len; i++) {
    g_autofree char *id = id_of(annotations->pdata[i], "image_id");
    if (g_str_equal(id, image) || (is_only_image && !*id))
      annotations->pdata[kept++] = annotations->pdata[i];
  }
  g_ptr_array_set_size(annotations, (int)kept);
}

/* The size is the image's, or else that of a run-length encoding. */
static gboolean begin(RbpRegions *regions, const RbpSource *source, JsonNode *image,
                      const GPtrArray *annotations, GError **error) {
  double width = rbp_json_number(rbp_json_member(image, "width")),
         height = rbp_json_number(rbp_json_member(image, "height"));
  for (guint i = 0; i < annotations->len && isnan(width + height); i++) {
    JsonNode *size = rbp_json_member(segmentation_of(annotations->pdata[i]), "size");
    height = rbp_json_number(rbp_json_element(size, 0));
    width = rbp_json_number(rbp_json_element(size, 1));
  }
  return rbp_regions_begin(regions, source, width, height, error);
}

/* Fails for the kinds of COCO file that have annotations, but no regions in them. */
static gboolean check_kind(const GPtrArray *annotations, GError **error) {
  for (guint i = 0; i < annotations->len; i++)
    if (has_region(annotations->pdata[i]))
      return TRUE;
  JsonNode *first = annotations->len > 0 ? annotations->pdata[0] : NULL;
  if (rbp_json_member(first, "segments_info"))
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("this is a COCO panoptic file, whose regions are in separate PNG files. Open one of "
                      "those, and choose colours with --label"));
  return !rbp_json_member(first, "caption") ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("these are COCO captions, which have no regions. Open the data set’s file of instances"));
}

/* The labels of the categories whose ids are words or negative: they count on from the greatest other id. */
static GHashTable *number_categories(const GPtrArray *annotations) {
  GHashTable *labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr(GPtrArray) unnumbered = g_ptr_array_new();
  double last = 0;
  for (guint i = 0; i < annotations->len; i++) {
    JsonNode *id = rbp_json_member(annotations->pdata[i], "category_id");
    double number = rbp_json_number(id);
    if (number < 0 || (isnan(number) && rbp_json_string(id)))
      g_ptr_array_add(unnumbered, annotations->pdata[i]);
    else
      last = fmax(last, isnan(number) ? 1 : number);
  }
  for (guint i = 0; i < unnumbered->len; i++) {
    g_autofree char *id = id_of(unnumbered->pdata[i], "category_id");
    if (!g_hash_table_contains(labels, id)) {
      last++;
      g_hash_table_insert(labels, g_steal_pointer(&id), g_memdup2(&last, sizeof last));
    }
  }
  return labels;
}

/* @names and @labels are by a category's id. An annotation without a category has the label 1. */
static gboolean paint_annotations(RbpRegions *regions, const GPtrArray *annotations, GHashTable *names,
                                  GHashTable *labels, GError **error) {
  int without_region = 0;
  for (guint i = 0; i < annotations->len; i++) {
    JsonNode *annotation = annotations->pdata[i];
    g_autofree char *category = id_of(annotation, "category_id");
    const double *given = g_hash_table_lookup(labels, category);
    double label = given ? *given : rbp_json_number(rbp_json_member(annotation, "category_id"));
    if (!rbp_regions_select(regions, annotation, isnan(label) ? 1 : label,
                            g_hash_table_lookup(names, category)))
      continue;
    if (!has_region(annotation))
      without_region++;
    else if (!paint_annotation(regions, annotation, error))
      return FALSE;
  }
  if (without_region > 0)
    rbp_source_warn(regions->source, _("annotations with neither an outline nor a box are left out: %d"),
                    without_region);
  return TRUE;
}

RbpRaster *rbp_coco_read(const RbpSource *source, JsonNode *root, GError **error) {
  JsonNode *list = rbp_json_member(root, "annotations") ? rbp_json_member(root, "annotations") : root;
  JsonNode *images = rbp_json_member(root, "images"), *categories = rbp_json_member(root, "categories");
  g_autoptr(GPtrArray) annotations = g_ptr_array_new();
  g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < (rbp_json_array(list) ? rbp_json_length(list) : 1); i++)
    g_ptr_array_add(annotations, rbp_json_array(list) ? rbp_json_element(list, i) : list);
  for (guint i = 0; i < rbp_json_length(categories); i++) {
    JsonNode *category = rbp_json_element(categories, i);
    g_hash_table_insert(names, id_of(category, "id"),
                        (gpointer)rbp_json_string(rbp_json_member(category, "name")));
  }
  if (!check_kind(annotations, error))
    return NULL;
  g_autoptr(GHashTable) labels = number_categories(annotations);
  g_autoptr(GPtrArray) pages = list_pages(images, annotations);
  int page = rbp_source_choose_page(source, (int)MAX(pages->len, 1), error);
  if (page < 0)
    return NULL;
  keep_those_of(annotations, pages->len > 0 ? pages->pdata[page] : "", pages->len == 1);
  g_auto(RbpRegions) regions = {0};
  if (!begin(&regions, source, images ? rbp_json_element(images, page) : rbp_json_member(root, "image"),
             annotations, error) ||
      !paint_annotations(&regions, annotations, names, labels, error))
    return NULL;
  return rbp_regions_finish(&regions, error);
}
