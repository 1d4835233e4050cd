/* Where the shape is a guess: the other readings that are likely, each with the option that gives it. */
#pragma once

#include "io/shape/shape.h"

#define RBP_MAX_OTHER_READINGS 3

typedef struct {
  RbpShapeChoice shape;
  char *label;       /* NULL unless it is the pixels of one label */
  char *option;      /* as typed in a shell, such as "--shape dark" */
  char *description; /* translated */
  RbpMask *picture;  /* small: the share of each pixel that is shape, from 0 to 255 */
} RbpOtherReading;

void rbp_other_reading_free(gpointer reading);

/* Adds them to @others, the likeliest first. They differ from each other and from the shape, which is
 * @pixels, and none of them is empty or full. */
void rbp_other_readings_find(GPtrArray *others, const RbpSurvey *survey, const guint8 *pixels,
                             const RbpShapeReport *report);
