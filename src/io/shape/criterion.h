/* A rule says of each pixel of a raster whether it is shape. docs/formats.md states them. */
#pragma once

#include "io/shape/classes.h"

typedef enum { RBP_ON_TONES, RBP_ON_VALUES, RBP_ON_INDICES, RBP_ON_ALPHA } RbpChannel;

typedef enum {
  RBP_TEST_ABOVE,
  RBP_TEST_AT_MOST,
  RBP_TEST_UNEQUAL,
  RBP_TEST_ABOVE_UNLESS_VOID,
  RBP_TEST_CLASSES,
} RbpTest;

typedef struct {
  RbpChannel channel;
  RbpTest test;
  double level;
  const char *name;  /* for programs */
  char *description; /* for people */
  const char *doubt; /* translated: why it is a guess; or NULL */
  RbpClasses classes;
} RbpCriterion;

/* The tones above, or up to, a threshold. @reason ends the description. */
RbpCriterion rbp_criterion_for_tones(gboolean light, double threshold, const char *reason);

/* The same for whichever of the two does not hold the border. */
RbpCriterion rbp_criterion_by_border(const RbpRaster *raster, const RbpStatistics *statistics,
                                     double threshold);

RbpCriterion rbp_criterion_for_alpha(double threshold);

/* Halfway between the darkest tone and the lightest. */
double rbp_middle_tone(const RbpRaster *raster, const RbpStatistics *statistics);

/* The first rule that fits. */
RbpCriterion rbp_criterion_automatic(const RbpRaster *raster, const RbpStatistics *statistics);
