/* Where the bulk of a raster's values lie. The shape is chosen from this alone, so a few pixels decide
 * nothing. A class is all the pixels of one colour or, without colours, of one value. */
#pragma once

#include "io/raster/raster.h"

#define RBP_VOID_LABEL 255
#define RBP_FEW_CLASSES 8

typedef struct {
  double key, value; /* see rbp_survey_key() */
  gsize first;       /* the index of its first pixel */
  gsize pixels, on_border;
  gsize blocks;  /* 2 × 2 blocks that it fills */
  gsize between; /* pixels whose colour is between those of two opposite neighbours, as on a soft edge */
  gsize alone;   /* pixels that have no neighbour of their class to the right or below */
} RbpClass;

typedef struct {
  const RbpRaster *raster;
  GArray *classes; /* the bulk: RbpClass, the largest first. Pixels without a value are in none. */
  gsize few;       /* up to this many pixels are not part of the bulk */
  double low, next_lowest, high, highest_label; /* the last is besides RBP_VOID_LABEL */
  gboolean is_colour, is_integer, has_gaps, has_void;
  gboolean is_sampled;        /* the classes are too many to count every pixel, as in a photograph */
  gboolean is_binary;         /* at most two classes, but for noise around them */
  gboolean is_pure;           /* at most two classes, with no exception and no gap */
  gboolean has_small_objects; /* the pixels outside the bulk form solid areas */
  gboolean has_regions;       /* so do the positive values, unlike noise */
  double half_alpha;          /* half of the greatest opacity */
  gsize transparent;          /* pixels with no more than that */
} RbpSurvey;

RbpSurvey rbp_survey(const RbpRaster *raster);
void rbp_survey_clear(RbpSurvey *survey);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(RbpSurvey, rbp_survey_clear)

static inline double rbp_survey_key(const RbpSurvey *survey, gsize index) {
  return survey->is_colour ? survey->raster->colours[index] : rbp_raster_value(survey->raster, index);
}

static inline RbpClass *rbp_survey_class(const RbpSurvey *survey, guint index) {
  return &g_array_index(survey->classes, RbpClass, index);
}

/* How far apart two keys are, on a scale from 0 to 255. */
#define RBP_IMPERCEPTIBLE 8
double rbp_survey_distance(const RbpSurvey *survey, double a, double b);
