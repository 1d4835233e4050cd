#include "io/shape/criterion.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* A matrix with at most this many values holds labels, even if its edges look soft. */
#define FEW_SHADES 8

static RbpCriterion criterion_new(RbpChannel channel, RbpTest test, double level, const char *name,
                                  const char *description) {
  return (RbpCriterion){channel, test, level, name, .description = g_strdup(description)};
}

static RbpCriterion as_guess(RbpCriterion criterion, const char *doubt) {
  criterion.doubt = criterion.doubt ? criterion.doubt : doubt;
  return criterion;
}

/* @reason is appended to the description. */
static RbpCriterion for_tones(gboolean light, double threshold, const char *reason) {
  g_autofree char *description = g_strdup_printf(
      light ? _("the light pixels (above %g)%s") : _("the dark pixels (up to %g)%s"), threshold, reason);
  return criterion_new(RBP_ON_TONES, light ? RBP_TEST_ABOVE : RBP_TEST_AT_MOST, threshold, "tones",
                       description);
}

static RbpCriterion for_alpha(double threshold) {
  return criterion_new(RBP_ON_ALPHA, RBP_TEST_ABOVE, threshold, "cut-out", _("the opaque pixels"));
}

/* Halfway between the darkest and the lightest tone. If there is only one tone, the middle of the file's
 * range. */
static double middle_tone(const RbpRaster *raster, const RbpStatistics *statistics) {
  double middle =
      statistics->low == statistics->high ? raster->maximum / 2 : statistics->low / 2 + statistics->high / 2;
  return raster->zero_is_white ? raster->maximum - middle : middle;
}

/* Most masks are light on dark. So a few dark pixels may be the background around a light object that nearly
 * fills the image. */
static gboolean may_fill_the_frame(const RbpRaster *raster, double threshold, double dark_border) {
  gsize light = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i++)
    light += rbp_raster_tone(raster, i) > threshold;
  double dark = 1 - (double)light / (double)rbp_raster_size(raster);
  return raster->kind != RBP_RASTER_INK && (dark_border > 2 * dark || dark < 0.01);
}

/* Takes the light or the dark pixels, whichever are not most of the border. */
static RbpCriterion by_border(const RbpRaster *raster, const RbpStatistics *statistics, double threshold) {
  gboolean light_by_default = raster->kind != RBP_RASTER_INK;
  if (statistics->low == statistics->high)
    return as_guess(for_tones(light_by_default, threshold, ""), _("the image has only one tone"));
  double light = rbp_statistics_light_border(raster, threshold);
  if (light >= 2.0 / 3)
    return as_guess(for_tones(FALSE, threshold, _(", since the border is light")),
                    may_fill_the_frame(raster, threshold, 1 - light)
                        ? _("a light object may fill the frame instead")
                        : NULL);
  if (light <= 1.0 / 3)
    return for_tones(TRUE, threshold, _(", since the border is dark"));
  return as_guess(for_tones(light_by_default, threshold, ""), _("neither tone holds the border"));
}

static RbpCriterion at_middle_tone(const RbpRaster *raster, const RbpStatistics *statistics) {
  double middle = middle_tone(raster, statistics), margin = statistics->high / 4 - statistics->low / 4;
  double grey = rbp_statistics_light_border(raster, middle - margin) -
                rbp_statistics_light_border(raster, middle + margin);
  RbpCriterion criterion = by_border(raster, statistics, middle);
  if (grey > 0.15)
    criterion.doubt = _("the border is neither light nor dark, as under uneven light");
  else if (statistics->has_gaps && statistics->next_lowest < statistics->high)
    criterion.doubt = _("the shape may instead be every pixel that holds data, as in an elevation map");
  return criterion;
}

static RbpCriterion for_labels(RbpChannel channel, gboolean has_void) {
  return criterion_new(channel, has_void ? RBP_TEST_ABOVE_UNLESS_VOID : RBP_TEST_ABOVE, 0, "labels",
                       has_void ? _("every positive label except 255, which is void")
                                : _("every positive label"));
}

