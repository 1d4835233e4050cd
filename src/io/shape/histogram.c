#include "io/shape/histogram.h"

#include <math.h>

/* Unlike g_double_hash() of older GLibs, it tells fractions apart. */
static guint hash_key(gconstpointer key) {
  return (guint)(gint64)fmod(fabs(*(const double *)key) * 4099, G_MAXUINT32);
}

static gboolean is_within(double value, double a, double b) {
  return MIN(a, b) <= value && value <= MAX(a, b);
}

static gboolean is_between(const RbpRaster *raster, double key, gsize index, gsize step) {
  double a = rbp_class_key(raster, index - step), b = rbp_class_key(raster, index + step);
  if (key == a || key == b)
    return FALSE;
  if (!raster->colours)
    return is_within(key, a, b);
  for (int shift = 0; shift < 24; shift += 8)
    if (!is_within((guint32)key >> shift & 0xFF, (guint32)a >> shift & 0xFF, (guint32)b >> shift & 0xFF))
      return FALSE;
  return TRUE;
}

static void count_pixel(const RbpRaster *raster, RbpClass *class, int x, int y) {
  gsize width = raster->width, index = y * width + x;
  gboolean has_right = x + 1 < raster->width, has_below = y + 1 < raster->height;
  class->pixels++;
  class->on_border += x == 0 || y == 0 || !has_right || !has_below;
  if (has_right && has_below && rbp_class_key(raster, index + 1) == class->key &&
      rbp_class_key(raster, index + width) == class->key &&
      rbp_class_key(raster, index + width + 1) == class->key)
    class->blocks++;
  else
    class->between += (x > 0 && has_right && is_between(raster, class->key, index, 1)) ||
                      (y > 0 && has_below && is_between(raster, class->key, index, width));
}

static int compare_sizes(gconstpointer first, gconstpointer second) {
  const RbpClass *a = first, *b = second;
  return a->pixels != b->pixels ? (a->pixels < b->pixels ? 1 : -1)
                                : (a->first > b->first) - (a->first < b->first);
}

GArray *rbp_histogram_new(const RbpRaster *raster, guint max_classes) {
  g_autoptr(GHashTable) classes = g_hash_table_new_full(hash_key, g_double_equal, g_free, NULL);
  RbpClass *class = NULL;
  gsize index = 0;
  for (int y = 0; y < raster->height; y++)
    for (int x = 0; x < raster->width; x++, index++) {
      double key = rbp_class_key(raster, index);
      if (!(fabs(key) < 0x1p100))
        continue;
      if (!class || class->key != key)
        class = g_hash_table_lookup(classes, &key); /* a class begins with its key */
      if (!class && g_hash_table_size(classes) == max_classes)
        return NULL;
      if (!class) {
        class = g_memdup2(&(RbpClass){.key = key, .first = index}, sizeof *class);
        g_hash_table_add(classes, class);
      }
      count_pixel(raster, class, x, y);
    }
  GArray *histogram = g_array_new(FALSE, FALSE, sizeof(RbpClass));
  GHashTableIter each;
  g_hash_table_iter_init(&each, classes);
  for (gpointer found = NULL; g_hash_table_iter_next(&each, &found, NULL);)
    g_array_append_vals(histogram, found, 1);
  g_array_sort(histogram, compare_sizes);
  return histogram;
}
