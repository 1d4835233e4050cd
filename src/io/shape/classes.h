/* Whether the classes of a raster are separate objects on one background, or the shades of one shape. */
#pragma once

#include "io/shape/survey.h"

typedef enum {
  RBP_CLASSES_NONE,    /* there is no single background, or the evidence is unclear */
  RBP_CLASSES_SHADES,  /* one shape with a soft edge */
  RBP_CLASSES_OBJECTS, /* with hard edges, or a few flat colours with soft ones */
} RbpClassesKind;

typedef struct {
  RbpClassesKind kind;
  const RbpClass *background; /* or NULL */
  gboolean fills_border;      /* so that the background is no guess */
  double reach;               /* objects are further than this from the background's key */
} RbpClasses;

RbpClasses rbp_classes_find(const RbpSurvey *survey);
