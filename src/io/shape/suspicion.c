#include "io/shape/suspicion.h"

#include <glib/gi18n-lib.h>

#define MAX_OUTLINES 6

gsize rbp_count_shape(const RbpRaster *raster, const guint8 *pixels, RbpRect box) {
  gsize count = 0;
  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      count += pixels[(gsize)y * raster->width + x];
  return count;
}

/* Whether the shape is a line around a much larger area, which was perhaps meant. */
static gboolean is_outline(const RbpRaster *raster, const guint8 *pixels) {
  g_autofree int *tops = g_new0(int, raster->width), *bottoms = g_new0(int, raster->width); /* from 1 */
  gsize shape = 0, crossings = 0, enclosed = 0, width = raster->width;
  for (int y = 0; y < raster->height; y++)
    for (gsize x = 0, i = y * width; x < width; x++, i++)
      if (pixels[i]) {
        shape++;
        crossings += (x == 0 || !pixels[i - 1]) + (y == 0 || !pixels[i - width]);
        tops[x] = tops[x] ? tops[x] : y + 1;
        bottoms[x] = y + 1;
      }
  if (shape > 4 * crossings && !raster->has_strokes)
    return FALSE;
  for (int y = 0; y < raster->height; y++)
    for (gsize x = 0, pending = 0, has_begun = FALSE; x < width; x++)
      if (pixels[y * width + x]) {
        enclosed += has_begun ? pending : 0;
        pending = 0;
        has_begun = TRUE;
      } else {
        pending += tops[x] <= y && y < bottoms[x];
      }
  gboolean is_few_lines = crossings < MAX_OUTLINES * (width + raster->height); /* and not scattered noise */
  return raster->has_strokes ? enclosed > shape : enclosed > 5 * shape && is_few_lines;
}

const char *rbp_suspect_shape(const RbpSurvey *survey, const guint8 *pixels) {
  const RbpRaster *raster = survey->raster;
  gsize size = rbp_raster_size(raster), others = 0;
  gsize shape = rbp_count_shape(raster, pixels, (RbpRect){0, 0, raster->width, raster->height});
  for (guint i = 1; i < survey->classes->len; i++)
    others += rbp_survey_class(survey, i)->pixels;
  if (size - shape <= size / 1000)
    return _("it is all of the frame");
  if (shape < size / 1000 ||
      (100 * shape < size && 10 * shape < others && survey->classes->len <= RBP_FEW_CLASSES) ||
      (shape == 0 && others > 0))
    return _("it is almost none of the frame");
  return raster->kind <= RBP_RASTER_COLOUR && is_outline(raster, pixels)
             ? _("it is an outline with no fill. If its inside is meant, fill it first")
             : NULL;
}

/* The span of the lines that have more than half as many pixels as the fullest. */
static void find_span(const int *counts, int length, int *start, int *end) {
  int most = 0;
  for (int i = 0; i < length; i++)
    most = MAX(most, counts[i]);
  for (*start = 0; *start < length && 2 * counts[*start] <= most;)
    ++*start;
  for (*end = length; *end > *start && 2 * counts[*end - 1] <= most;)
    --*end;
}

gboolean rbp_find_box(const RbpRaster *raster, const guint8 *pixels, RbpRect *box) {
  g_autofree int *rows = g_new0(int, raster->height), *columns = g_new0(int, raster->width);
  gsize shape = 0;
  for (int y = 0; y < raster->height; shape += rows[y++])
    for (int x = 0; x < raster->width; x++) {
      rows[y] += pixels[(gsize)y * raster->width + x];
      columns[x] += pixels[(gsize)y * raster->width + x];
    }
  find_span(rows, raster->height, &box->top, &box->bottom);
  find_span(columns, raster->width, &box->left, &box->right);
  gsize width = rbp_rect_width(*box), height = rbp_rect_height(*box);
  if (MIN(width, height) < 8 || width * height == rbp_raster_size(raster))
    return FALSE;
  gsize inside = rbp_count_shape(raster, pixels, *box);
  gsize edge = inside - rbp_count_shape(raster, pixels, rbp_rect_inset(*box, 1));
  return 20 * edge >= 19 * (2 * (width + height) - 4) && 20 * (shape - inside) <= width * height;
}
