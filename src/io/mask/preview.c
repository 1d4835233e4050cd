#include "io/mask/preview.h"

#include "io/raster/orientation.h"
#include "io/shape/shape.h"

#include <math.h>

#define SIDE 512
#define MAX_CLASSES 1000
#define FEW_LABELS 24
#define OPAQUE 0xFF000000U

typedef struct {
  const RbpRaster *raster;
  const RbpSurvey *survey;
  gboolean is_picture;  /* so it is shown in its own colours */
  GHashTable *by_label; /* a label's value → its index, from 1 */
} Builder;

/* Small labels look black as they are stored, so they get hues. Other numbers get greys. */
static guint32 colour_at(const Builder *builder, gsize index, int class, gboolean is_few) {
  static const guint32 hues[] = {0x0072B2, 0xE69F00, 0x009E73, 0xCC79A7, 0x56B4E9, 0xD55E00, 0xF0E442};
  const RbpRaster *raster = builder->raster;
  double value = rbp_raster_value(raster, index), low = builder->survey->low, high = builder->survey->high;
  if (!isfinite(value))
    return 0;
  if (builder->is_picture)
    return (raster->alpha ? (guint32)raster->alpha[index] << 24 : OPAQUE) | rbp_raster_colour(raster, index);
  if (is_few && (value != low || raster->kind == RBP_RASTER_REGIONS))
    return OPAQUE | hues[class % G_N_ELEMENTS(hues)];
  double share = high > low ? (value / 2 - low / 2) / (high / 2 - low / 2) : 0;
  return OPAQUE | 0x010101 * (guint32)(255 * CLAMP(share, 0, 1));
}

static int find_class(const Builder *builder, gsize index) {
  double value = rbp_shape_label_at(builder->raster, index).value;
  return GPOINTER_TO_INT(g_hash_table_lookup(builder->by_label, &value)) - 1;
}

/* Leaves @classes empty if there are too many. */
static void list_classes(const Builder *builder, const guint8 *pixels, GArray *classes, gsize *firsts) {
  RbpPreviewClass *class = NULL;
  for (gsize i = 0; i < rbp_raster_size(builder->raster); i++) {
    RbpLabel label = rbp_shape_label_at(builder->raster, i);
    if (!(fabs(label.value) < G_MAXINT))
      continue;
    int found = class && class->label.value == label.value ? 0 : find_class(builder, i);
    if (found < 0 && classes->len == MAX_CLASSES) {
      g_array_set_size(classes, 0);
      g_hash_table_remove_all(builder->by_label);
      return;
    }
    if (found < 0) {
      firsts[classes->len] = i;
      found = (int)g_array_append_vals(classes, &(RbpPreviewClass){.label = label}, 1)->len - 1;
      g_hash_table_insert(builder->by_label, g_memdup2(&label.value, sizeof(double)),
                          GINT_TO_POINTER(found + 1));
      class = NULL;
    }
    if (!class || class->label.value != label.value)
      class = &g_array_index(classes, RbpPreviewClass, found);
    class->pixels++;
    class->shape_pixels += pixels[i];
  }
}

RbpPreview *rbp_preview_new(const RbpSurvey *survey, const guint8 *pixels) {
  const RbpRaster *raster = survey->raster;
  g_autoptr(GHashTable) by_label = g_hash_table_new_full(g_double_hash, g_double_equal, g_free, NULL);
  Builder builder = {raster, survey, .by_label = by_label};
  builder.is_picture =
      raster->kind < RBP_RASTER_MATRIX && (raster->alpha || survey->high > raster->maximum / 16);
  gboolean swaps = raster->orientation > 4;
  int full_width = swaps ? raster->height : raster->width,
      full_height = swaps ? raster->width : raster->height;
  RbpPreview *preview = g_new(RbpPreview, 1);
  *preview =
      (RbpPreview){full_width, full_height, .classes = g_array_new(FALSE, FALSE, sizeof(RbpPreviewClass))};
  gsize firsts[MAX_CLASSES] = {0};
  list_classes(&builder, pixels, preview->classes, firsts);
  gboolean is_few = preview->classes->len > 0 && preview->classes->len <= FEW_LABELS;
  for (guint i = 0; i < preview->classes->len; i++)
    g_array_index(preview->classes, RbpPreviewClass, i).colour =
        colour_at(&builder, firsts[i], (int)i, is_few);

  rbp_size_fit(&preview->width, &preview->height, SIDE);
  preview->colours = g_new(guint32, (gsize)preview->width * preview->height);
  preview->class_of = g_new(int, (gsize)preview->width * preview->height);
  for (int y = 0, i = 0; y < preview->height; y++)
    for (int x = 0; x < preview->width; x++, i++) {
      gsize index = rbp_stored_index(raster->orientation, full_width, full_height,
                                     (2 * x + 1) * full_width / (2 * preview->width),
                                     (2 * y + 1) * full_height / (2 * preview->height));
      preview->class_of[i] = isfinite(rbp_raster_value(raster, index)) ? find_class(&builder, index) : -1;
      preview->colours[i] = colour_at(&builder, index, preview->class_of[i], is_few);
    }
  return preview;
}

void rbp_preview_free(RbpPreview *preview) {
  g_free(preview->colours);
  g_free(preview->class_of);
  g_array_unref(preview->classes);
  g_free(preview);
}

char *rbp_preview_toggle(const RbpPreview *preview, guint index) {
  g_autofree RbpLabel *labels = g_new(RbpLabel, preview->classes->len);
  guint count = 0;
  for (guint i = 0; i < preview->classes->len; i++) {
    const RbpPreviewClass *class = &g_array_index(preview->classes, RbpPreviewClass, i);
    if (rbp_preview_class_is_shape(class) != (i == index))
      labels[count++] = class->label;
  }
  return rbp_labels_format(labels, count);
}
