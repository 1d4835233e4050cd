/* The curves of a study: against K, and over its cases. Methods differ in their markers, so that they can be
 * told apart in grey. */
#pragma once

#include "render/chart.h"
#include "study/table.h"

typedef enum {
  RBP_CURVES_ERROR, /* and the LP's value */
  RBP_CURVES_SECONDS,
  RBP_CURVES_NEAR_BEST, /* the share of cases within x% of the best */
  RBP_CURVES_PROVED,    /* the share of cases proved within t seconds */
  RBP_CURVES_GAP_TIMES, /* of the first exact method; or if there is none, the seconds */
  RBP_CURVES_CHANGE,    /* the fall in error from K - 1 */
  RBP_CURVES_KINDS,
} RbpCurves;

/* Of the mean over @rows, which are RbpTableRow of @study. */
RbpChart *rbp_study_curves_new(const RbpStudyTable *study, const GPtrArray *rows, RbpCurves kind,
                               const RbpTheme *theme);
