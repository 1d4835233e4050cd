#include "formats/shape/shape.h"

#include "formats/shape/survey.h"
#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum { VALUES, INDICES, ALPHA } Channel;
typedef enum { ABOVE, AT_MOST, EQUAL, UNEQUAL, ABOVE_UNLESS_VOID } Test;

typedef struct {
  Channel channel;
  Test test;
  double level;
  RbpShapeReport report;
} Rule;

static Rule rule_for_tones(gboolean light, double threshold, const char *reason, gboolean is_guess) {
  char *description = g_strdup_printf(
      light ? _("the light pixels (above %g)%s") : _("the dark pixels (up to %g)%s"), threshold, reason);
  return (Rule){VALUES, light ? ABOVE : AT_MOST, threshold, {.rule = "tones", description, is_guess}};
}

/* One tone alone is light or dark within the file's whole range. */
static double middle_tone(const RbpRaster *raster, const RbpSurvey *survey) {
  return survey->low == survey->high ? raster->maximum / 2 : survey->low / 2 + survey->high / 2;
}

static Rule rule_by_border(const RbpRaster *raster, const RbpSurvey *survey, double threshold) {
  gboolean usual = raster->kind != RBP_RASTER_INK;
  if (survey->low == survey->high)
    return rule_for_tones(usual, threshold, _(". This is a guess: the image has only one tone"), TRUE);
  double light = rbp_survey_light_border(raster, threshold);
  if (light >= 2.0 / 3)
    return rule_for_tones(FALSE, threshold, _(", since the border is light"), FALSE);
  if (light <= 1.0 / 3)
    return rule_for_tones(TRUE, threshold, _(", since the border is dark"), FALSE);
  return rule_for_tones(usual, threshold, _(". This is a guess: neither tone holds the border"), TRUE);
}

static Rule rule_for_alpha(double threshold) {
  return (Rule){ALPHA, ABOVE, threshold, {.rule = "cut-out", g_strdup(_("the opaque pixels"))}};
}

static Rule rule_for_labels(Channel channel, gboolean has_void) {
  const char *description =
      has_void ? _("every positive label except 255, which is void") : _("every positive label");
  return (Rule){channel, has_void ? ABOVE_UNLESS_VOID : ABOVE, 0, {.rule = "labels", g_strdup(description)}};
}

static Rule rule_for_drawing(const char *meaning) {
  return (Rule){VALUES, ABOVE, 0, {.rule = "drawing", g_strdup(meaning)}};
}

/* With a cut-out of under 1%, the tones may still be useless: all alike, or nearly all invisible. */
static Rule rule_for_faint_alpha(void) {
  char *description =
      g_strdup(_("the opaque pixels. This is a guess: under one percent of the pixels differ in opacity"));
  return (Rule){ALPHA, ABOVE, RBP_HALF_ALPHA, {.rule = "cut-out", description, TRUE}};
}

static gboolean has_void_index(const RbpRaster *raster) {
  return raster->indices && memchr(raster->indices, RBP_VOID_LABEL, rbp_raster_size(raster)) != NULL;
}

static gboolean has_void_value(const RbpRaster *raster, const RbpSurvey *survey) {
  return survey->high == RBP_VOID_LABEL && survey->highest_label > 0 && raster->maximum > 1;
}

/* Small means in the lowest quarter of the range, where a picture would look black. */
static gboolean has_grey_labels(const RbpRaster *raster, const RbpSurvey *survey) {
  if (raster->kind != RBP_RASTER_GREY || survey->high == 0)
    return FALSE;
  if (survey->high < raster->maximum / 4)
    return TRUE;
  return survey->low == 0 && has_void_value(raster, survey) && survey->highest_label < raster->maximum / 4;
}

