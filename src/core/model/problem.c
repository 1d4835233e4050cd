#include "model/problem.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

const char *const rbp_zone_names[RBP_ZONE_KINDS] = {"keep-out", "must-cover", "ignore"};

#define PIN_TERMS(pin) (pin).left, (pin).top, rbp_rect_width(pin), rbp_rect_height(pin)

gboolean rbp_problem_check(const RbpProblem *parts, GError **error) {
  const RbpMask *mask = parts->mask;
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    if (parts->zones[zone] && !rbp_rect_equal(rbp_mask_frame(parts->zones[zone]), rbp_mask_frame(mask)))
      return rbp_fail(error, RBP_ERROR_INPUT,
                      _("the zone of %s is %d × %d pixels, and the mask %d × %d. Give them one size"),
                      rbp_option_word(rbp_zone_names[zone]), parts->zones[zone]->width,
                      parts->zones[zone]->height, mask->width, mask->height);
  for (int i = 0; i < parts->pin_count; i++) {
    RbpRect pin = parts->pins[i];
    if (rbp_rect_is_empty(pin) || !rbp_rect_contains(rbp_mask_frame(mask), pin))
      return rbp_fail(error, RBP_ERROR_USAGE,
                      _("the pin %d,%d,%d,%d is empty or lies outside the mask, which is %d × %d pixels"),
                      PIN_TERMS(pin), mask->width, mask->height);
    for (int j = 0; j < i; j++)
      if (parts->rules.overlap ? rbp_rect_equal(pin, parts->pins[j]) : rbp_rect_overlaps(pin, parts->pins[j]))
        return rbp_fail(error, RBP_ERROR_USAGE,
                        _("the pin %d,%d,%d,%d overlaps the pin %d,%d,%d,%d. Move one of them"),
                        PIN_TERMS(pin), PIN_TERMS(parts->pins[j]));
  }
  return rbp_rules_check(&parts->rules, error);
}

/* Whether a snapped rectangle can be so long. */
static gboolean can_snap(const RbpRules *rules, int length, int frame) {
  return rbp_rules_allow_edge(rules, length, frame) || rbp_rules_allow_edge(rules, frame - length, frame);
}

gboolean rbp_problem_check_solvable(const RbpProblem *problem, GError **error) {
  const RbpRules *rules = &problem->rules;
  const RbpMask *mask = problem->mask;
  for (const RbpSize *size = rules->listed.items; size < rules->listed.items + rules->listed.count; size++) {
    if (size->width > mask->width || size->height > mask->height)
      return rbp_fail(error, RBP_ERROR_USAGE,
                      _("%s %dx%d is larger than the mask, which is %d × %d pixels. Let it overhang with %s"),
                      rbp_option_word("size"), size->width, size->height, mask->width, mask->height,
                      rbp_option_word("pad"));
    if (!can_snap(rules, size->width, mask->width) || !can_snap(rules, size->height, mask->height))
      return rbp_fail(
          error, RBP_ERROR_USAGE, _("no rectangle of %s %dx%d has its edges on multiples of %d, as %s asks"),
          rbp_option_word("size"), size->width, size->height, rules->snap, rbp_option_word("snap"));
  }
  if (!rules->fewest || rbp_problem_costs(problem, rbp_mask_frame(mask)).required > 0)
    return TRUE;
  if (rules->cover)
    return rbp_fail(error, RBP_ERROR_USAGE, _("%s has nothing to cover: the shape is empty, or all ignored"),
                    rbp_option_word("fewest"));
  return rbp_fail(error, RBP_ERROR_USAGE,
                  _("%s needs something to cover, or no rectangle at all would do. Add %s or %s"),
                  rbp_option_word("fewest"), rbp_option_word("cover"), rbp_option_word("must-cover"));
}

