#include "io/mask/label-image.h"

#include "io/raster/orientation.h"
#include "io/shape/samples.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_LABELS 100000
#define EDGE_WIDTH 2 /* in samples: how far a label may reach into the smoothed edge around it */

/* Neighbouring pixels of one row. */
typedef struct {
  guint32 start, length;
} Run;

typedef struct {
  gint64 key; /* the label's value */
  RbpLabel label;
  RbpRect box;
  GArray *runs;
} Region;

struct RbpLabelImage {
  GPtrArray *regions;
  RbpPixelBuffer source; /* its pixels are the scratch */
  guint8 *scratch;       /* all 0, except while one label is cut out */
  guint8 *edges; /* of a drawing under "any": 1 for the samples that may hold some of a neighbour's label */
  int orientation;
  RbpRegrid scale;
  RbpScaling scaling;
};

static void region_free(gpointer data) {
  g_array_unref(((Region *)data)->runs);
  g_free(data);
}

void rbp_label_image_free(RbpLabelImage *self) {
  g_ptr_array_unref(self->regions);
  g_free(self->scratch);
  g_free(self->edges);
  g_free(self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpLabelImage, rbp_label_image_free)

static int compare_regions(gconstpointer a, gconstpointer b) {
  gint64 first = (*(Region *const *)a)->key, second = (*(Region *const *)b)->key;
  return (first > second) - (first < second);
}

static gboolean add_run(RbpLabelImage *self, GHashTable *by_key, RbpLabel label, RbpRect row,
                        GError **error) {
  if (label.value != round(label.value) || !(fabs(label.value) < 0x1p53))
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("it has values such as %g, and labels are whole numbers. Leave out --each label"),
                    label.value);
  Region *region = g_hash_table_lookup(by_key, &(gint64){(gint64)label.value});
  if (!region && self->regions->len == MAX_LABELS)
    return rbp_fail(error, RBP_ERROR_LIMIT, _("it has more than the limit of %d labels. Crop it first"),
                    MAX_LABELS);
  if (!region) {
    region = g_new(Region, 1);
    *region = (Region){(gint64)label.value, label, row, g_array_new(FALSE, FALSE, sizeof(Run))};
    g_ptr_array_add(self->regions, region);
    g_hash_table_add(by_key, region); /* a region begins with its key */
  }
  region->box = rbp_rect_hull(region->box, row);
  g_array_append_val(region->runs, ((Run){row.top * self->source.width + row.left, rbp_rect_width(row)}));
  return TRUE;
}

/* Whether the shape was cut out at a threshold that the user did not give. Labels on the other side of it
 * would be lost. */
static gboolean is_cut_by_tone(const RbpSurvey *survey, const RbpShapeReport *report,
                               const RbpReadOptions *options) {
  return options->shape == RBP_SHAPE_AUTO && !options->has_threshold &&
         (g_str_equal(report->rule, "tones") || g_str_equal(report->rule, "probabilities")) &&
         !survey->is_binary;
}

/* The value of most of the border, if there is one; by Boyer and Moore's majority vote. */
static double border_value(const RbpRaster *raster) {
  double value = 0;
  int lead = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i = rbp_raster_next_on_border(raster, i)) {
    double here = rbp_shape_label_at(raster, i).value;
    value = lead == 0 ? here : value;
    lead += here == value ? 1 : -1;
  }
  return value;
}

static void describe_background(RbpShapeReport *report, const RbpRaster *raster, double background) {
  g_autofree char *name =
      rbp_labels_format(&(RbpLabel){rbp_shape_label_at(raster, 0).is_colour, background}, 1);
  g_free(report->description);
  report->description = g_strdup_printf(_("every label but the border’s, %s. This is a guess: the values "
                                          "look like shades, and not like labels"),
                                        name);
  report->is_guess = TRUE;
}

/* Whether the sample lies in a block of 2 × 2 with one label, unlike one on a smoothed edge. */
static gboolean is_plain(const RbpRaster *raster, int x, int y) {
  double label = rbp_shape_label_at(raster, (gsize)y * raster->width + x).value;
  for (int top = MAX(y - 1, 0); top <= MIN(y, raster->height - 2); top++)
    for (int left = MAX(x - 1, 0); left <= MIN(x, raster->width - 2); left++) {
      int same = 0;
      while (same < 4 &&
             rbp_shape_label_at(raster, (gsize)(top + same / 2) * raster->width + left + same % 2).value ==
                 label)
        same++;
      if (same == 4)
        return TRUE;
    }
  return FALSE;
}

/* Of a drawing under "all" or "any", only the samples that are surely of one label are kept in @taken. */
static void leave_out_edges(RbpLabelImage *self, const RbpRaster *raster, const RbpShapeReport *report,
                            guint8 *taken) {
  g_autoptr(RbpSamples) samples = rbp_samples_new(raster, taken, report);
  g_autofree guint8 *strict = rbp_samples_choose(samples, self->scaling);
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    taken[i] = taken[i] && strict[i] && is_plain(raster, (int)(i % raster->width), (int)(i / raster->width));
    strict[i] &= !taken[i];
  }
  self->edges = self->scaling == RBP_SCALING_ANY ? g_steal_pointer(&strict) : NULL;
}

