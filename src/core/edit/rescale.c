#include "edit/rescale.h"

#include "model/error.h"
#include "model/size-list.h"

#include <glib/gi18n-lib.h>
#include <math.h>

#define NOISE 1e-6 /* in pixels: anything smaller is a rounding error */

RbpRegrid rbp_problem_regrid_for(const RbpProblem *problem, int width, int height, double aspect) {
  RbpFitting fitting = rbp_rules_fitting(&problem->rules, problem->zones[RBP_ZONE_MUST_COVER] != NULL);
  RbpRegrid plain = rbp_regrid_to(problem->mask->width, problem->mask->height, width, height),
            square = rbp_regrid_squared(plain, aspect, fitting);
  gboolean is_near = ABS(square.width - width) <= 1 && ABS(square.height - height) <= 1;
  return is_near && rbp_mask_check_size(square.width, square.height, NULL) ? square : plain;
}

RbpRegrid rbp_problem_regrid_fit(const RbpProblem *problem, int max_size) {
  int width = problem->mask->width, height = problem->mask->height;
  rbp_size_fit(&width, &height, max_size);
  return rbp_problem_regrid_for(problem, width, height, 1);
}

static void scale_planes(const RbpProblem *problem, RbpRegrid scale, RbpMask *planes[RBP_PLANES]) {
  RbpScaling of_shape = rbp_rules_scaling(&problem->rules);
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANES; plane++) {
    const RbpMask *old = rbp_problem_plane(problem, plane);
    RbpScaling scaling = plane == RBP_PLANE_DEGREES ? RBP_SCALING_MEAN
                                                    : rbp_zone_scaling((RbpZone)(plane - RBP_PLANE_KEEP_OUT));
    planes[plane] = old ? rbp_pixel_buffer_scale(rbp_mask_buffer(old), scale, scaling) : NULL;
  }
  RbpMask *shape = planes[RBP_PLANE_SHAPE] =
      problem->degrees && of_shape == RBP_SCALING_HALF
          ? rbp_mask_above(planes[RBP_PLANE_DEGREES], RBP_FULL_DEGREE / 2)
          : rbp_pixel_buffer_scale(rbp_mask_buffer(problem->mask), scale, of_shape);
  shape->origin = rbp_origin_through(problem->mask->origin, scale.to_old);
}

/* A new pixel is @step old ones long. FALSE if no length is left between the limits. */
static gboolean scale_limits(int *least, int *most, double step, gboolean is_inward) {
  double low = is_inward ? ceil(*least / step - NOISE) : round(*least / step),
         high = is_inward ? floor(*most / step + NOISE) : round(*most / step);
  gboolean is_possible = *most == 0 || high >= MAX(low, 1);
  *least = *least ? (int)CLAMP(low, 1, G_MAXINT) : 0;
  *most = *most ? (int)CLAMP(high, 1, G_MAXINT) : 0;
  return is_possible;
}

static gboolean is_whole(double pixels) {
  return pixels >= 1 - NOISE && pixels <= RBP_MAX_SIDE && fabs(pixels - round(pixels)) < NOISE;
}

static int nearest_length(double pixels) {
  return (int)CLAMP(round(pixels), 1, RBP_MAX_SIDE);
}

/* The step of snapping in new pixels. If those are not square, it is the greater of the two axes'. */
static int scale_snap(int snap, RbpAffine to_old) {
  int step = nearest_length(snap / MIN(to_old.a, to_old.e));
  return step > 1 ? step : 0;
}

/* Whether every edge that the scaled step allows is one that @snap allowed. */
static gboolean keeps_snap(int snap, RbpAffine to_old) {
  int step = MAX(scale_snap(snap, to_old), 1);
  return snap == 0 || (to_old.c == 0 && to_old.f == 0 && is_whole(step * to_old.a / snap) &&
                       is_whole(step * to_old.e / snap));
}

gboolean rbp_rules_check_scalable(const RbpRules *rules, RbpRegrid scale, GError **error) {
  RbpAffine m = scale.to_old;
  for (const RbpSize *size = rules->listed.items; size < rules->listed.items + rules->listed.count; size++)
    if (!is_whole(size->width / m.a) || !is_whole(size->height / m.e))
      return rbp_fail(
          error, RBP_ERROR_INPUT,
          _("at %d × %d pixels, its size %dx%d would be %.4g × %.4g. Choose a scale at which that "
            "is whole, or give %s anew"),
          scale.width, scale.height, size->width, size->height, size->width / m.a, size->height / m.e,
          rbp_option_word("size"));
  return keeps_snap(rules->snap, m) ||
         rbp_fail(error, RBP_ERROR_INPUT,
                  _("at %d × %d pixels, the multiples of %d that it snaps to lie between pixels. Choose "
                    "another scale, or give %s anew"),
                  scale.width, scale.height, rules->snap, rbp_option_word("snap"));
}

static RbpSizeList scale_sizes(const RbpSizeList *sizes, RbpAffine to_old) {
  RbpSizeList scaled = {0};
  for (const RbpSize *size = sizes->items; size < sizes->items + sizes->count; size++)
    rbp_size_list_add(
        &scaled, (RbpSize){nearest_length(size->width / to_old.a), nearest_length(size->height / to_old.e)});
  return scaled;
}

