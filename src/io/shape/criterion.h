/* A criterion decides for each pixel of a raster whether it is shape.
 *
 * Unless an option says otherwise, what the file declares comes first: transparency of at least 1% of the
 * pixels, a TIFF's own mask, a no-data value, a drawing's fills, a detection's score, or this program's
 * mark on a PNG or PBM that it saved. Failing that, the bulk of the values (see survey.h) is one of these:
 *
 * - Fractions. The shape is probabilities above one half, or logits, which have both signs, above 0.
 * - Labels: whole numbers from 0, greys from 0 in the lowest quarter of their range, or a palette with
 *   background 0. The shape is the positive ones. Negative ones, and 255 beside other labels, are void.
 * - Objects of several colours or values. The shape is all but the background, which holds the border.
 * - Two tones, or shades. The shape is the side of their middle that does not hold two thirds of the
 *   border.
 *
 * A grey or white margin around a picture is left out, unless its tone is in the picture too. For --label,
 * the value of a pixel with a palette is its index, and in PBM 1 is ink. */
#pragma once

#include "io/shape/classes.h"

typedef enum { RBP_ON_TONES, RBP_ON_VALUES, RBP_ON_INDICES, RBP_ON_ALPHA, RBP_ON_CLASSES } RbpChannel;

typedef enum { RBP_TEST_ABOVE, RBP_TEST_AT_MOST, RBP_TEST_UNEQUAL, RBP_TEST_ABOVE_UNLESS_VOID } RbpTest;

typedef struct {
  RbpChannel channel;
  RbpTest test;
  double level;
  const char *name;  /* as in the JSON output */
  char *description; /* translated */
  const char *doubt; /* translated: why it is a guess; or NULL */
  RbpClasses classes;
} RbpCriterion;

/* The criterion that @options ask for, or else what the file declares, or else what fits the bulk of
 * its values. Their labels are not looked at. */
RbpCriterion rbp_criterion_choose(const RbpSurvey *survey, const RbpReadOptions *options);
void rbp_criterion_apply(const RbpCriterion *self, const RbpSurvey *survey, guint8 *pixels);
