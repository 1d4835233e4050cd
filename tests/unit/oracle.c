#include "oracle.h"

#include "model/size-list.h"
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

RbpProblem *oracle_random_pieces(GRand *random, int side) {
  g_autoptr(RbpProblem) start = oracle_random_problem(random, side);
  RbpRect frame = rbp_mask_frame(start->mask),
          pins[] = {test_random_rect(random, frame), test_random_rect(random, frame)};
  RbpProblem parts;
  do {
    parts = *start;
    parts.rules = one_in(random, 3) ? (RbpRules){0} : oracle_random_rules(random);
    parts.rules.overlap = !one_in(random, 3);
    parts.rules.snap = one_in(random, 3) ? g_rand_int_range(random, 2, 4) : 0;
    parts.rules.fewest = one_in(random, 3);
    parts.rules.cover |= parts.rules.fewest;
    for (int i = one_in(random, 2) ? g_rand_int_range(random, 1, 4) : 0; i > 0; i--) {
      RbpRect rect = test_random_rect(random, frame);
      rbp_size_list_add(&parts.rules.listed, (RbpSize){rbp_rect_width(rect), rbp_rect_height(rect)});
    }
    if (parts.rules.overlap && one_in(random, 10))
      parts = (RbpProblem){parts.mask, parts.rules, .pins = pins, .pin_count = 2};
  } while (!rbp_problem_check(&parts, NULL));
  return rbp_problem_new(&parts);
}

static gboolean in_zone(const RbpProblem *problem, RbpZone zone, int x, int y) {
  return problem->zones[zone] && rbp_mask_get(problem->zones[zone], x, y);
}

gboolean oracle_allows_size(const RbpRules *rules, RbpRect rect) {
  int width = rbp_rect_width(rect), height = rbp_rect_height(rect);
  double aspect = (double)width / height;
  gboolean is_listed = rules->listed.count == 0;
  for (int i = 0; i < rules->listed.count; i++)
    is_listed |= rules->listed.items[i].width == width && rules->listed.items[i].height == height;
  return is_listed && width >= rules->min_width && height >= rules->min_height &&
         (!rules->max_width || width <= rules->max_width) &&
         (!rules->max_height || height <= rules->max_height) &&
         (!rules->min_aspect.width ||
          aspect > (double)rules->min_aspect.width / rules->min_aspect.height - 1e-9) &&
         (!rules->max_aspect.width ||
          aspect < (double)rules->max_aspect.width / rules->max_aspect.height + 1e-9);
}

static gboolean allows(const RbpProblem *problem, RbpRect rect) {
  int step = MAX(problem->rules.snap, 1);
  return oracle_allows_size(&problem->rules, rect) && rect.left % step == 0 && rect.top % step == 0 &&
         (rect.right % step == 0 || rect.right == problem->mask->width) &&
         (rect.bottom % step == 0 || rect.bottom == problem->mask->height);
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

/* Rectangles that have been laid. */
typedef struct {
  guint64 covered;
  RbpScore again; /* the overflow of the pixels that were covered already */
  int count;
  gboolean overlaps;
  guint64 owed; /* the pixels that a rectangle has yet to hold */
} Laid;

static Laid lay(const RbpProblem *problem, Laid laid, guint64 bits) {
  for (guint64 twice = bits & laid.covered; twice; twice &= twice - 1) {
    int i = __builtin_ctzll(twice),
        degree = problem->degrees ? 255 - problem->degrees->pixels[i] : !problem->mask->pixels[i];
    if (!in_zone(problem, RBP_ZONE_IGNORE, i % problem->mask->width, i / problem->mask->width))
      laid.again += (RbpScore)MAX(problem->rules.overflow_cost, 1) * degree;
  }
  return (Laid){laid.covered | bits, laid.again, laid.count + 1, laid.overlaps || bits & laid.covered,
                laid.owed & ~bits};
}

static RbpScore objective_of(const RbpProblem *problem, Laid laid) {
  RbpScore error = error_of(problem, laid.covered);
  if (error == NO_BLANKET || laid.owed || (laid.overlaps && !problem->rules.overlap))
    return NO_BLANKET;
  return problem->rules.fewest ? laid.count : error + laid.again;
}

static RbpScore least_objective(const RbpProblem *problem, const GArray *choices, guint first, int k,
                                Laid laid) {
  RbpScore least = objective_of(problem, laid);
  for (guint i = first; laid.count < k && i < choices->len; i++) {
    guint64 bits = g_array_index(choices, guint64, i);
    if (bits & laid.covered && !problem->rules.overlap)
      continue;
    RbpScore objective = least_objective(problem, choices, i + 1, k, lay(problem, laid, bits));
    least = MIN(least, objective);
  }
  return least;
}

static RbpScore overflow_of(const RbpProblem *problem, RbpRect rect) {
  return problem->rules.fewest
             ? 0
             : lay(problem, (Laid){.covered = G_MAXUINT64}, bits_of(problem->mask, rect)).again;
}

static gboolean is_ruled_out(const RbpProblem *problem, RbpDecisions decisions, RbpRect rect) {
  for (const RbpDecision *d = decisions.items; decisions.count-- > 0; d++)
    if (d->kind == RBP_DECISION_BARE
            ? rbp_rect_overlaps(d->first, rect)
            : d->kind == RBP_DECISION_FORBID_PARTS && rbp_rect_contains(d->first, rect) &&
                  overflow_of(problem, rect) == overflow_of(problem, d->first))
      return TRUE;
  return FALSE;
}

RbpScore oracle_optimum(const RbpProblem *problem, int k) {
  return oracle_optimum_under(problem, k, (RbpDecisions){0});
}

RbpScore oracle_optimum_under(const RbpProblem *problem, int k, RbpDecisions decisions) {
  g_autoptr(GArray) all = test_all_rects(rbp_mask_frame(problem->mask)),
                    choices = g_array_new(FALSE, FALSE, sizeof(guint64));
  Laid pins = {0};
  for (guint i = 0; i < all->len; i++)
    if (allows(problem, rbp_rects(all)[i]) && !is_ruled_out(problem, decisions, rbp_rects(all)[i]))
      g_array_append_vals(choices, &(guint64){bits_of(problem->mask, rbp_rects(all)[i])}, 1);
  for (int i = 0; i < problem->pin_count; i++)
    pins = lay(problem, pins, bits_of(problem->mask, problem->pins[i]));
  for (int i = 0; i < decisions.count; i++)
    pins.owed |=
        decisions.items[i].kind == RBP_DECISION_COVER ? bits_of(problem->mask, decisions.items[i].first) : 0;
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_TAKE)
      pins = lay(problem, pins, bits_of(problem->mask, decisions.items[i].first));
  return pins.count > k ? NO_BLANKET : least_objective(problem, choices, 0, k, pins);
}

RbpScore oracle_recount(const RbpProblem *problem, const RbpBlanket *blanket, int k) {
  Laid laid = {0};
  guint pins = 0;
  for (int i = 0; i < blanket->count; i++) {
    int pin = rbp_problem_find_pin(problem, blanket->rects[i]);
    if (pin >= 0 && !(pins >> pin & 1))
      pins |= 1U << pin;
    else if (!allows(problem, blanket->rects[i]))
      return NO_BLANKET;
    laid = lay(problem, laid, bits_of(problem->mask, blanket->rects[i]));
  }
  return pins + 1 == 1U << problem->pin_count && blanket->count <= k ? objective_of(problem, laid)
                                                                     : NO_BLANKET;
}
