/* Scaling a problem so that a blanket that obeys the scaled rules also obeys the rules as they were.
 *
 * A new pixel is set if all of its area is, for the shape under "inside" and for the zone "ignore". It is
 * set if any of its area is, for the shape under "cover" and for the other zones. Degrees are averaged. An
 * edge that lies on the pixels' edges costs no pixel.
 *
 * A limit on aspect gets square pixels. If the shorter side is no whole number of them, under half a pixel
 * is cut off at each end. Where something must be covered it is added instead, so a rectangle may overhang
 * the image by that much. A pin moves to the nearest pixels: inward where it would break a rule, and
 * outward under "cover". */
#pragma once

#include "edit/problem-edit.h"
#include "model/scale.h"

/* The scaling by which a rule on the scaled zone still holds in the source. */
static inline RbpScaling rbp_zone_scaling(RbpZone zone) {
  return zone == RBP_ZONE_IGNORE ? RBP_SCALING_ALL : RBP_SCALING_ANY;
}

/* The same for the mask. With both "inside" and "cover" there is none. */
static inline RbpScaling rbp_rules_scaling(const RbpRules *rules) {
  return rules->inside == rules->cover ? RBP_SCALING_HALF : rules->inside ? RBP_SCALING_ALL : RBP_SCALING_ANY;
}

/* A limit on aspect needs square pixels. Then nothing may be cut off that must be covered. */
static inline RbpFitting rbp_rules_fitting(const RbpRules *rules, gboolean has_required_zone) {
  if (!rbp_rules_limit_aspect(rules))
    return RBP_FITTING_STRETCH;
  return rules->cover || has_required_zone ? RBP_FITTING_PAD : RBP_FITTING_CUT;
}

/* The grid for @problem at this size. If its rules need square pixels, and the size gives those but for
 * rounding, the shorter side may differ by one. Its present pixels count as @aspect times as wide as high. */
RbpRegrid rbp_problem_regrid_for(const RbpProblem *problem, int width, int height, double aspect);

/* The same with @max_size as the longest side, unless the problem is no larger or that is 0. */
RbpRegrid rbp_problem_regrid_fit(const RbpProblem *problem, int max_size);

/* Fails, naming the rule, unless the listed sizes and the snapping of @rules come to whole pixels of @scale,
 * which neither flips nor turns. */
gboolean rbp_rules_check_scalable(const RbpRules *rules, RbpRegrid scale, GError **error);

/* The problem on the grid of @scale, which may also flip or turn. Limits on size and aspect are rounded
 * inward, and listed sizes and snapping are kept exactly. Pins go to whole pixels on which they break no
 * rule. Padding becomes ordinary background.
 *
 * If the grid is too coarse for a pin, that is left out. If it is too coarse for the limits, the sizes or the
 * snapping, they are rounded to the nearest. Either sets @is_too_coarse, which may be NULL. */
RbpProblem *rbp_problem_rescale(const RbpProblem *problem, RbpRegrid scale, gboolean *is_too_coarse);
