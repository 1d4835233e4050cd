#include "edit/soft-scale.h"

#include "model/problem.h"

#include <string.h>

/* Adds @weight times a row of @from degrees to @to sums. An old pixel is @to units long, and a new one @from.
 */
static void spread_row(const guint8 *row, gint64 from, gint64 *sums, gint64 to, gint64 weight) {
  for (gint64 at = 0, end = 0; at < from * to; at = end) {
    end = MIN((at / to + 1) * to, (at / from + 1) * from);
    sums[at / from] += weight * (end - at) * row[at / to];
  }
}

RbpMask *rbp_soft_scale(RbpPixelBuffer degrees, int width, int height) {
  RbpMask *scaled = rbp_mask_new(width, height);
  gint64 rows = degrees.height, whole = rows * degrees.width;
  scaled->origin = rbp_origin_through(
      degrees.origin, (RbpAffine){.a = (double)degrees.width / width, .e = (double)rows / height});
  if (width == degrees.width && height == rows) {
    memcpy(scaled->pixels, degrees.pixels, whole);
    return scaled;
  }
  for (gint64 y = 0; y < height; y++) {
    g_autofree gint64 *sums = g_new0(gint64, width);
    for (gint64 at = y * rows, end = 0; at < (y + 1) * rows; at = end) {
      end = MIN((at / height + 1) * height, (y + 1) * rows);
      spread_row(degrees.pixels + at / height * degrees.width, degrees.width, sums, width, end - at);
    }
    for (int x = 0; x < width; x++)
      scaled->pixels[y * width + x] = (guint8)((sums[x] + whole / 2) / whole);
  }
  return scaled;
}

RbpMask *rbp_soft_harden(const RbpMask *degrees) {
  RbpMask *mask = rbp_mask_copy(degrees);
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    mask->pixels[i] = degrees->pixels[i] > RBP_FULL_DEGREE / 2;
  return mask;
}
