/* Edits of a whole problem, in which zones, degrees, pins and limits on size go along with the mask. Each
 * returns a new problem. A pin that no longer fits is left out. */
#pragma once

#include "edit/transform.h"
#include "model/problem.h"
#include "model/scale.h"

/* The parts of a problem that have a byte for each pixel. The zones are in the order of RbpZone. */
typedef enum {
  RBP_SHEET_SHAPE,
  RBP_SHEET_KEEP_OUT,
  RBP_SHEET_MUST_COVER,
  RBP_SHEET_IGNORE,
  RBP_SHEET_DEGREES,
  RBP_SHEETS,
} RbpSheet;

/* NULL if the problem has no such sheet. */
const RbpMask *rbp_problem_sheet(const RbpProblem *problem, RbpSheet sheet);

/* Like rbp_problem_new(), but each of @sheets that is not NULL stands in for the one in @parts. */
RbpProblem *rbp_problem_with_sheets(const RbpProblem *parts, RbpMask *const sheets[RBP_SHEETS]);

/* The same, and it takes @sheets. */
RbpProblem *rbp_problem_take_sheets(const RbpProblem *parts, RbpMask *sheets[RBP_SHEETS]);

void rbp_sheets_clear(RbpMask *sheets[RBP_SHEETS]);

/* Another shape, whose top left corner is the old one's. A soft pixel that changes sides does so fully. */
RbpProblem *rbp_problem_with_mask(const RbpProblem *problem, const RbpMask *mask);

/* A quarter turn swaps the limits on width and height. */
RbpProblem *rbp_problem_transform(const RbpProblem *problem, const RbpTransform *transform);

/* Crops or pads, as rbp_mask_window() does. */
RbpProblem *rbp_problem_window(const RbpProblem *problem, RbpRect window);

/* The scaling by which a rule on the scaled zone still holds in the source. */
static inline RbpScaling rbp_zone_scaling(RbpZone zone) {
  return zone == RBP_ZONE_IGNORE ? RBP_SCALING_ALL : RBP_SCALING_ANY;
}

/* The same for the mask. With both "inside" and "cover" there is none. */
static inline RbpScaling rbp_rules_scaling(const RbpRules *rules) {
  return rules->inside == rules->cover ? RBP_SCALING_HALF : rules->inside ? RBP_SCALING_ALL : RBP_SCALING_ANY;
}

/* Under "inside" a pixel is shape only if all that it stands for was, and under "cover" if any of it was.
 * Limits on aspect stay as they are. */
RbpProblem *rbp_problem_resize(const RbpProblem *problem, int width, int height);