RbpProblem *rbp_problem_new(const RbpProblem *parts) {
  RbpProblem *problem = g_atomic_rc_box_dup(sizeof *parts, (RbpProblem *)parts);
  problem->mask = rbp_mask_ref(parts->mask);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++) {
    const RbpMask *given = parts->zones[zone];
    problem->zones[zone] =
        given && memchr(given->pixels, 1, rbp_mask_size(given)) ? rbp_mask_ref(given) : NULL;
  }
  problem->degrees = parts->degrees ? rbp_mask_ref(parts->degrees) : NULL;
  problem->pins = g_memdup2(parts->pins, parts->pin_count * sizeof(RbpRect));
  return problem;
}

RbpProblem *rbp_problem_ref(const RbpProblem *problem) {
  return g_atomic_rc_box_acquire((RbpProblem *)problem);
}

static void drop(const RbpMask *mask) {
  if (mask)
    rbp_mask_unref((RbpMask *)mask);
}

static void problem_clear(gpointer data) {
  RbpProblem *problem = data;
  drop(problem->mask);
  drop(problem->degrees);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    drop(problem->zones[zone]);
  g_free((RbpRect *)problem->pins);
}

void rbp_problem_unref(RbpProblem *problem) {
  g_atomic_rc_box_release_full(problem, problem_clear);
}

static gboolean is_same(const RbpMask *a, const RbpMask *b) {
  return a == b || (a && b && rbp_mask_equal(a, b));
}

gboolean rbp_problem_equal(const RbpProblem *a, const RbpProblem *b) {
  gboolean is_equal = rbp_rules_equal(&a->rules, &b->rules) && a->pin_count == b->pin_count &&
                      is_same(a->mask, b->mask) && is_same(a->degrees, b->degrees);
  for (RbpZone zone = 0; is_equal && zone < RBP_ZONE_KINDS; zone++)
    is_equal = is_same(a->zones[zone], b->zones[zone]);
  for (int i = 0; is_equal && i < a->pin_count; i++)
    is_equal = rbp_rect_equal(a->pins[i], b->pins[i]);
  return is_equal;
}

gboolean rbp_problem_is_plain(const RbpProblem *problem) {
  return rbp_problem_equal(problem, RBP_PLAIN(problem->mask));
}

static RbpPixelCosts sum_of(RbpPixelCosts a, RbpPixelCosts b) {
  return (RbpPixelCosts){a.shape + b.shape, a.background + b.background, a.forbidden + b.forbidden,
                         a.required + b.required};
}

RbpPixelCosts rbp_problem_costs(const RbpProblem *problem, RbpRect rect) {
  RbpPixelCosts sum = {0};
  if (!problem->degrees && !problem->zones[RBP_ZONE_KEEP_OUT] && !problem->zones[RBP_ZONE_MUST_COVER] &&
      !problem->zones[RBP_ZONE_IGNORE]) {
    int shape = rbp_mask_count(problem->mask, rect), background = rbp_rect_area(rect) - shape;
    return (RbpPixelCosts){shape, background, problem->rules.inside ? background : 0,
                           problem->rules.cover ? shape : 0};
  }
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++)
      sum = sum_of(sum, rbp_problem_pixel(problem, (gsize)y * problem->mask->width + x));
  return sum;
}

RbpPixelCosts rbp_problem_costs_outside(const RbpProblem *problem, RbpRect rect, const RbpRect *others,
                                        int count) {
  while (count > 0 && !rbp_rect_overlaps(rect, others[count - 1]))
    count--;
  if (count == 0)
    return rbp_problem_costs(problem, rect);
  RbpPixelCosts sum = {0};
  RbpRect parts[RBP_SIDES];
  for (int i = rbp_rect_subtract(rect, others[count - 1], parts); i-- > 0;)
    sum = sum_of(sum, rbp_problem_costs_outside(problem, parts[i], others, count - 1));
  return sum;
}

gboolean rbp_problem_allows(const RbpProblem *problem, RbpRect rect) {
  RbpRect frame = rbp_mask_frame(problem->mask);
  for (RbpSide side = 0; side < RBP_SIDES; side++)
    if (!rbp_rules_allow_edge(&problem->rules, rbp_rect_edge(rect, side), rbp_rect_length(frame, side)))
      return FALSE;
  return rbp_rules_allow_size(&problem->rules, rbp_rect_width(rect), rbp_rect_height(rect));
}

