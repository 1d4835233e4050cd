#include "io/shape/statistics.h"

#include <math.h>
#include <string.h>

RbpStatistics rbp_statistics(const RbpRaster *raster) {
  RbpStatistics statistics = {INFINITY, -INFINITY, INFINITY, .is_integer = TRUE};
  gsize size = rbp_raster_size(raster);
  gboolean is_finite = TRUE;
  for (gsize i = 0; i < size; i++) {
    double value = rbp_raster_value(raster, i);
    is_finite &= isfinite(value) != 0;
    statistics.has_gaps |= isnan(value) != 0;
    if (!isfinite(value))
      continue;
    if (value != statistics.low)
      statistics.next_lowest = MIN(statistics.next_lowest, MAX(value, statistics.low));
    statistics.low = MIN(statistics.low, value);
    statistics.high = MAX(statistics.high, value);
    if (value != RBP_VOID_LABEL)
      statistics.highest_label = MAX(statistics.highest_label, value);
    statistics.is_integer &= fabs(value) > 0x1p52 || value == (double)(gint64)value;
  }
  if (statistics.low > statistics.high)
    statistics.low = statistics.high = 0;
  statistics.next_lowest = MIN(statistics.next_lowest, statistics.high);
  statistics.is_binary = is_finite && statistics.next_lowest == statistics.high;
  guint8 most_opaque = 0;
  for (gsize i = 0; raster->alpha && i < size; i++)
    most_opaque = MAX(most_opaque, raster->alpha[i]);
  statistics.half_alpha = most_opaque / 2.0;
  for (gsize i = 0; raster->alpha && i < size; i++)
    statistics.transparent += raster->alpha[i] <= statistics.half_alpha;
  return statistics;
}

/* Steps through the pixels of the border, starting from 0. After the last, it gives the raster's size. */
static gsize next_on_border(const RbpRaster *raster, gsize index) {
  gsize width = raster->width;
  gboolean starts_inner_row = index % width == 0 && index > 0 && index + width < rbp_raster_size(raster);
  return index + (starts_inner_row ? MAX(1, width - 1) : 1);
}

double rbp_statistics_light_border(const RbpRaster *raster, double threshold) {
  int light = 0, all = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i = next_on_border(raster, i), all++)
    light += rbp_raster_tone(raster, i) > threshold;
  return (double)light / MAX(all, 1);
}

static gboolean is_background_first(const RbpRaster *raster) {
  int first = 0, all = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i = next_on_border(raster, i), all++)
    first += raster->indices[i] == 0;
  return 3 * first >= (raster->palette[0] == 0 ? 1 : 2) * all; /* black is the usual colour of no label */
}

/* The palette of the PASCAL VOC data set, which many label images use. */
static gboolean has_voc_palette(const RbpRaster *raster) {
  static const guint32 voc[] = {0x000000, 0x800000, 0x008000, 0x808000, 0x000080};
  return memcmp(raster->palette, voc, sizeof voc) == 0;
}

/* Labels form regions, so most of a label's pixels have it again on their right or below. The blended shades
 * along a picture's edges, and the colours of a photograph, do not. */
gboolean rbp_statistics_has_palette_labels(const RbpRaster *raster) {
  if (!raster->indices || raster->kind != RBP_RASTER_COLOUR)
    return FALSE;
  gsize pixels[256] = {0}, inner[256] = {0}, width = raster->width;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    const guint8 *index = raster->indices + i;
    pixels[*index]++;
    if ((i + 1) % width != 0 && i + width < rbp_raster_size(raster))
      inner[*index] += index[1] == *index && index[width] == *index;
  }
  int used = 0, solid = 0;
  for (int entry = 1; entry < RBP_VOID_LABEL; entry++) {
    used += pixels[entry] > 0;
    solid += 5 * inner[entry] > pixels[entry];
  }
  if (has_voc_palette(raster) && pixels[0] > 0 && (used <= 2 || solid > 0))
    return TRUE;
  return is_background_first(raster) && used > 0 && (used == 1 || 4 * solid >= 3 * used);
}
