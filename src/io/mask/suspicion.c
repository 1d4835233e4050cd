#include "io/mask/suspicion.h"

#include <glib/gi18n-lib.h>

#define MAX_OUTLINES 6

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

static const char *suspect(const RbpSurvey *survey, const guint8 *pixels) {
  const RbpRaster *raster = survey->raster;
  gsize size = rbp_raster_size(raster), shape = 0, others = 0;
  for (gsize i = 0; i < size; i++)
    shape += pixels[i];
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

void rbp_suspect_shape(const RbpSurvey *survey, const RbpReadOptions *options, const guint8 *pixels,
                       RbpShapeReport *report) {
  const RbpRaster *raster = survey->raster;
  gboolean is_open =
      rbp_shape_is_automatic(options) && raster->kind != RBP_RASTER_DRAWING && !raster->is_ours;
  const char *doubt = is_open && (!report->doubt || raster->alpha) ? suspect(survey, pixels) : NULL;
  doubt = raster->doubt && !options->labels ? raster->doubt : doubt ? doubt : report->doubt;
  if (!doubt)
    return;
  g_autofree char *plain = report->description;
  report->description = g_strdup_printf(_("%s. This is a guess: %s"), plain, doubt);
  report->is_guess = TRUE;
}
