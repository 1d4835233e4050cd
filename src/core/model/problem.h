/* The question that is asked: a mask, and the rules on its blanket. Whatever needs to know what a pixel is
 * worth, or which rectangles are allowed, asks here. Immutable and reference-counted. */
#pragma once

#include "model/mask.h"
#include "model/rules.h"

/* An error or a gain. With costs and soft masks they pass 32 bits. Print it with %lld. */
typedef long long RbpScore;

/* The degree of a pixel of a soft mask that is surely shape. */
#define RBP_FULL_DEGREE 255

typedef enum { RBP_ZONE_KEEP_OUT, RBP_ZONE_MUST_COVER, RBP_ZONE_IGNORE, RBP_ZONE_KINDS } RbpZone;

/* The options' names, such as "keep-out". */
extern const char *const rbp_zone_names[RBP_ZONE_KINDS];

/* To change a problem, copy this, change the copy, and make a new problem of it. */
typedef struct {
  const RbpMask *mask;
  RbpRules rules;
  const RbpMask *zones[RBP_ZONE_KINDS]; /* each of the mask's size, or NULL */
  const RbpMask *degrees;               /* of a soft mask, whose bytes go up to RBP_FULL_DEGREE; else NULL */
  const RbpRect *pins;
  int pin_count;
} RbpProblem;

/* The problem of a mask with no rules, for use as an argument. It lasts to the end of the enclosing block. */
#define RBP_PLAIN(shape) (&(const RbpProblem){.mask = (shape)})

/* Fails, naming the cause, if a zone has another size than the mask, if a pin is empty, leaves the mask or
 * overlaps another where it may not, or if rbp_rules_check() does. */
gboolean rbp_problem_check(const RbpProblem *parts, GError **error);

/* What to ask before solving a problem that passes that check. Fails if a listed size fits nowhere in the
 * frame, or if the fewest rectangles are wanted and no pixel has to be covered. An edit may leave a problem
 * so for a while. */
gboolean rbp_problem_check_solvable(const RbpProblem *problem, GError **error);

/* Shares the masks of @parts and copies its pins. Its zones and pins must pass the check. An empty zone
 * becomes NULL. */
RbpProblem *rbp_problem_new(const RbpProblem *parts);

/* Only for what that made. */
RbpProblem *rbp_problem_ref(const RbpProblem *problem);
void rbp_problem_unref(RbpProblem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpProblem, rbp_problem_unref)

/* Whether no rule is in force. */
gboolean rbp_problem_is_plain(const RbpProblem *problem);
gboolean rbp_problem_equal(const RbpProblem *a, const RbpProblem *b);

/* What some pixels stand for. */
typedef struct {
  RbpScore shape;          /* what they add to "uncovered" if they are left out */
  RbpScore background;     /* what they add to "overflow" if they are covered */
  int forbidden, required; /* how many of them must stay uncovered, or be covered; pins do not count here */
} RbpPixelCosts;

static inline gboolean rbp_problem_in_zone(const RbpProblem *problem, RbpZone zone, gsize index) {
  return problem->zones[zone] && problem->zones[zone]->pixels[index];
}

/* The rules "inside" and "cover" go by the binary mask, even if the problem has degrees. */
static inline RbpPixelCosts rbp_problem_pixel(const RbpProblem *problem, gsize index) {
  int is_shape = problem->mask->pixels[index], counts = !rbp_problem_in_zone(problem, RBP_ZONE_IGNORE, index);
  RbpScore degree = problem->degrees ? problem->degrees->pixels[index] : is_shape;
  return (RbpPixelCosts){counts * degree, counts * ((problem->degrees ? RBP_FULL_DEGREE : 1) - degree),
                         rbp_problem_in_zone(problem, RBP_ZONE_KEEP_OUT, index) ||
                             (problem->rules.inside && counts && !is_shape),
                         rbp_problem_in_zone(problem, RBP_ZONE_MUST_COVER, index) ||
                             (problem->rules.cover && counts && is_shape)};
}

/* The sum over a rectangle inside the mask. */
RbpPixelCosts rbp_problem_costs(const RbpProblem *problem, RbpRect rect);

/* The same without the pixels that one of @count @others holds. */
RbpPixelCosts rbp_problem_costs_outside(const RbpProblem *problem, RbpRect rect, const RbpRect *others,
                                        int count);

/* Whether a rectangle other than a pin may have this size and place. It may still cover a forbidden pixel. */
gboolean rbp_problem_allows(const RbpProblem *problem, RbpRect rect);

/* The error of so much "uncovered" and "overflow". */
static inline RbpScore rbp_problem_error(const RbpProblem *problem, RbpScore uncovered, RbpScore overflow) {
  return MAX(problem->rules.uncovered_cost, 1) * uncovered + MAX(problem->rules.overflow_cost, 1) * overflow;
}

/* By how much covering these pixels lowers the error. */
static inline RbpScore rbp_problem_gain(const RbpProblem *problem, RbpPixelCosts costs) {
  return rbp_problem_error(problem, costs.shape, -costs.background);
}

/* The same for one pixel. */
static inline RbpScore rbp_problem_pixel_gain(const RbpProblem *problem, int x, int y) {
  return rbp_problem_gain(problem, rbp_problem_pixel(problem, (gsize)y * problem->mask->width + x));
}

/* The most that a pixel can gain. */
static inline RbpScore rbp_problem_full_gain(const RbpProblem *problem) {
  return rbp_problem_error(problem, problem->degrees ? RBP_FULL_DEGREE : 1, 0);
}

/* The error of covering nothing. An error's share of the shape is a share of this. */
RbpScore rbp_problem_empty_error(const RbpProblem *problem);

/* The lesser of what a pixel that is surely shape gains, and what one that is surely background loses: 1 in
 * the plain problem. Prices are on this scale. */
static inline int rbp_problem_unit(const RbpProblem *problem) {
  return MAX(MIN(problem->rules.uncovered_cost, problem->rules.overflow_cost), 1) *
         (problem->degrees ? RBP_FULL_DEGREE : 1);
}

/* The first pixel of @rect that is required and under no pin; or an empty rectangle. */
RbpRect rbp_problem_first_required(const RbpProblem *problem, RbpRect rect);

/* The index of the pin that @rect is, or -1. */
int rbp_problem_find_pin(const RbpProblem *problem, RbpRect rect);

/* Why no blanket of at most @k rectangles can obey the rules, if that shows without a search; else NULL. It
 * is translated, and the caller frees it. */
char *rbp_problem_contradiction(const RbpProblem *problem, int k);