static gboolean has_void_index(const RbpRaster *raster) {
  return raster->indices && memchr(raster->indices, RBP_VOID_LABEL, rbp_raster_size(raster)) != NULL;
}

/* 255 marks void pixels, unless 254 is used too: then it is an ordinary label. */
static gboolean has_void_value(const RbpRaster *raster, const RbpStatistics *statistics) {
  return statistics->high == RBP_VOID_LABEL && statistics->highest_label > 0 &&
         statistics->highest_label < RBP_VOID_LABEL - 1 && raster->maximum > 1;
}

/* Greys are labels if they all lie in the lowest quarter of the range, where a picture would look black. */
static gboolean has_grey_labels(const RbpRaster *raster, const RbpStatistics *statistics) {
  if (raster->kind != RBP_RASTER_GREY || statistics->high == 0)
    return FALSE;
  if (statistics->high < raster->maximum / 4)
    return TRUE;
  return statistics->low == 0 && has_void_value(raster, statistics) &&
         statistics->highest_label < raster->maximum / 4;
}

static RbpCriterion for_integers(const RbpRaster *raster, const RbpStatistics *statistics,
                                 const RbpClasses *classes) {
  if (statistics->low == -1 && statistics->next_lowest == 0) {
    const char *doubt = _("−1 stands beside 0, and either may be the empty cell of a tile map");
    if (rbp_statistics_light_border(raster, -1) < 0.5)
      return as_guess(criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, -1, "labels", _("every label from 0 on")),
                      doubt);
    return as_guess(statistics->high > 0 ? for_labels(RBP_ON_VALUES, has_void_value(raster, statistics))
                                         : criterion_new(RBP_ON_VALUES, RBP_TEST_UNEQUAL, 0, "nonzero",
                                                         _("every value but 0")),
                    doubt);
  }
  gboolean is_soft = classes->kind == RBP_CLASSES_SOFT && classes->count > FEW_SHADES;
  gboolean may_be_soft = classes->kind == RBP_CLASSES_NONE &&
                         statistics->highest_label >= RBP_VOID_LABEL - 5 &&
                         statistics->high == RBP_VOID_LABEL;
  if (statistics->low < 0 || !(is_soft || may_be_soft))
    return for_labels(RBP_ON_VALUES, has_void_value(raster, statistics));
  g_autofree char *description = g_strdup_printf(_("the shades above %g"), statistics->high / 2);
  return as_guess(
      criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, statistics->high / 2, "probabilities", description),
      is_soft && statistics->high > 250 ? NULL : _("the values may be labels instead"));
}

/* Resampled probabilities can lie a little outside 0 to 1. A single negative value marks missing data. */
static RbpCriterion for_fractions(const RbpRaster *raster, const RbpStatistics *statistics) {
  double low = statistics->next_lowest >= 0 && statistics->next_lowest < statistics->high
                   ? MAX(statistics->low, 0)
                   : statistics->low;
  if (low > -0.5 && statistics->high < 1.5)
    return as_guess(criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, 0.5, "probabilities",
                                  _("the probabilities above one half")),
                    -low > statistics->high / 2 ? _("the values may be logits instead") : NULL);
  if (low >= 0 || statistics->high <= 0)
    return as_guess(at_middle_tone(raster, statistics),
                    low < 0 ? _("the values may be logits instead") : NULL);
  return as_guess(criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, 0, "logits", _("the logits above 0")),
                  rbp_statistics_light_border(raster, 0) >= 2.0 / 3
                      ? _("the border is positive, as that of a signed distance is")
                      : NULL);
}

