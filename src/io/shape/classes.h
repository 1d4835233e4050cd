/* Decides whether the classes of a raster are separate objects on one background, or the shades of one shape.
 */
#pragma once

#include "io/shape/survey.h"

#define RBP_MAX_CENTRES 16

typedef enum {
  RBP_CLASSES_NONE,     /* there is no single background, or the evidence is unclear */
  RBP_CLASSES_SOFT,     /* one shape with a soft edge */
  RBP_CLASSES_EXACT,    /* every class but the background is an object */
  RBP_CLASSES_SMOOTHED, /* a few flat colours, the centres, with blends or noise at their edges */
} RbpClassesKind;

typedef struct {
  const RbpSurvey *survey;
  RbpClassesKind kind;
  const RbpClass *background;
  gboolean fills_border;           /* so that the background is no guess */
  int count;                       /* of the centres */
  double centres[RBP_MAX_CENTRES]; /* their keys; the first is the background's */
} RbpClasses;

RbpClasses rbp_classes_find(const RbpSurvey *survey);
gboolean rbp_classes_is_object(const RbpClasses *classes, double key);