static Rule automatic_rule(const RbpRaster *raster, const RbpSurvey *survey) {
  gsize size = rbp_raster_size(raster), transparent = survey->transparent;
  gboolean is_matrix = raster->kind == RBP_RASTER_MATRIX;
  if (raster->kind == RBP_RASTER_DRAWING)
    return rule_for_drawing(raster->meaning);
  if (raster->is_ours && survey->is_binary)
    return (Rule){VALUES,
                  raster->kind == RBP_RASTER_INK ? AT_MOST : ABOVE,
                  raster->maximum / 2,
                  {.rule = "saved", g_strdup(_("as saved by this program"))}};
  if (100 * transparent >= size && 100 * (size - transparent) >= size)
    return rule_for_alpha(RBP_HALF_ALPHA);
  if (transparent > 0 && transparent < size && (2 * transparent > size || survey->low == survey->high))
    return rule_for_faint_alpha();
  if (rbp_survey_has_palette_labels(raster))
    return rule_for_labels(INDICES, has_void_index(raster));
  if ((is_matrix && survey->is_whole) || has_grey_labels(raster, survey))
    return rule_for_labels(VALUES, has_void_value(raster, survey));
  if (is_matrix && survey->low >= 0 && survey->high <= 1)
    return (Rule){
        VALUES, ABOVE, 0.5, {.rule = "probabilities", g_strdup(_("the probabilities above one half"))}};
  return rule_by_border(raster, survey, middle_tone(raster, survey));
}

static Rule chosen_rule(const RbpRaster *raster, const RbpReadOptions *options) {
  RbpSurvey survey = rbp_survey(raster);
  Channel labels = raster->indices && raster->kind == RBP_RASTER_COLOUR ? INDICES : VALUES;
  double threshold = options->has_threshold ? options->threshold : middle_tone(raster, &survey);
  if (options->labels)
    return (Rule){labels,
                  EQUAL,
                  g_ascii_strtod(options->labels, NULL),
                  {.rule = "label",
                   g_strdup_printf(_("the pixels with label %.15g"), g_ascii_strtod(options->labels, NULL))}};
  if (options->shape == RBP_SHAPE_ALPHA)
    return rule_for_alpha(options->has_threshold ? threshold : RBP_HALF_ALPHA);
  if (options->shape == RBP_SHAPE_NONZERO && raster->kind == RBP_RASTER_INK) /* the file has 1 for ink */
    return (Rule){VALUES, EQUAL, 0, {.rule = "nonzero", g_strdup(_("every value but 0"))}};
  if (options->shape == RBP_SHAPE_NONZERO)
    return (Rule){labels, UNEQUAL, 0, {.rule = "nonzero", g_strdup(_("every value but 0"))}};
  if (options->shape != RBP_SHAPE_AUTO)
    return rule_for_tones(options->shape == RBP_SHAPE_LIGHT, threshold, "", FALSE);
  if (options->has_threshold && raster->kind == RBP_RASTER_MATRIX)
    return rule_for_tones(TRUE, threshold, "", FALSE);
  return options->has_threshold ? rule_by_border(raster, &survey, threshold)
                                : automatic_rule(raster, &survey);
}

/* No test passes a value that is not a number. */
static gboolean passes(const Rule *rule, double value) {
  switch (rule->test) {
  case ABOVE:
    return value > rule->level;
  case AT_MOST:
    return value <= rule->level;
  case EQUAL:
    return value == rule->level;
  case UNEQUAL:
    return value < rule->level || value > rule->level;
  default:
    return value > rule->level && value != RBP_VOID_LABEL;
  }
}

guint8 *rbp_shape_choose(const RbpRaster *raster, const RbpReadOptions *options, RbpShapeReport *report,
                         GError **error) {
  if (options->shape == RBP_SHAPE_ALPHA && !options->labels && !raster->alpha) {
    rbp_fail(error, RBP_ERROR_INPUT, _("it has no transparent pixels. Choose the shape by another rule"));
    return NULL;
  }
  Rule rule = chosen_rule(raster, options);
  g_autofree char *description = rule.report.description;
  g_autofree guint8 *mask = g_malloc(rbp_raster_size(raster));
  const guint8 *bytes = rule.channel == ALPHA ? raster->alpha : raster->indices;
  for (gsize i = 0; i < rbp_raster_size(raster); i++)
    mask[i] = passes(&rule, rule.channel == VALUES ? rbp_raster_tone(raster, i) : bytes[i]);
  if (options->labels && !memchr(mask, 1, rbp_raster_size(raster))) {
    rbp_fail(error, RBP_ERROR_INPUT, _("no pixel has the label %.15g. Choose another label"),
             g_ascii_strtod(options->labels, NULL));
    return NULL;
  }
  *report = (RbpShapeReport){rule.report.rule, g_steal_pointer(&description),
                             rule.report.is_guess || raster->doubt, rule.level};
  return g_steal_pointer(&mask);
}
