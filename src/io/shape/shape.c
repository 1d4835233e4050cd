#include "io/shape/shape.h"

#include "io/shape/degrees.h"
#include "io/shape/suspicion.h"
#include "model/error.h"
#include "model/problem.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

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

static void apply(const RbpCriterion *criterion, const RbpSurvey *survey, guint8 *pixels) {
  const RbpRaster *raster = survey->raster;
  double last = NAN;
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    double value = criterion->test == RBP_TEST_CLASSES ? rbp_survey_key(survey, i)
                                                       : read_channel(raster, criterion->channel, i);
    pixels[i] = value == last ? pixels[i - 1] : passes(criterion, value);
    last = value;
  }
}

RbpLabel rbp_shape_label_at(const RbpRaster *raster, gsize index) {
  if (raster->colours && !raster->indices)
    return (RbpLabel){TRUE, raster->colours[index]};
  return (RbpLabel){FALSE, raster->indices ? raster->indices[index] : rbp_raster_value(raster, index)};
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
static guint8 *choose_labels(const RbpRaster *raster, const char *text, RbpShapeReport *report,
                             GError **error) {
  g_autoptr(GArray) labels = rbp_labels_parse(text, error);
  if (!labels)
    return NULL;
  g_autofree guint8 *pixels = g_malloc0(rbp_raster_size(raster));
  g_autofree char *list = rbp_labels_format((RbpLabel *)(void *)labels->data, labels->len);
  *report = (RbpShapeReport){.rule = "label", g_strdup_printf(_("the pixels with label %s"), list)};
  if (apply_labels(labels, raster, raster->indices != NULL, pixels) ||
      (raster->indices && raster->kind == RBP_RASTER_GREY && apply_labels(labels, raster, FALSE, pixels)))
    return g_steal_pointer(&pixels);
  rbp_fail(error, RBP_ERROR_INPUT, _("no pixel has the label %s. Choose another label"), list);
  return NULL;
}

/* Leaves the description without its doubt. */
static guint8 *choose_plainly(const RbpSurvey *survey, const RbpReadOptions *options, RbpShapeReport *report,
                              guint8 *degrees) {
  gsize size = rbp_raster_size(survey->raster);
  guint8 *pixels = g_malloc0(size);
  RbpCriterion criterion = rbp_criterion_choose(survey, options);
  g_autofree char *plain = criterion.description;
  const char *measure = degrees ? rbp_degrees_measure(&criterion, survey, degrees) : NULL;
  if (!measure)
    apply(&criterion, survey, pixels);
  for (gsize i = 0; measure && i < size; i++)
    pixels[i] = degrees[i] > RBP_FULL_DEGREE / 2;
  *report = (RbpShapeReport){criterion.name, g_strdup(measure ? measure : plain), .doubt = criterion.doubt,
                             .has_degrees = measure != NULL, .level = criterion.level};
  return pixels;
}

static void paste(const RbpRaster *raster, guint8 *whole, const guint8 *part, RbpRect box) {
  memset(whole, 0, rbp_raster_size(raster));
  for (gsize y = box.top, width = rbp_rect_width(box); y < (gsize)box.bottom; y++)
    memcpy(whole + y * raster->width + box.left, part + (y - box.top) * width, width);
}

/* The shape is @box, and the file may have more in it. A grey or white margin whose tone is not found in the
 * box is left out. Any other margin may be the background of a shape that is a box, so it stays. */
static void look_inside(const RbpSurvey *survey, RbpRect box, const RbpReadOptions *options, guint8 *pixels,
                        RbpShapeReport *report, guint8 *degrees) {
  g_autoptr(RbpRaster) part = rbp_raster_crop(survey->raster, box);
  g_auto(RbpSurvey) inside = rbp_survey(part);
  g_auto(RbpShapeReport) own = {0};
  g_autofree guint8 *own_degrees = degrees ? g_malloc(rbp_raster_size(part)) : NULL;
  g_autofree guint8 *own_pixels = choose_plainly(&inside, options, &own, own_degrees);
  RbpRect core = rbp_rect_inset((RbpRect){0, 0, part->width, part->height}, 2); /* without a soft edge */
  gsize shape = rbp_count_shape(part, own_pixels, core);
  const RbpClass *margin = rbp_classes_find(survey).background;
  double tone = margin ? rbp_raster_tone(survey->raster, margin->first) : 0;
  gboolean is_grey =
      tone > 0 && !survey->raster->alpha && (!survey->is_colour || (guint32)margin->key % 0x010101 == 0);
  gboolean recurs = FALSE;
  for (guint i = 0; margin && !survey->transparent && i < inside.classes->len; i++)
    recurs |= rbp_survey_class(&inside, i)->value == margin->value;
  gboolean has_more = MIN(shape, rbp_rect_area(core) - shape) > rbp_raster_size(part) / 200 &&
                      4 * (inside.high - inside.low) >= survey->high - survey->low &&
                      (!recurs || (is_grey && margin->value == survey->high));
  report->has_margin = has_more;
  if (report->is_inner || (has_more && is_grey && !recurs && !own.doubt)) {
    paste(survey->raster, pixels, own_pixels, box);
    if (own.has_degrees)
      paste(survey->raster, degrees, own_degrees, box);
    own.doubt = report->is_inner ? own.doubt : _("a plain margin is left out");
    g_free(report->description);
    *report = own;
    own.description = NULL;
  } else if (has_more) {
    report->doubt = _("it is a box, and the file has more in it");
  }
}

guint8 *rbp_shape_choose(const RbpSurvey *survey, const RbpReadOptions *options, RbpShapeReport *report,
                         guint8 *degrees, GError **error) {
  const RbpRaster *raster = survey->raster;
  if (options->labels)
    return choose_labels(raster, options->labels, report, error);
  if (options->shape == RBP_SHAPE_ALPHA && !raster->alpha) {
    rbp_fail(error, RBP_ERROR_INPUT, _("it has no transparent pixels. Choose the shape by another rule"));
    return NULL;
  }
  RbpReadOptions plain = *options;
  plain.shape = options->shape == RBP_SHAPE_INNER ? RBP_SHAPE_AUTO : options->shape;
  g_autofree guint8 *pixels = choose_plainly(survey, &plain, report, degrees);
  gboolean is_open = plain.shape == RBP_SHAPE_AUTO && raster->kind != RBP_RASTER_DRAWING && !raster->is_ours;
  RbpRect box;
  report->is_inner = options->shape == RBP_SHAPE_INNER;
  if (is_open && raster->kind != RBP_RASTER_REGIONS && rbp_find_box(raster, pixels, &box)) {
    look_inside(survey, box, &plain, pixels, report, degrees);
  } else if (report->is_inner) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("it has no plain margin around a box. Choose the shape by another rule"));
    return NULL;
  }
  const char *suspicion = is_open ? rbp_suspect_shape(survey, pixels) : NULL;
  const char *doubt = raster->doubt                                    ? raster->doubt
                      : suspicion && (!report->doubt || raster->alpha) ? suspicion
                                                                       : report->doubt;
  g_autofree char *description = report->description;
  report->description =
      doubt ? g_strdup_printf(_("%s. This is a guess: %s"), description, doubt) : g_strdup(description);
  report->is_guess = doubt != NULL;
  return g_steal_pointer(&pixels);
}

void rbp_shape_report_clear(RbpShapeReport *report) {
  g_clear_pointer(&report->description, g_free);
}