static gboolean add_taken(RbpLabelImage *self, GHashTable *by_key, const RbpRaster *raster,
                          const guint8 *taken, GError **error) {
  for (int y = 0; y < raster->height; y++)
    for (int x = 0, end = 1; x < raster->width; x = end++) {
      gsize row = (gsize)y * raster->width;
      RbpLabel label = rbp_shape_label_at(raster, row + x);
      if (isnan(label.value) || !taken[row + x])
        continue;
      while (end < raster->width && taken[row + end] &&
             rbp_shape_label_at(raster, row + end).value == label.value)
        end++;
      if (!add_run(self, by_key, label, (RbpRect){x, y, end, y + 1}, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean add_values(RbpLabelImage *self, GHashTable *by_key, const RbpSurvey *survey,
                           const guint8 *pixels, RbpShapeReport *report, const RbpReadOptions *options,
                           GError **error) {
  const RbpRaster *raster = survey->raster;
  g_autofree guint8 *taken = g_memdup2(pixels, rbp_raster_size(raster));
  if (is_cut_by_tone(survey, report, options)) {
    double background = border_value(raster);
    for (gsize i = 0; i < rbp_raster_size(raster); i++)
      taken[i] = rbp_shape_label_at(raster, i).value != background;
    describe_background(report, raster, background);
  }
  if (raster->samples > 1)
    leave_out_edges(self, raster, report, taken);
  return add_taken(self, by_key, raster, taken, error);
}

static gboolean add_label_runs(RbpLabelImage *self, GHashTable *by_key, const GArray *runs, GError **error) {
  for (guint i = 0; i < runs->len; i++) {
    RbpLabelRun run = g_array_index(runs, RbpLabelRun, i);
    if (!add_run(self, by_key, (RbpLabel){FALSE, run.label}, (RbpRect){run.left, run.y, run.right, run.y + 1},
                 error))
      return FALSE;
  }
  return TRUE;
}

RbpLabelImage *rbp_label_image_new(const RbpSurvey *survey, const guint8 *pixels, RbpShapeReport *report,
                                   const RbpReadOptions *options, GError **error) {
  const RbpRaster *raster = survey->raster;
  g_autoptr(RbpLabelImage) self = g_new(RbpLabelImage, 1);
  guint8 *scratch = g_malloc0(rbp_raster_size(raster));
  *self = (RbpLabelImage){g_ptr_array_new_with_free_func(region_free),
                          {raster->width, raster->height, raster->origin, scratch},
                          scratch,
                          .orientation = raster->orientation,
                          rbp_raster_regrid(raster, options),
                          options->scaling};
  g_autoptr(GHashTable) by_key = g_hash_table_new(g_int64_hash, g_int64_equal);
  if (!(raster->label_runs ? add_label_runs(self, by_key, raster->label_runs, error)
                           : add_values(self, by_key, survey, pixels, report, options, error)))
    return NULL;
  g_ptr_array_sort(self->regions, compare_regions);
  return g_steal_pointer(&self);
}

void rbp_label_image_lead_through(RbpLabelImage *self, RbpOrigin saved) {
  self->source.origin = rbp_origin_through(saved, self->source.origin.to_source);
}

guint rbp_label_image_count(const RbpLabelImage *self) {
  return self->regions->len;
}

RbpLabel rbp_label_image_label(const RbpLabelImage *self, guint index) {
  return ((const Region *)self->regions->pdata[index])->label;
}

/* @box, and as much around it as smoothed edges may add. */
static RbpRect with_edges(const RbpLabelImage *self, RbpRect box) {
  return rbp_rect_intersect(rbp_rect_inset(box, self->edges ? -EDGE_WIDTH : 0),
                            (RbpRect){0, 0, self->source.width, self->source.height});
}

static void paint_edges_around(RbpLabelImage *self, Run run, guint8 value) {
  int width = self->source.width, left = (int)(run.start % width), top = (int)(run.start / width);
  RbpRect box = with_edges(self, (RbpRect){left, top, left + (int)run.length, top + 1});
  for (int y = box.top; y < box.bottom; y++)
    for (gsize i = (gsize)y * width + box.left; i < (gsize)y * width + box.right; i++)
      self->scratch[i] = self->edges[i] ? value : self->scratch[i];
}

static void paint(RbpLabelImage *self, const Region *region, guint8 value) {
  for (guint i = 0; i < region->runs->len; i++) {
    Run run = g_array_index(region->runs, Run, i);
    memset(self->scratch + run.start, value, run.length);
    if (self->edges)
      paint_edges_around(self, run, value);
  }
}

RbpMask *rbp_label_image_mask(RbpLabelImage *self, guint index) {
  const Region *region = self->regions->pdata[index];
  RbpRect window = rbp_regrid_rect(self->scale, with_edges(self, region->box), RBP_SCALING_ANY);
  if (rbp_rect_is_empty(window)) /* it lies in a strip that square pixels cut off */
    window = rbp_rect_of_pixel(0, 0);
  paint(self, region, 1);
  g_autoptr(RbpMask) mask = rbp_pixel_buffer_scale_window(self->source, self->scale, self->scaling, window);
  paint(self, region, 0);
  return self->orientation > 1 ? rbp_mask_oriented(mask, self->orientation) : g_steal_pointer(&mask);
}
