#include "oracle.h"

#include "support.h"

static gboolean one_in(GRand *random, int count) {
  return g_rand_int_range(random, 0, count) == 0;
}

static int sometimes(GRand *random, int least, int most) {
  return one_in(random, 6) ? g_rand_int_range(random, least, most + 1) : 0;
}

RbpRules oracle_random_rules(GRand *random) {
  static const RbpRatio ratios[] = {{1, 2}, {2, 3}, {1, 1}, {3, 2}, {2, 1}};
  RbpRules rules;
  do {
    rules =
        (RbpRules){one_in(random, 5),
                   one_in(random, 4),
                   sometimes(random, 2, 4),
                   sometimes(random, 2, 4),
                   sometimes(random, 2, 3),
                   sometimes(random, 1, 4),
                   sometimes(random, 2, 3),
                   sometimes(random, 1, 4),
                   .min_aspect = one_in(random, 6) ? ratios[g_rand_int_range(random, 0, 5)] : (RbpRatio){0}};
    rules.max_aspect = one_in(random, 6) ? ratios[g_rand_int_range(random, 0, 5)] : (RbpRatio){0};
    rules.uncovered_cost = one_in(random, 20) ? RBP_MAX_COST : rules.uncovered_cost;
    rules.overflow_cost = one_in(random, 20) ? RBP_MAX_COST : rules.overflow_cost;
  } while (!rbp_rules_check(&rules, NULL));
  return rules;
}

RbpProblem *oracle_random_problem(GRand *random, int side) {
  g_autoptr(RbpMask) mask = test_random_mask(random, side), degrees = rbp_mask_copy(mask);
  g_autoptr(GPtrArray) zones = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_mask_unref);
  RbpRect frame = rbp_mask_frame(mask),
          pins[] = {test_random_rect(random, frame), test_random_rect(random, frame)};
  RbpProblem parts = {mask, oracle_random_rules(random), .degrees = one_in(random, 5) ? degrees : NULL,
                      .pins = pins};
  for (gsize i = 0; i < rbp_mask_size(mask); i++)
    degrees->pixels[i] = 128 * mask->pixels[i] + g_rand_int_range(random, 0, 128);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++) {
    g_ptr_array_add(zones, rbp_mask_new(mask->width, mask->height));
    RbpRect rect = test_random_rect(random, frame);
    if (one_in(random, 5))
      rbp_mask_fill(zones->pdata[zone],
                    rbp_rect_intersect(rect, (RbpRect){0, 0, rect.left + 2, rect.top + 2}), TRUE);
    parts.zones[zone] = zones->pdata[zone];
  }
  parts.pin_count = sometimes(random, 1, rbp_rect_overlaps(pins[0], pins[1]) ? 1 : 2);
  return rbp_problem_new(&parts);
}

static gboolean in_zone(const RbpProblem *problem, RbpZone zone, int x, int y) {
  return problem->zones[zone] && rbp_mask_get(problem->zones[zone], x, y);
}

gboolean oracle_allows_size(const RbpRules *rules, RbpRect rect) {
  int width = rbp_rect_width(rect), height = rbp_rect_height(rect);
  double aspect = (double)width / height;
  return width >= rules->min_width && height >= rules->min_height &&
         (!rules->max_width || width <= rules->max_width) &&
         (!rules->max_height || height <= rules->max_height) &&
         (!rules->min_aspect.width ||
          aspect > (double)rules->min_aspect.width / rules->min_aspect.height - 1e-9) &&
         (!rules->max_aspect.width ||
          aspect < (double)rules->max_aspect.width / rules->max_aspect.height + 1e-9);
}

/* One bit for each pixel. */
static guint64 bits_of(const RbpMask *mask, RbpRect rect) {
  guint64 bits = 0;
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++)
      bits |= (guint64)1 << (y * mask->width + x);
  return bits;
}

/* NO_BLANKET if covering just these pixels breaks a rule. */
static RbpScore error_of(const RbpProblem *problem, guint64 covered) {
  const RbpMask *mask = problem->mask;
  RbpScore error = 0, full = problem->degrees ? 255 : 1;
  for (int i = 0; i < mask->width * mask->height; i++) {
    int x = i % mask->width, y = i / mask->width,
        degree = (problem->degrees ? problem->degrees : mask)->pixels[i];
    gboolean counts = !in_zone(problem, RBP_ZONE_IGNORE, x, y), is_covered = (covered >> i & 1) != 0;
    if (is_covered ? in_zone(problem, RBP_ZONE_KEEP_OUT, x, y) ||
                         (problem->rules.inside && counts && !mask->pixels[i])
                   : in_zone(problem, RBP_ZONE_MUST_COVER, x, y) ||
                         (problem->rules.cover && counts && mask->pixels[i]))
      return NO_BLANKET;
    if (counts)
      error += is_covered ? MAX(problem->rules.overflow_cost, 1) * (full - degree)
                          : (RbpScore)MAX(problem->rules.uncovered_cost, 1) * degree;
  }
  return error;
}

static RbpScore least_error(const RbpProblem *problem, const GArray *choices, guint first, int k,
                            guint64 covered) {
  RbpScore least = error_of(problem, covered);
  for (guint i = first; k > 0 && i < choices->len; i++) {
    guint64 bits = g_array_index(choices, guint64, i);
    RbpScore error =
        bits & covered ? NO_BLANKET : least_error(problem, choices, i + 1, k - 1, covered | bits);
    least = MIN(least, error);
  }
  return least;
}

RbpScore oracle_optimum(const RbpProblem *problem, int k) {
  g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(problem->mask)),
                    choices = g_array_new(FALSE, FALSE, sizeof(guint64));
  guint64 pinned = 0;
  for (guint i = 0; i < all->len; i++)
    if (oracle_allows_size(&problem->rules, rbp_rects(all)[i]))
      g_array_append_vals(choices, &(guint64){bits_of(problem->mask, rbp_rects(all)[i])}, 1);
  for (int i = 0; i < problem->pin_count; i++)
    pinned |= bits_of(problem->mask, problem->pins[i]);
  return problem->pin_count > k ? NO_BLANKET
                                : least_error(problem, choices, 0, k - problem->pin_count, pinned);
}

RbpScore oracle_recount(const RbpProblem *problem, const RbpBlanket *blanket, int k) {
  guint64 covered = 0;
  int pins = 0;
  for (int i = 0; i < blanket->count; i++) {
    gboolean is_pin = rbp_problem_find_pin(problem, blanket->rects[i]) >= 0;
    if (covered & bits_of(problem->mask, blanket->rects[i]) ||
        !(is_pin || oracle_allows_size(&problem->rules, blanket->rects[i])))
      return NO_BLANKET;
    covered |= bits_of(problem->mask, blanket->rects[i]);
    pins += is_pin;
  }
  return pins == problem->pin_count && blanket->count <= k ? error_of(problem, covered) : NO_BLANKET;
}
