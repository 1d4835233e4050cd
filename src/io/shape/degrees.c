#include "io/shape/degrees.h"

#include "model/problem.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const char *describe(const RbpCriterion *criterion) {
  if (criterion->channel == RBP_ON_ALPHA)
    return _("each pixel to the degree of its opacity");
  if (criterion->channel == RBP_ON_TONES)
    return criterion->test == RBP_TEST_ABOVE ? _("each pixel to the degree of its lightness")
                                             : _("each pixel to the degree of its darkness");
  return g_str_equal(criterion->name, "logits") || g_str_equal(criterion->name, "probabilities")
             ? _("each pixel to the degree of its probability")
             : NULL;
}

/* The value of white, or of probability 1. A matrix does not state it, so it is guessed: 1, 255 or 65535. */
static double full_value(const RbpSurvey *survey) {
  if (survey->raster->kind < RBP_RASTER_MATRIX)
    return survey->raster->maximum;
  double high = survey->high;
  return high < 1.5 ? 1 : high < 1.5 * G_MAXUINT8 ? G_MAXUINT8 : MAX(high, G_MAXUINT16);
}

static double share_at(const RbpCriterion *criterion, const RbpRaster *raster, gsize index, double full) {
  if (criterion->channel == RBP_ON_ALPHA)
    return raster->alpha[index] / (double)G_MAXUINT8;
  if (g_str_equal(criterion->name, "logits"))
    return 1 / (1 + exp(-rbp_raster_value(raster, index)));
  double share = rbp_raster_value(raster, index) / full;
  gboolean counts_down =
      criterion->channel == RBP_ON_TONES && raster->zero_is_white != (criterion->test == RBP_TEST_AT_MOST);
  return counts_down ? 1 - share : share;
}

const char *rbp_degrees_measure(const RbpCriterion *criterion, const RbpSurvey *survey, guint8 *degrees) {
  if (!describe(criterion))
    return NULL;
  double full = full_value(survey);
  for (gsize i = 0; i < rbp_raster_size(survey->raster); i++) {
    double share = share_at(criterion, survey->raster, i, full);
    degrees[i] = share > 0 ? (guint8)lround(RBP_FULL_DEGREE * MIN(share, 1)) : 0; /* NAN gives 0 */
  }
  return describe(criterion);
}