static RbpCriterion for_picture(const RbpRaster *raster, const RbpStatistics *statistics,
                                const RbpClasses *classes) {
  gboolean has_classes = classes->kind == RBP_CLASSES_EXACT || classes->kind == RBP_CLASSES_SMOOTHED;
  if (!has_classes || classes->count < 2 || (classes->count == 2 && statistics->low < statistics->high))
    return at_middle_tone(raster, statistics);
  double background = rbp_raster_value(raster, classes->background_pixel),
         margin = (statistics->high - statistics->low) / 8;
  if (!classes->is_colour && background > statistics->low + margin && background < statistics->high - margin)
    return as_guess(at_middle_tone(raster, statistics),
                    _("there are greys both lighter and darker than the background"));
  g_autofree char *description =
      classes->is_colour
          ? g_strdup_printf(_("every colour but the background’s, #%06x"), (guint)classes->centres[0])
          : g_strdup_printf(_("every grey but the background’s, %g"), background);
  RbpCriterion criterion =
      criterion_new(RBP_ON_VALUES, RBP_TEST_CLASSES, middle_tone(raster, statistics), "classes", description);
  criterion.classes = *classes;
  return as_guess(criterion, classes->fills_border ? NULL : _("no one colour holds the border"));
}

static RbpCriterion automatic(const RbpRaster *raster, const RbpStatistics *statistics) {
  gsize size = rbp_raster_size(raster), transparent = statistics->transparent;
  if (raster->kind == RBP_RASTER_DRAWING)
    return criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, 0, "drawing", raster->meaning);
  if (raster->kind == RBP_RASTER_REGIONS)
    return criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, -1, "annotations", raster->meaning);
  if (raster->is_ours && statistics->is_binary)
    return criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, raster->maximum / 2, "saved",
                         _("as saved by this program"));
  if (100 * transparent >= size && 100 * (size - transparent) >= size)
    return for_alpha(statistics->half_alpha);
  /* Under 1% of the pixels differ in opacity. Still use it if the tones are all equal or mostly
   * transparent. */
  if (transparent > 0 && transparent < size &&
      (2 * transparent > size || statistics->low == statistics->high))
    return as_guess(for_alpha(statistics->half_alpha),
                    _("under one percent of the pixels differ in opacity"));
  if (rbp_statistics_has_palette_labels(raster))
    return for_labels(RBP_ON_INDICES, has_void_index(raster));
  if (raster->kind == RBP_RASTER_MATRIX && !statistics->is_integer)
    return for_fractions(raster, statistics);
  RbpClasses classes = rbp_classes_find(raster, statistics);
  if (raster->kind != RBP_RASTER_MATRIX && !has_grey_labels(raster, statistics))
    return for_picture(raster, statistics, &classes);
  gboolean may_be_points = raster->width <= 3 && raster->height >= 8 && statistics->highest_label > 4;
  return as_guess(for_integers(raster, statistics, &classes),
                  may_be_points ? _("the rows may be the coordinates of points instead") : NULL);
}

RbpCriterion rbp_criterion_choose(const RbpRaster *raster, const RbpReadOptions *options) {
  RbpStatistics statistics = rbp_statistics(raster);
  double threshold = options->has_threshold ? options->threshold : middle_tone(raster, &statistics);
  if (options->shape == RBP_SHAPE_ALPHA)
    return for_alpha(options->has_threshold ? threshold : statistics.half_alpha);
  if (options->shape == RBP_SHAPE_NONZERO)
    return criterion_new(raster->indices && raster->kind == RBP_RASTER_COLOUR ? RBP_ON_INDICES
                                                                              : RBP_ON_VALUES,
                         RBP_TEST_UNEQUAL, 0, "nonzero", _("every value but 0"));
  if (options->shape != RBP_SHAPE_AUTO)
    return for_tones(options->shape == RBP_SHAPE_LIGHT, threshold, "");
  if (options->has_threshold && raster->kind == RBP_RASTER_MATRIX)
    return for_tones(TRUE, threshold, "");
  return options->has_threshold ? by_border(raster, &statistics, threshold) : automatic(raster, &statistics);
}
