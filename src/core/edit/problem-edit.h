/* Edits of a whole problem, in which zones, degrees, pins and limits on size go along with the mask. Each
 * returns a new problem. A pin that no longer fits is left out. */
#pragma once

#include "edit/transform.h"
#include "model/problem.h"

/* The parts of a problem that have a byte for each pixel. The zones are in the order of RbpZone. */
typedef enum {
  RBP_PLANE_SHAPE,
  RBP_PLANE_KEEP_OUT,
  RBP_PLANE_MUST_COVER,
  RBP_PLANE_IGNORE,
  RBP_PLANE_DEGREES,
  RBP_PLANES,
} RbpPlane;

/* NULL if the problem has no such plane. */
const RbpMask *rbp_problem_plane(const RbpProblem *problem, RbpPlane plane);

/* Like rbp_problem_new(), but each of @planes that is not NULL stands in for the one in @parts. */
RbpProblem *rbp_problem_with_planes(const RbpProblem *parts, RbpMask *const planes[RBP_PLANES]);

/* The same, and it takes @planes. */
RbpProblem *rbp_problem_take_planes(const RbpProblem *parts, RbpMask *planes[RBP_PLANES]);

void rbp_planes_clear(RbpMask *planes[RBP_PLANES]);

/* Replaces the mask, aligned at the top left. A soft pixel that the new mask flips gets degree 0 or 255. */
RbpProblem *rbp_problem_with_mask(const RbpProblem *problem, const RbpMask *mask);

/* A quarter turn swaps width and height in the limits and in the listed sizes. */
RbpProblem *rbp_problem_transform(const RbpProblem *problem, const RbpTransform *transform);

/* Crops or pads, as rbp_mask_window() does. In another frame, what is left of the padding is ordinary
 * background, so the rule "pad" becomes 0. */
RbpProblem *rbp_problem_window(const RbpProblem *problem, RbpRect window);

/* Sets the rule "pad", and moves each side of the frame by the change in it. Fails if the mask would be too
 * large, or if less padding would cut off shape, a zone or a pin. */
RbpProblem *rbp_problem_with_pad(const RbpProblem *problem, int pad, GError **error);

/* Flips or turns, as rbp_mask_reorient() does. */
RbpProblem *rbp_problem_reorient(const RbpProblem *problem, RbpAffine to_old);
