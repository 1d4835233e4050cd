#include "io/shape/criterion.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

#define OCCUPIED 100 /* in a robot's occupancy grid, where 0 is free and −1 unknown */

static RbpCriterion criterion_new(RbpChannel channel, RbpTest test, double level, const char *name,
                                  const char *description) {
  return (RbpCriterion){channel, test, level, name, .description = g_strdup(description)};
}

static RbpCriterion above(double level, const char *name, const char *description) {
  return criterion_new(RBP_ON_VALUES, RBP_TEST_ABOVE, level, name, description);
}

static RbpCriterion as_guess(RbpCriterion criterion, gboolean is_guess, const char *doubt) {
  criterion.doubt = criterion.doubt || !is_guess ? criterion.doubt : doubt;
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

static RbpCriterion for_nonzero(RbpChannel channel) {
  return criterion_new(channel, RBP_TEST_UNEQUAL, 0, "nonzero", _("every value but 0"));
}

static RbpCriterion for_labels(RbpChannel channel, double level, gboolean has_void) {
  return criterion_new(channel, has_void ? RBP_TEST_ABOVE_UNLESS_VOID : RBP_TEST_ABOVE, level, "labels",
                       has_void ? _("every positive label except 255, which is void")
                                : _("every positive label"));
}

/* If there is only one tone, the middle of the file's range. */
static double middle_tone(const RbpSurvey *survey) {
  const RbpRaster *raster = survey->raster;
  double middle = survey->low == survey->high ? raster->maximum / 2 : survey->low / 2 + survey->high / 2;
  return raster->zero_is_white ? raster->maximum - middle : middle;
}

/* The share of the border's pixels whose tone is above @threshold. */
static double light_border(const RbpRaster *raster, double threshold) {
  int light = 0, all = 0;
  for (gsize i = 0; i < rbp_raster_size(raster); i = rbp_raster_next_on_border(raster, i), all++)
    light += rbp_raster_tone(raster, i) > threshold;
  return (double)light / MAX(all, 1);
}

/* Takes the light or the dark pixels, whichever are not most of the border. Most masks are light on dark, so
 * a few dark pixels may be the background around a light object that nearly fills the image. */
static RbpCriterion by_border(const RbpSurvey *survey, double threshold) {
  gboolean is_ink = survey->raster->kind == RBP_RASTER_INK;
  double light = light_border(survey->raster, threshold), dark = 0, all = 0;
  for (guint i = 0; i < survey->classes->len; i++) {
    const RbpClass *class = rbp_survey_class(survey, i);
    dark += rbp_raster_tone(survey->raster, class->first) > threshold ? 0 : (double)class->pixels;
    all += (double)class->pixels;
  }
  if (survey->low == survey->high)
    return as_guess(for_tones(!is_ink, threshold, ""), TRUE, _("the image has only one tone"));
  if (light >= 2.0 / 3)
    return as_guess(for_tones(FALSE, threshold, _(", since the border is light")),
                    !is_ink && (1 - light > 2 * dark / all || dark < 0.01 * all ||
                                (survey->raster->kind == RBP_RASTER_MATRIX && survey->low == 0)),
                    _("a light object may fill the frame instead"));
  if (light <= 1.0 / 3)
    return for_tones(TRUE, threshold, _(", since the border is dark"));
  return as_guess(for_tones(!is_ink, threshold, ""), TRUE, _("neither tone holds the border"));
}

static RbpCriterion at_middle_tone(const RbpSurvey *survey) {
  double middle = middle_tone(survey), margin = survey->high / 4 - survey->low / 4;
  RbpCriterion criterion = by_border(survey, middle);
  if (light_border(survey->raster, middle - margin) - light_border(survey->raster, middle + margin) > 0.15)
    criterion.doubt = _("the border is neither light nor dark, as under uneven light");
  else if (survey->has_gaps && !survey->is_binary)
    criterion.doubt = _("the shape may instead be every pixel that holds data, as in an elevation map");
  return criterion;
}

/* Resampled probabilities can lie a little outside 0 to 1. A single negative value marks missing data. */
static RbpCriterion for_fractions(const RbpSurvey *survey) {
  double low =
      survey->next_lowest >= 0 && survey->next_lowest < survey->high ? MAX(survey->low, 0) : survey->low;
  if (low > -0.5 && survey->high < 1.5)
    return as_guess(above(0.5, "probabilities", _("the probabilities above one half")),
                    -low > survey->high / 2, _("the values may be logits instead"));
  if (low >= 0 || survey->high <= 0)
    return as_guess(at_middle_tone(survey), low < 0, _("the values may be logits instead"));
  return as_guess(above(0, "logits", _("the logits above 0")), light_border(survey->raster, 0) >= 2.0 / 3,
                  _("the border is positive, as that of a signed distance is"));
}

static RbpCriterion for_minus_one_and_zero(const RbpSurvey *survey) {
  if (survey->high != OCCUPIED && light_border(survey->raster, -1) < 0.5)
    return above(-1, "labels", _("every label from 0 on"));
  return survey->high > 0 ? for_labels(RBP_ON_VALUES, 0, survey->has_void) : for_nonzero(RBP_ON_VALUES);
}

/* Whole numbers of which 0, a negative one or no data is the background. */
static RbpCriterion for_integers(const RbpSurvey *survey, const RbpClasses *classes, gboolean has_white) {
  if (survey->low == -1 && survey->next_lowest == 0)
    return as_guess(for_minus_one_and_zero(survey), TRUE,
                    _("−1 stands beside 0, and either may be the empty cell of a tile map"));
  /* Where edges say nothing, values that rise from 0 in small steps are shades unless they form regions. */
  gboolean may_be_shades = classes->kind == RBP_CLASSES_NONE && 8 * survey->next_lowest < survey->high &&
                           (!survey->has_regions || (has_white && survey->highest_label >= survey->high - 5));
  if (survey->classes->len <= RBP_FEW_CLASSES || survey->low < 0 || survey->has_gaps ||
      !(classes->kind == RBP_CLASSES_SHADES || may_be_shades)) {
    gboolean has_edge = survey->is_binary && (has_white || survey->high == 1) && !survey->has_small_objects;
    return for_labels(RBP_ON_VALUES, has_edge && !survey->has_gaps ? survey->high / 2 : 0, survey->has_void);
  }
  g_autofree char *description = g_strdup_printf(_("the shades above %g"), survey->high / 2);
  return as_guess(above(survey->high / 2, "probabilities", description), may_be_shades || survey->high <= 250,
                  _("the values may be labels instead"));
}

/* Objects or shades on a background that the border shows. */
static RbpCriterion for_picture(const RbpSurvey *survey, const RbpClasses *classes) {
  gboolean is_dim =
      !survey->is_colour && survey->high < RBP_VOID_LABEL / 4.0 && survey->raster->maximum != survey->high;
  gboolean has_two_tones = survey->is_binary && survey->low < survey->high &&
                           !(survey->has_small_objects && classes->fills_border);
  if (classes->kind != RBP_CLASSES_OBJECTS || survey->classes->len < 2 || has_two_tones)
    return as_guess(at_middle_tone(survey), is_dim && !survey->is_binary,
                    _("the values may be labels instead"));
  double background = classes->background->value, margin = (survey->high - survey->low) / 8;
  if (!survey->is_colour && !is_dim && background > survey->low + margin &&
      background < survey->high - margin)
    return as_guess(at_middle_tone(survey), TRUE,
                    _("there are greys both lighter and darker than the background"));
  g_autofree char *description =
      survey->is_colour
          ? g_strdup_printf(_("every colour but the background’s, #%06x"), (guint)classes->background->key)
          : g_strdup_printf(_("every value but the background’s, %g"), background);
  RbpCriterion criterion =
      criterion_new(RBP_ON_CLASSES, RBP_TEST_ABOVE, middle_tone(survey), "classes", description);
  criterion.classes = *classes;
  return as_guess(criterion, !classes->fills_border, _("no one colour holds the border"));
}

/* Whether a palette's indices are labels with background 0, and not just a way to store a picture. The
 * palette of the PASCAL VOC data set, which many label images use, is evidence by itself. */
static gboolean has_palette_labels(const RbpSurvey *survey, const RbpClasses *classes) {
  static const guint32 voc[] = {0x000000, 0x800000, 0x008000, 0x808000, 0x000080};
  const RbpRaster *raster = survey->raster;
  return (memcmp(raster->palette, voc, sizeof voc) == 0 && survey->low == 0) ||
         (classes->kind == RBP_CLASSES_OBJECTS && classes->reach == 0 && classes->fills_border &&
          raster->indices[classes->background->first] == 0);
}

static RbpCriterion by_values(const RbpSurvey *survey) {
  const RbpRaster *raster = survey->raster;
  gboolean is_matrix = raster->kind == RBP_RASTER_MATRIX;
  if (is_matrix && !survey->is_integer)
    return for_fractions(survey);
  RbpClasses classes = rbp_classes_find(survey);
  if (raster->indices && survey->is_colour && survey->classes->len > 1 &&
      has_palette_labels(survey, &classes))
    return for_labels(RBP_ON_INDICES, 0,
                      memchr(raster->indices, RBP_VOID_LABEL, rbp_raster_size(raster)) != NULL);
  /* Numbers count from a background of 0, and so do greys too dark to be a picture. But white, the highest
   * value of 8 or more bits, is the background wherever it holds the border. */
  gboolean has_white = survey->high >= RBP_VOID_LABEL && exp2(round(log2(survey->high))) == survey->high + 1;
  double top = survey->has_void ? survey->highest_label : survey->high;
  gboolean are_numbers = is_matrix || (!survey->is_colour && top > 0 && top < raster->maximum / 4);
  gboolean is_on_white = has_white && top >= RBP_VOID_LABEL / 4.0 && classes.fills_border &&
                         classes.background->value == survey->high;
  if (!are_numbers || (survey->low < survey->high && !survey->has_gaps && (survey->low > 0 || is_on_white)))
    return for_picture(survey, &classes);
  return for_integers(survey, &classes, has_white);
}

static RbpCriterion automatic(const RbpSurvey *survey) {
  const RbpRaster *raster = survey->raster;
  gsize size = rbp_raster_size(raster), rarer = MIN(survey->transparent, size - survey->transparent);
  if (raster->kind == RBP_RASTER_DRAWING)
    return above(0, "drawing", raster->meaning);
  if (raster->kind == RBP_RASTER_REGIONS)
    return above(-1, "annotations", raster->meaning);
  if (raster->is_ours && survey->is_binary)
    return above(raster->maximum / 2, "saved", _("as saved by this program"));
  if (100 * rarer >= size || (rarer > 0 && (2 * survey->transparent > size || survey->low == survey->high)))
    return as_guess(for_alpha(survey->half_alpha), 100 * rarer < size,
                    _("under one percent of the pixels differ in opacity"));
  if (survey->has_gaps && survey->classes->len == 1 && survey->high == 0 && !survey->has_small_objects)
    return as_guess(above(-G_MAXDOUBLE, "data", _("every pixel that holds data")), TRUE,
                    _("the data are all 0"));
  return as_guess(by_values(survey),
                  raster->kind == RBP_RASTER_MATRIX && raster->width <= 3 && raster->height >= 8 &&
                      survey->highest_label > 4,
                  _("the rows may be the coordinates of points instead"));
}

RbpCriterion rbp_criterion_choose(const RbpSurvey *survey, const RbpReadOptions *options) {
  const RbpRaster *raster = survey->raster;
  double threshold = options->has_threshold ? options->threshold : middle_tone(survey);
  if (options->shape == RBP_SHAPE_ALPHA)
    return for_alpha(options->has_threshold ? threshold : survey->half_alpha);
  if (options->shape == RBP_SHAPE_NONZERO && raster->samples > 0 && raster->alpha && survey->high == 0)
    return for_alpha(survey->half_alpha); /* a drawing in black, which is SVG's default */
  if (options->shape == RBP_SHAPE_NONZERO)
    return for_nonzero(raster->indices && raster->kind == RBP_RASTER_COLOUR ? RBP_ON_INDICES : RBP_ON_VALUES);
  if (!rbp_shape_is_automatic(options) || (options->has_threshold && raster->kind == RBP_RASTER_MATRIX))
    return for_tones(options->shape != RBP_SHAPE_DARK, threshold, "");
  return options->has_threshold && !raster->has_scores ? by_border(survey, threshold) : automatic(survey);
}

/* No test passes a value that is not a number. */
static gboolean passes(const RbpCriterion *self, const RbpSurvey *survey, double value) {
  if (self->channel == RBP_ON_CLASSES)
    return rbp_survey_distance(survey, value, self->classes.background->key) > self->classes.reach;
  if (self->test == RBP_TEST_AT_MOST)
    return value <= self->level;
  return (value > self->level && (self->test != RBP_TEST_ABOVE_UNLESS_VOID || value != RBP_VOID_LABEL)) ||
         (self->test == RBP_TEST_UNEQUAL && value < self->level);
}

void rbp_criterion_apply(const RbpCriterion *self, const RbpSurvey *survey, guint8 *pixels) {
  const RbpRaster *raster = survey->raster;
  const guint8 *bytes = self->channel == RBP_ON_ALPHA ? raster->alpha : raster->indices;
  double last = NAN;
  for (gsize i = 0, size = rbp_raster_size(raster); i < size; i++) {
    double value = self->channel == RBP_ON_CLASSES  ? rbp_survey_key(survey, i)
                   : self->channel == RBP_ON_TONES  ? rbp_raster_tone(raster, i)
                   : self->channel == RBP_ON_VALUES ? rbp_raster_value(raster, i)
                                                    : bytes[i];
    pixels[i] = value == last ? pixels[i - 1] : passes(self, survey, value);
    last = value;
  }
}
