#include "edit/problem-edit.h"

#include "model/error.h"
#include "model/size-list.h"

#include <glib/gi18n-lib.h>

static const RbpMask **plane_field(RbpProblem *parts, RbpPlane plane) {
  if (plane == RBP_PLANE_SHAPE)
    return &parts->mask;
  return plane == RBP_PLANE_DEGREES ? &parts->degrees : &parts->zones[plane - RBP_PLANE_KEEP_OUT];
}

const RbpMask *rbp_problem_plane(const RbpProblem *problem, RbpPlane plane) {
  return *plane_field((RbpProblem *)problem, plane);
}

RbpProblem *rbp_problem_with_planes(const RbpProblem *parts, RbpMask *const planes[RBP_PLANES]) {
  RbpProblem changed = *parts;
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    if (planes[plane])
      *plane_field(&changed, plane) = planes[plane];
  return rbp_problem_new(&changed);
}

void rbp_planes_clear(RbpMask *planes[RBP_PLANES]) {
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
    g_clear_pointer(&planes[plane], rbp_mask_unref);
}

RbpProblem *rbp_problem_take_planes(const RbpProblem *parts, RbpMask *planes[RBP_PLANES]) {
  RbpProblem *problem = rbp_problem_with_planes(parts, planes);
  rbp_planes_clear(planes);
  return problem;
}

/* The inverse of a flip or a turn is its transpose. */
static RbpRect move_pin(RbpRect pin, RbpAffine to_old) {
  RbpRect from = rbp_rect_moved(pin, -(int)to_old.c, -(int)to_old.f);
  int a = (int)to_old.a, b = (int)to_old.b, d = (int)to_old.d, e = (int)to_old.e;
  int x0 = a * from.left + d * from.top, x1 = a * from.right + d * from.bottom,
      y0 = b * from.left + e * from.top, y1 = b * from.right + e * from.bottom;
  return (RbpRect){MIN(x0, x1), MIN(y0, y1), MAX(x0, x1), MAX(y0, y1)};
}

static RbpRules turn_rules(RbpRules rules) {
  RbpRules turned = rules;
  turned.min_width = rules.min_height;
  turned.max_width = rules.max_height;
  turned.min_height = rules.min_width;
  turned.max_height = rules.max_width;
  turned.min_aspect = (RbpRatio){rules.max_aspect.height, rules.max_aspect.width};
  turned.max_aspect = (RbpRatio){rules.min_aspect.height, rules.min_aspect.width};
  turned.listed = (RbpSizeList){0};
  for (int i = 0; i < rules.listed.count; i++)
    rbp_size_list_add(&turned.listed, (RbpSize){rules.listed.items[i].height, rules.listed.items[i].width});
  return turned;
}

/* Takes @mask, whose corners @to_old flips, turns or shifts onto the old mask's. */
static RbpProblem *move_with_mask(const RbpProblem *problem, RbpMask *mask, RbpAffine to_old) {
  RbpMask *planes[RBP_PLANES] = {mask};
  RbpProblem parts = *problem;
  g_autoptr(GArray) pins = rbp_rects_new();
  RbpRect window = rbp_rect_moved(rbp_mask_frame(mask), (int)to_old.c, (int)to_old.f);
  for (RbpPlane plane = RBP_PLANE_KEEP_OUT; plane < RBP_PLANES; plane++) {
    const RbpMask *old = rbp_problem_plane(problem, plane);
    if (old)
      planes[plane] =
          to_old.a == 1 && to_old.e == 1 ? rbp_mask_window(old, window) : rbp_mask_reorient(old, to_old);
  }
  for (int i = 0; i < problem->pin_count; i++) {
    RbpRect pin = move_pin(problem->pins[i], to_old);
    if (rbp_rect_contains(rbp_mask_frame(mask), pin))
      g_array_append_val(pins, pin);
  }
  parts.rules = to_old.a == 0 ? turn_rules(problem->rules) : problem->rules;
  if (to_old.a == 1 && to_old.e == 1 && !rbp_rect_equal(window, rbp_mask_frame(problem->mask)))
    parts.rules.pad = 0;
  parts.pins = rbp_rects(pins);
  parts.pin_count = (int)pins->len;
  return rbp_problem_take_planes(&parts, planes);
}

RbpProblem *rbp_problem_window(const RbpProblem *problem, RbpRect window) {
  return move_with_mask(problem, rbp_mask_window(problem->mask, window),
                        (RbpAffine){1, 0, window.left, 0, 1, window.top});
}