static gboolean scale_rules(RbpRules *rules, RbpAffine to_old, gboolean is_inward) {
  RbpRules scaled = *rules;
  scaled.listed = scale_sizes(&rules->listed, to_old);
  scaled.snap = scale_snap(rules->snap, to_old);
  if (is_inward) {
    scaled.min_aspect = rbp_ratio_scaled(rules->min_aspect, to_old.e / to_old.a, TRUE);
    scaled.max_aspect = rbp_ratio_scaled(rules->max_aspect, to_old.e / to_old.a, FALSE);
  }
  gboolean is_possible = scale_limits(&scaled.min_width, &scaled.max_width, to_old.a, is_inward);
  is_possible &= scale_limits(&scaled.min_height, &scaled.max_height, to_old.e, is_inward);
  if ((is_inward && !is_possible) || !rbp_rules_check(&scaled, NULL))
    return FALSE;
  *rules = scaled;
  return TRUE;
}

/* Each edge goes to the nearest pixel. Where the shape must be covered it goes outward, so that the pin
 * leaves no strip of its own to cover. Where that takes in what is forbidden, it goes inward. */
static RbpRect scale_pin(const RbpProblem *scaled, RbpRegrid scale, RbpRect pin, const RbpRect *others,
                         int count) {
  const RbpScaling tried[] = {RBP_SCALING_ANY, RBP_SCALING_HALF};
  for (gsize i = scaled->rules.cover ? 0 : 1; i < G_N_ELEMENTS(tried); i++) {
    RbpRect rect = rbp_regrid_rect(scale, pin, tried[i]);
    if (!rbp_rect_is_empty(rect) && rbp_problem_costs(scaled, rect).forbidden == 0 &&
        !rbp_rect_overlaps_any(rect, others, count))
      return rect;
  }
  return rbp_regrid_rect(scale, pin, RBP_SCALING_ALL);
}

/* A pixel that is partly shape and partly ignored becomes neither. Under a pin it must still be allowed. */
static void allow_pin(const RbpProblem *scaled, RbpMask *shape, RbpRect pin) {
  for (int y = pin.top; y < pin.bottom; y++)
    for (gsize at = (gsize)y * shape->width + pin.left; at < (gsize)y * shape->width + pin.right; at++)
      shape->pixels[at] |= rbp_problem_pixel(scaled, at).forbidden;
}

/* @shape is the mask of @scaled, which nobody shares yet. */
static GArray *scale_pins(const RbpProblem *old, const RbpProblem *scaled, RbpMask *shape, RbpRegrid scale) {
  g_autofree RbpRect *places = g_new(RbpRect, old->pin_count + 1);
  for (int i = 0; i < old->pin_count; i++)
    places[i] = rbp_regrid_rect(scale, old->pins[i], RBP_SCALING_HALF);
  GArray *pins = rbp_rects_new();
  for (int i = 0; i < old->pin_count; i++) {
    places[i] = (RbpRect){0};
    places[i] = scale_pin(scaled, scale, old->pins[i], places, old->rules.overlap ? 0 : old->pin_count);
    if (rbp_rect_is_empty(places[i]) || rbp_rects_find(pins, places[i]) >= 0)
      continue;
    if (rbp_problem_costs(old, old->pins[i]).forbidden == 0)
      allow_pin(scaled, shape, places[i]);
    g_array_append_val(pins, places[i]);
  }
  return pins;
}

RbpProblem *rbp_problem_rescale(const RbpProblem *problem, RbpRegrid scale, gboolean *is_too_coarse) {
  RbpAffine turn = rbp_orientation_of(scale.to_old, problem->mask);
  g_autoptr(RbpProblem) old =
      turn.a == 1 && turn.e == 1 ? rbp_problem_new(problem) : rbp_problem_reorient(problem, turn);
  RbpAffine m = scale.to_old = rbp_affine_after(rbp_affine_inverse(turn), scale.to_old);
  if (is_too_coarse)
    *is_too_coarse = FALSE;
  if (m.a == 1 && m.e == 1 && m.c == 0 && m.f == 0 && scale.width == old->mask->width &&
      scale.height == old->mask->height)
    return g_steal_pointer(&old);

  RbpMask *planes[RBP_PLANES];
  scale_planes(old, scale, planes);
  RbpMask *shape = planes[RBP_PLANE_SHAPE];
  g_autoptr(RbpProblem) scaled = rbp_problem_take_planes(&(RbpProblem){.rules = old->rules}, planes);
  g_autoptr(GArray) pins = scale_pins(old, scaled, shape, scale);
  RbpProblem parts = *scaled;
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  parts.rules.pad = 0;
  gboolean has_limits = scale_rules(&parts.rules, m, TRUE);
  if (!has_limits)
    scale_rules(&parts.rules, m, FALSE);
  if (is_too_coarse)
    *is_too_coarse = !has_limits || parts.pin_count < old->pin_count ||
                     !rbp_rules_check_scalable(&old->rules, scale, NULL);
  return rbp_problem_new(&parts);
}
