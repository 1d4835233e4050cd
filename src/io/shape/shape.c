#include "io/shape/shape.h"

#include "io/shape/degrees.h"
#include "model/error.h"
#include "model/problem.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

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

static guint8 *choose_plainly(const RbpSurvey *survey, const RbpReadOptions *options, RbpShapeReport *report,
                              guint8 *degrees) {
  gsize size = rbp_raster_size(survey->raster);
  guint8 *pixels = g_malloc0(size);
  RbpCriterion criterion = rbp_criterion_choose(survey, options);
  g_autofree char *plain = criterion.description;
  const char *measure = degrees ? rbp_degrees_measure(&criterion, survey, degrees) : NULL;
  if (!measure)
    rbp_criterion_apply(&criterion, survey, pixels);
  for (gsize i = 0; measure && i < size; i++)
    pixels[i] = degrees[i] > RBP_FULL_DEGREE / 2;
  *report = (RbpShapeReport){criterion.name, g_strdup(measure ? measure : plain), .doubt = criterion.doubt,
                             .has_degrees = measure != NULL, .level = criterion.level};
  return pixels;
}

static gsize count_shape(const RbpRaster *raster, const guint8 *pixels, RbpRect box) {
  gsize count = 0;
  for (int y = box.top; y < box.bottom; y++)
    for (int x = box.left; x < box.right; x++)
      count += pixels[(gsize)y * raster->width + x];
  return count;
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

/* Whether the outer edge of the shape is a box. A few marks may stand outside it, as a figure's axes do. */
static gboolean find_box(const RbpRaster *raster, const guint8 *pixels, RbpRect *box) {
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
  gsize inside = count_shape(raster, pixels, *box);
  gsize edge = inside - count_shape(raster, pixels, rbp_rect_inset(*box, 1));
  return 20 * edge >= 19 * (2 * (width + height) - 4) && 20 * (shape - inside) <= width * height;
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
  gsize shape = count_shape(part, own_pixels, core);
  const RbpClass *margin = rbp_classes_find(survey).background;
  gboolean is_grey = margin && !pixels[margin->first] && rbp_raster_tone(survey->raster, margin->first) > 0 &&
                     !survey->raster->alpha && (!survey->is_colour || (guint32)margin->key % 0x010101 == 0);
  gboolean recurs = FALSE;
  for (guint i = 0; margin && !survey->transparent && i < inside.classes->len; i++)
    recurs |= rbp_survey_class(&inside, i)->value == margin->value;
  report->has_margin = MIN(shape, rbp_rect_area(core) - shape) > rbp_raster_size(part) / 200 &&
                       4 * (inside.high - inside.low) >= survey->high - survey->low &&
                       (!recurs || (is_grey && margin->value == survey->high));
  if (options->shape == RBP_SHAPE_INNER || (report->has_margin && is_grey && !recurs && !own.doubt)) {
    paste(survey->raster, pixels, own_pixels, box);
    if (own.has_degrees)
      paste(survey->raster, degrees, own_degrees, box);
    own.doubt = options->shape == RBP_SHAPE_INNER ? own.doubt : _("a plain margin is left out");
    g_free(report->description);
    *report = own;
    report->description = g_strdup_printf(_("inside the margin, %s"), own.description);
  } else if (report->has_margin) {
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
  g_autofree guint8 *pixels = choose_plainly(survey, options, report, degrees);
  RbpRect box;
  if (rbp_shape_is_automatic(options) && raster->kind <= RBP_RASTER_MATRIX && !raster->is_ours &&
      find_box(raster, pixels, &box)) {
    look_inside(survey, box, options, pixels, report, degrees);
  } else if (options->shape == RBP_SHAPE_INNER) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("it has no plain margin around a box. Choose the shape by another rule"));
    return NULL;
  }
  return g_steal_pointer(&pixels);
}

void rbp_shape_report_clear(RbpShapeReport *report) {
  g_clear_pointer(&report->description, g_free);
}
