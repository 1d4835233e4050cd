#include "io/raster/geometry.h"

#include <string.h>

#define SPECK 3.5        /* of an image, up to three pixels are noise */
#define FAINT_SPECK 0.05 /* and of a drawing's samples, this share of one */
#define SEAM 0.3         /* in samples: a narrower gap may be where two fills meet */

/* The first pixel from @x on whose value is another than that of @x. */
static int end_of_run(const guint8 *row, int x, int width) {
  int end = x + 1;
  while (end + 16 <= width && memcmp(row + end - 1, row + end, 16) == 0)
    end += 16;
  while (end < width && row[end] == row[x])
    end++;
  return end;
}

/* Equal rows make one slice. @full is the value of a pixel that is all shape. */
static gboolean visit_rows(const RbpPixelBuffer *buffer, double full, RbpSliceVisitor *visitor,
                           gpointer data) {
  int width = buffer->width;
  g_autofree RbpTrapezoid *runs = g_new(RbpTrapezoid, width);
  for (int y = 0, bottom = 1; y < buffer->height; y = bottom++) {
    const guint8 *row = buffer->pixels + (gsize)y * width;
    while (bottom < buffer->height && memcmp(row, buffer->pixels + (gsize)bottom * width, width) == 0)
      bottom++;
    guint count = 0;
    for (int x = 0, end = 0; x < width; x = end) {
      end = end_of_run(row, x, width);
      if (row[x])
        runs[count++] = (RbpTrapezoid){{x, x}, {end, end}, row[x] / full};
    }
    if (!visitor(&(RbpSlice){y, bottom, runs, count}, data))
      return FALSE;
  }
  return TRUE;
}

static gboolean visit_pixels(gconstpointer shape, RbpSliceVisitor *visitor, gpointer data) {
  return visit_rows(shape, 1, visitor, data);
}

static gboolean visit_shares(gconstpointer shape, RbpSliceVisitor *visitor, gpointer data) {
  return visit_rows(shape, G_MAXUINT8, visitor, data);
}

RbpGeometry rbp_geometry_of_pixels(const RbpPixelBuffer *pixels, gboolean are_shares) {
  return (RbpGeometry){are_shares ? visit_shares : visit_pixels, (gpointer)pixels,
                       .least_area = are_shares ? FAINT_SPECK : SPECK, .least_gap = are_shares ? SEAM : 0,
                       .is_pixels = TRUE};
}
