/* A criterion decides for each pixel of a raster whether it is shape. */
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
