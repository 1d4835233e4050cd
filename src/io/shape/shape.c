#include "io/shape/shape.h"

#include "io/shape/degrees.h"
#include "io/shape/histogram.h"
#include "model/error.h"
#include "model/problem.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define MAX_OUTLINES 6

static double read_channel(const RbpRaster *raster, RbpChannel channel, gsize index) {
  if (channel == RBP_ON_TONES || channel == RBP_ON_VALUES)
    return channel == RBP_ON_TONES ? rbp_raster_tone(raster, index) : rbp_raster_value(raster, index);
  return (channel == RBP_ON_ALPHA ? raster->alpha : raster->indices)[index];
}

/* No test passes a value that is not a number. */
static gboolean passes(const RbpCriterion *criterion, double value) {
  switch (criterion->test) {
  case RBP_TEST_ABOVE:
    return value > criterion->level;
  case RBP_TEST_AT_MOST:
    return value <= criterion->level;
  case RBP_TEST_UNEQUAL:
    return value < criterion->level || value > criterion->level;
  case RBP_TEST_CLASSES:
    return rbp_classes_is_object(&criterion->classes, value);
  default:
    return value > criterion->level && value != RBP_VOID_LABEL;
  }
}

static void apply(const RbpCriterion *criterion, const RbpRaster *raster, guint8 *pixels) {
  double last = NAN;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    double value = criterion->test == RBP_TEST_CLASSES ? rbp_class_key(raster, i)
                                                       : read_channel(raster, criterion->channel, i);
    pixels[i] = value == last ? pixels[i - 1] : passes(criterion, value);
    last = value;
  }
}

RbpLabel rbp_shape_label_at(const RbpRaster *raster, gsize index) {
  return raster->indices ? (RbpLabel){FALSE, raster->indices[index]}
                         : (RbpLabel){raster->colours != NULL, rbp_class_key(raster, index)};
}

/* In a colour image, the number 3 matches the grey #030303, and also #030000, #000300 and #000003. */
static gboolean has_label(const RbpRaster *raster, gsize index, RbpLabel label, gboolean by_index) {
  if (label.is_colour)
    return raster->kind < RBP_RASTER_MATRIX && rbp_raster_colour(raster, index) == label.value;
  if (by_index)
    return raster->indices[index] == label.value;
  double value = rbp_raster_value(raster, index), colour = raster->colours ? raster->colours[index] : 0;
  if (!raster->colours)
    return value == label.value || (!raster->wide && value != round(value) && value == (float)label.value);
  gboolean is_byte = label.value <= 255 && label.value == round(label.value);
  return (value == label.value && (guint32)colour % 0x010101 == 0) ||
         (is_byte &&
          (colour == label.value || colour == label.value * 0x100 || colour == label.value * 0x10000));
}

/* Returns whether any pixel has one of the labels. */
static gboolean apply_labels(const GArray *labels, const RbpRaster *raster, gboolean by_index,
                             guint8 *pixels) {
  double last = NAN;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    double key = rbp_shape_label_at(raster, i).value;
    pixels[i] = key == last && pixels[i - 1];
    for (guint j = 0; key != last && !pixels[i] && j < labels->len; j++)
      pixels[i] = has_label(raster, i, g_array_index(labels, RbpLabel, j), by_index);
    last = key;
  }
  return memchr(pixels, 1, rbp_raster_size(raster)) != NULL;
}

/* If no palette index matches and the palette is grey, the labels are tried as grey values. */
static gboolean choose_labels(const RbpRaster *raster, const char *text, guint8 *pixels,
                              RbpShapeReport *report, GError **error) {
  g_autoptr(GArray) labels = rbp_labels_parse(text, error);
  if (!labels)
    return FALSE;
  g_autofree char *list = rbp_labels_format((RbpLabel *)(void *)labels->data, labels->len);
  if (!apply_labels(labels, raster, raster->indices != NULL, pixels) &&
      !(raster->indices && raster->kind == RBP_RASTER_GREY && apply_labels(labels, raster, FALSE, pixels)))
    return rbp_fail(error, RBP_ERROR_INPUT, _("no pixel has the label %s. Choose another label"), list);
  *report = (RbpShapeReport){.rule = "label", g_strdup_printf(_("the pixels with label %s"), list)};
  return TRUE;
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

guint8 *rbp_shape_choose(const RbpRaster *raster, const RbpReadOptions *options, RbpShapeReport *report,
                         guint8 *degrees, GError **error) {
  g_autofree guint8 *pixels = g_malloc0(rbp_raster_size(raster));
  if (options->labels)
    return choose_labels(raster, options->labels, pixels, report, error) ? g_steal_pointer(&pixels) : NULL;
  if (options->shape == RBP_SHAPE_ALPHA && !raster->alpha) {
    rbp_fail(error, RBP_ERROR_INPUT, _("it has no transparent pixels. Choose the shape by another rule"));
    return NULL;
  }
  RbpCriterion criterion = rbp_criterion_choose(raster, options);
  g_autofree char *plain = criterion.description;
  const char *measure = degrees ? rbp_degrees_measure(&criterion, raster, degrees) : NULL;
  const char *description = measure ? measure : plain;
  if (!measure)
    apply(&criterion, raster, pixels);
  for (gsize i = 0; measure && i < rbp_raster_size(raster); i++)
    pixels[i] = degrees[i] > RBP_FULL_DEGREE / 2;
  gboolean is_picture =
      raster->kind <= RBP_RASTER_COLOUR && !raster->is_ours && options->shape == RBP_SHAPE_AUTO;
  const char *doubt = raster->doubt ? raster->doubt : criterion.doubt;
  if (is_picture && (!doubt || criterion.channel == RBP_ON_ALPHA) && is_outline(raster, pixels))
    doubt = _("it is an outline with no fill. If its inside is meant, fill it first");
  *report = (RbpShapeReport){criterion.name,
                             doubt ? g_strdup_printf(_("%s. This is a guess: %s"), description, doubt)
                                   : g_strdup(description),
                             doubt != NULL, measure != NULL, criterion.level};
  return g_steal_pointer(&pixels);
}