/* Whether all that is not plain background lies in @window. */
static gboolean is_all_within(const RbpProblem *problem, RbpRect window) {
  for (int i = 0; i < problem->pin_count; i++)
    if (!rbp_rect_contains(window, problem->pins[i]))
      return FALSE;
  for (RbpPlane plane = 0; plane < RBP_PLANES; plane++) {
    const RbpMask *bytes = rbp_problem_plane(problem, plane);
    g_autoptr(RbpMask) set = bytes ? rbp_mask_above(bytes, 0) : NULL;
    if (set && rbp_mask_count(set, window) < rbp_mask_shape_pixels(set))
      return FALSE;
  }
  return TRUE;
}

static gboolean check_pad(const RbpProblem *problem, int pad, RbpRect window, GError **error) {
  if (pad < problem->rules.pad && (rbp_rect_is_empty(window) || !is_all_within(problem, window)))
    return rbp_fail(error, RBP_ERROR_USAGE,
                    _("%s %d would cut off shape, a zone or a pin that lies in the present padding of %d"),
                    rbp_option_word("pad"), pad, problem->rules.pad);
  return rbp_mask_check_size(rbp_rect_width(window), rbp_rect_height(window), NULL) ||
         rbp_fail(error, RBP_ERROR_USAGE,
                  _("%s %d would make the mask %d × %d pixels, and the limit is %d a side and 16.8 million "
                    "in all. Pad less, or scale the mask down"),
                  rbp_option_word("pad"), pad, rbp_rect_width(window), rbp_rect_height(window), RBP_MAX_SIDE);
}

RbpProblem *rbp_problem_with_pad(const RbpProblem *problem, int pad, GError **error) {
  if (pad == problem->rules.pad)
    return rbp_problem_new(problem);
  RbpRect window = rbp_rect_inset(rbp_mask_frame(problem->mask), problem->rules.pad - pad);
  if (!check_pad(problem, pad, window, error))
    return NULL;
  g_autoptr(RbpProblem) framed = rbp_problem_window(problem, window);
  RbpProblem parts = *framed;
  parts.rules.pad = pad;
  return rbp_problem_new(&parts);
}

RbpProblem *rbp_problem_reorient(const RbpProblem *problem, RbpAffine to_old) {
  return move_with_mask(problem, rbp_mask_reorient(problem->mask, to_old), to_old);
}

RbpProblem *rbp_problem_with_mask(const RbpProblem *problem, const RbpMask *mask) {
  g_autoptr(RbpProblem) framed = rbp_rect_equal(rbp_mask_frame(mask), rbp_mask_frame(problem->mask))
                                     ? rbp_problem_new(problem)
                                     : rbp_problem_window(problem, rbp_mask_frame(mask));
  RbpMask *degrees = framed->degrees ? rbp_mask_copy(framed->degrees) : NULL;
  for (gsize i = 0; degrees && i < rbp_mask_size(mask); i++)
    if (mask->pixels[i] != framed->mask->pixels[i])
      degrees->pixels[i] = mask->pixels[i] * RBP_FULL_DEGREE;
  return rbp_problem_take_planes(framed,
                                 (RbpMask *[RBP_PLANES]){rbp_mask_ref(mask), [RBP_PLANE_DEGREES] = degrees});
}

RbpProblem *rbp_problem_transform(const RbpProblem *problem, const RbpTransform *transform) {
  const RbpMask *old = problem->mask;
  if (transform->moves) {
    /* Starting from the identity as origin, the result's origin tells where the pixels went. */
    g_autoptr(RbpMask) copy = rbp_mask_copy(old);
    copy->origin = rbp_origin_of_image(old->width, old->height);
    RbpMask *moved = transform->apply(copy);
    RbpAffine to_old = moved->origin.to_source;
    moved->origin = rbp_origin_through(old->origin, to_old);
    return move_with_mask(problem, moved, to_old);
  }
  g_autoptr(RbpMask) mask = transform->apply(old);
  if (!problem->degrees || !transform->apply_to_degrees)
    return rbp_problem_with_mask(problem, mask);
  return rbp_problem_take_planes(
      problem, (RbpMask *[RBP_PLANES]){
                   rbp_mask_ref(mask), [RBP_PLANE_DEGREES] = transform->apply_to_degrees(problem->degrees)});
}
