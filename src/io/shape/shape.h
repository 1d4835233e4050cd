/* Which pixels of a raster are the shape. */
#pragma once

#include "io/shape/survey.h"

typedef struct {
  const char *rule;     /* the criterion's name, such as "tones" */
  char *description;    /* translated */
  gboolean is_guess;    /* see mask/suspicion.h */
  gboolean has_degrees; /* degrees were asked for, and the criterion gives more than 0 and 255 */
  double level;         /* the criterion's threshold */
  gboolean has_margin;  /* the shape is a box, and RBP_SHAPE_INNER would give what is in it */
  const char *doubt;    /* translated: why the criterion is a guess; or NULL */
} RbpShapeReport;

void rbp_shape_report_clear(RbpShapeReport *report);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpShapeReport, rbp_shape_report_clear)

/* A new byte for each pixel, 1 for the shape. Fails if @options ask for something that the raster lacks, such
 * as transparency or a label. If @degrees is not NULL and the criterion has degrees, they are written there,
 * and the shape is the pixels above half. */
guint8 *rbp_shape_choose(const RbpSurvey *survey, const RbpReadOptions *options, RbpShapeReport *report,
                         guint8 *degrees, GError **error);

/* The label that picks a pixel's class: its palette index, else its colour, else its stored value. */
RbpLabel rbp_shape_label_at(const RbpRaster *raster, gsize index);