RbpScore rbp_problem_empty_error(const RbpProblem *problem) {
  return rbp_problem_error(problem, rbp_problem_costs(problem, rbp_mask_frame(problem->mask)).shape, 0);
}

RbpRect rbp_problem_first_required(const RbpProblem *problem, RbpRect rect) {
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++)
      if (rbp_problem_pixel(problem, (gsize)y * problem->mask->width + x).required &&
          !rbp_rect_overlaps_any(rbp_rect_of_pixel(x, y), problem->pins, problem->pin_count))
        return rbp_rect_of_pixel(x, y);
  return (RbpRect){0};
}

int rbp_problem_find_pin(const RbpProblem *problem, RbpRect rect) {
  for (int i = 0; i < problem->pin_count; i++)
    if (rbp_rect_equal(problem->pins[i], rect))
      return i;
  return -1;
}

static const char *forbidder_of(const RbpProblem *problem, gsize index) {
  return rbp_option_word(rbp_problem_in_zone(problem, RBP_ZONE_KEEP_OUT, index) ? "keep-out" : "inside");
}

/* A snapped rectangle covers a block whole, or not at all. */
static char *snap_contradiction(const RbpProblem *problem) {
  int step = problem->rules.snap;
  for (int y = 0; step && y < problem->mask->height; y += step)
    for (int x = 0; x < problem->mask->width; x += step) {
      RbpRect block = rbp_rect_intersect((RbpRect){x, y, x + step, y + step}, rbp_mask_frame(problem->mask));
      RbpPixelCosts costs = rbp_problem_costs(problem, block);
      gboolean is_blocked =
          costs.required &&
          (costs.forbidden ||
           (!problem->rules.overlap && rbp_rect_overlaps_any(block, problem->pins, problem->pin_count)));
      RbpRect pixel = is_blocked ? rbp_problem_first_required(problem, block) : (RbpRect){0};
      if (!rbp_rect_is_empty(pixel))
        return g_strdup_printf(_("No allowed rectangle can reach pixel (%d, %d): under %s it shares a block "
                                 "with a pixel that is forbidden or pinned. Snap to a smaller step."),
                               pixel.left, pixel.top, rbp_option_word("snap"));
    }
  return NULL;
}

char *rbp_problem_contradiction(const RbpProblem *problem, int k) {
  gsize width = problem->mask->width;
  if (problem->pin_count > k)
    return g_strdup_printf(_("There are %d pins, and K is only %d. Raise K, or remove a pin."),
                           problem->pin_count, k);
  for (int i = 0; i < problem->pin_count; i++)
    for (int y = problem->pins[i].top; y < problem->pins[i].bottom; y++)
      for (gsize at = y * width + problem->pins[i].left; at < y * width + problem->pins[i].right; at++)
        if (rbp_problem_pixel(problem, at).forbidden)
          return g_strdup_printf(_("The pin %d,%d,%d,%d covers pixel (%d, %d), which %s forbids. Move the "
                                   "pin, or loosen that rule."),
                                 PIN_TERMS(problem->pins[i]), (int)(at % width), y,
                                 forbidder_of(problem, at));
  gboolean has_zone = problem->zones[RBP_ZONE_KEEP_OUT] || problem->zones[RBP_ZONE_MUST_COVER];
  for (gsize at = 0; has_zone && at < rbp_mask_size(problem->mask); at++)
    if (rbp_problem_pixel(problem, at).forbidden && rbp_problem_pixel(problem, at).required)
      return g_strdup_printf(
          _("%s requires pixel (%d, %d), and %s forbids it. Loosen one of them."),
          rbp_option_word(rbp_problem_in_zone(problem, RBP_ZONE_MUST_COVER, at) ? "must-cover" : "cover"),
          (int)(at % width), (int)(at / width), forbidder_of(problem, at));
  return snap_contradiction(problem);
}
