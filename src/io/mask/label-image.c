#include "io/mask/label-image.h"

#include "io/raster/orientation.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_LABELS 100000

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

RbpLabelImage *rbp_label_image_new(const RbpSurvey *survey, const guint8 *pixels, RbpShapeReport *report,
                                   const RbpReadOptions *options, GError **error) {
  const RbpRaster *raster = survey->raster;
  g_autoptr(RbpLabelImage) self = g_new(RbpLabelImage, 1);
  guint8 *scratch = g_malloc0(rbp_raster_size(raster));
  *self = (RbpLabelImage){g_ptr_array_new_with_free_func(region_free),
                          {raster->width, raster->height, raster->origin, scratch},
                          scratch,
                          raster->orientation,
                          rbp_regrid_fit(raster->width, raster->height, options->max_size, options->fitting),
                          options->scaling};
  g_autoptr(GHashTable) by_key = g_hash_table_new(g_int64_hash, g_int64_equal);
  gboolean takes_all = is_cut_by_tone(survey, report, options);
  double background = takes_all ? border_value(raster) : NAN;
  for (int y = 0; y < raster->height; y++)
    for (int x = 0, end = 1; x < raster->width; x = end++) {
      gsize row = (gsize)y * raster->width;
      RbpLabel label = rbp_shape_label_at(raster, row + x);
      if (isnan(label.value) || (takes_all ? label.value == background : !pixels[row + x]))
        continue;
      while (end < raster->width && (takes_all || pixels[row + end]) &&
             rbp_shape_label_at(raster, row + end).value == label.value)
        end++;
      if (!add_run(self, by_key, label, (RbpRect){x, y, end, y + 1}, error))
        return NULL;
    }
  if (takes_all)
    describe_background(report, raster, background);
  g_ptr_array_sort(self->regions, compare_regions);
  return g_steal_pointer(&self);
}

guint rbp_label_image_count(const RbpLabelImage *self) {
  return self->regions->len;
}

RbpLabel rbp_label_image_label(const RbpLabelImage *self, guint index) {
  return ((const Region *)self->regions->pdata[index])->label;
}

static void paint(RbpLabelImage *self, const Region *region, guint8 value) {
  for (guint i = 0; i < region->runs->len; i++) {
    Run run = g_array_index(region->runs, Run, i);
    memset(self->scratch + run.start, value, run.length);
  }
}

RbpMask *rbp_label_image_mask(RbpLabelImage *self, guint index) {
  const Region *region = self->regions->pdata[index];
  RbpRect window = rbp_regrid_rect(self->scale, region->box, RBP_SCALING_ANY);
  if (rbp_rect_is_empty(window)) /* it lies in a strip that square pixels cut off */
    window = rbp_rect_of_pixel(0, 0);
  paint(self, region, 1);
  g_autoptr(RbpMask) mask = rbp_pixel_buffer_scale_window(self->source, self->scale, self->scaling, window);
  paint(self, region, 0);
  return self->orientation > 1 ? rbp_mask_oriented(mask, self->orientation) : g_steal_pointer(&mask);
}
