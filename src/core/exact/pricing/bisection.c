/* The paper's pricing: best-first branch and bound over sets of rectangles.
 *
 * A set gives each of the four edges a range. Its rectangles all contain an inner rectangle and lie in an
 * outer one, so none is worth more than the positive cells of the outer plus the negative cells of the inner.
 * The most promising set is halved along its longest range, until it is small enough to list. */
#include "exact/numeric/summed-area.h"
#include "exact/pricing/pricer.h"

#include <math.h>

/* Past this many waiting sets (96 MiB) the search goes depth first, which needs no memory. */
#define MAX_WAITING (1 << 22)
#define SETS_PER_CHECK 1024

typedef struct {
  double bound;
  gint16 low[RBP_SIDES], high[RBP_SIDES]; /* inclusive */
} Set;

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  const RbpGrid *grid;
  int enumeration; /* a set of at most this many rectangles is listed */
  RbpSummedArea all, positive, negative;
  GArray *heap; /* Set, the highest bound first */

  /* The pricing under way. */
  const RbpPricing *pricing;
  GArray *candidates;
  double to_beat; /* the threshold, or the worst candidate once there are enough */
} Bisection;

static void heap_push(GArray *heap, Set set) {
  g_array_append_val(heap, set);
  Set *sets = (Set *)(void *)heap->data;
  guint at = heap->len - 1;
  for (; at > 0 && sets[(at - 1) / 2].bound < set.bound; at = (at - 1) / 2)
    sets[at] = sets[(at - 1) / 2];
  sets[at] = set;
}

static Set heap_pop(GArray *heap) {
  Set *sets = (Set *)(void *)heap->data, first = sets[0], last = sets[heap->len - 1];
  guint at = 0, count = heap->len - 1;
  for (guint child = 1; child < count; at = child, child = 2 * child + 1) {
    child += child + 1 < count && sets[child + 1].bound > sets[child].bound;
    if (sets[child].bound <= last.bound)
      break;
    sets[at] = sets[child];
  }
  sets[at] = last;
  g_array_set_size(heap, count);
  return first;
}

/* A grid that limits sizes has a cell for each pixel. The allowed widths never fall as the height grows. */
static gboolean may_have_size(const RbpRules *sizes, RbpRect inner, RbpRect outer) {
  int lowest = MAX(MAX(rbp_rect_height(inner), 1), sizes->min_height);
  int highest = MIN(rbp_rect_height(outer), sizes->max_height ? sizes->max_height : G_MAXINT);
  return !rbp_rules_limit_size(sizes) ||
         (lowest <= highest && rbp_rules_widths(sizes, lowest).least <= rbp_rect_width(outer) &&
          rbp_rules_widths(sizes, highest).most >= rbp_rect_width(inner));
}

/* Sets the bound. FALSE if the set cannot hold an allowed rectangle that would be a candidate. */
static gboolean is_promising(const Bisection *self, Set *set) {
  RbpRect outer = {set->low[RBP_LEFT], set->low[RBP_TOP], set->high[RBP_RIGHT], set->high[RBP_BOTTOM]};
  RbpRect inner = {set->high[RBP_LEFT], set->high[RBP_TOP], set->low[RBP_RIGHT], set->low[RBP_BOTTOM]};
  if (rbp_rect_is_empty(outer) || !may_have_size(&self->grid->sizes, inner, outer))
    return FALSE;
  set->bound = rbp_summed_area_sum(&self->positive, outer);
  if (!rbp_rect_is_empty(inner))
    set->bound += rbp_summed_area_sum(&self->negative, inner);
  return set->bound > self->to_beat && rbp_decisions_may_allow(self->pricing->decisions, inner, outer);
}

static void add_candidate(Bisection *self, RbpOffer candidate) {
  GArray *candidates = self->candidates;
  guint at = candidates->len, limit = self->pricing->limit;
  while (at > 0 && g_array_index(candidates, RbpOffer, at - 1).worth < candidate.worth)
    at--;
  g_array_insert_val(candidates, at, candidate);
  if (candidates->len >= limit) {
    g_array_set_size(candidates, limit);
    self->to_beat = g_array_index(candidates, RbpOffer, limit - 1).worth;
  }
}

static void enumerate(Bisection *self, const Set *set) {
  RbpRect rect;
  for (rect.top = set->low[RBP_TOP]; rect.top <= set->high[RBP_TOP]; rect.top++)
    for (rect.bottom = MAX(set->low[RBP_BOTTOM], rect.top + 1); rect.bottom <= set->high[RBP_BOTTOM];
         rect.bottom++)
      for (rect.left = set->low[RBP_LEFT]; rect.left <= set->high[RBP_LEFT]; rect.left++)
        for (rect.right = MAX(set->low[RBP_RIGHT], rect.left + 1); rect.right <= set->high[RBP_RIGHT];
             rect.right++) {
          double worth = rbp_summed_area_sum(&self->all, rect);
          if (worth > self->to_beat && rbp_grid_allows_size(self->grid, rect) &&
              rbp_decisions_allow(self->pricing->decisions, rect))
            add_candidate(self, (RbpOffer){rect, worth});
        }
}

/* Lists a small set, or writes the promising halves of a large one to @halves. Returns their number. */
static int divide(Bisection *self, const Set *set, Set *halves) {
  gint64 size = 1;
  int longest = 0, count = 0;
  for (int side = 0; side < RBP_SIDES; side++) {
    size *= set->high[side] - set->low[side] + 1;
    if (set->high[side] - set->low[side] > set->high[longest] - set->low[longest])
      longest = side;
  }
  if (size <= self->enumeration) {
    enumerate(self, set);
    return 0;
  }
  Set lower = *set, upper = *set;
  lower.high[longest] = (gint16)((set->low[longest] + set->high[longest]) / 2);
  upper.low[longest] = (gint16)(lower.high[longest] + 1);
  if (is_promising(self, &lower))
    halves[count++] = lower;
  if (is_promising(self, &upper))
    halves[count++] = upper;
  return count;
}

static gboolean search(Bisection *self, Set all) {
  Set stack[RBP_SIDES * 16]; /* each range can be halved at most 14 times */
  int depth = 0;
  stack[depth++] = all;
  for (guint visited = 0; depth > 0 || self->heap->len > 0; visited++) {
    if (visited % SETS_PER_CHECK == 0 && rbp_control_should_stop(self->control))
      return FALSE;
    gboolean is_highest = depth == 0;
    Set set = is_highest ? heap_pop(self->heap) : stack[--depth];
    if (set.bound <= self->to_beat && is_highest)
      break;
    if (set.bound > self->to_beat)
      depth += divide(self, &set, stack + depth);
    while (depth > 0 && self->heap->len < MAX_WAITING)
      heap_push(self->heap, stack[--depth]);
  }
  return TRUE;
}

static gboolean bisection_price(RbpPricer *pricer, const RbpPricing *pricing, GArray *candidates,
                                double *ceiling) {
  Bisection *self = (Bisection *)pricer;
  rbp_summed_area_fill(&self->all, pricing->worth, -INFINITY, INFINITY);
  rbp_summed_area_fill(&self->positive, pricing->worth, 0, INFINITY);
  rbp_summed_area_fill(&self->negative, pricing->worth, -INFINITY, 0);
  self->pricing = pricing;
  self->candidates = g_array_set_size(candidates, 0);
  self->to_beat = pricing->threshold;
  g_array_set_size(self->heap, 0);

  gint16 width = (gint16)self->all.width, height = (gint16)self->all.height;
  if (!search(self,
              (Set){INFINITY, {0, 0, 1, 1}, {(gint16)(width - 1), (gint16)(height - 1), width, height}}))
    return FALSE;
  *ceiling = candidates->len > 0 ? g_array_index(candidates, RbpOffer, 0).worth : pricing->threshold;
  return TRUE;
}

static void bisection_free(RbpPricer *pricer) {
  Bisection *self = (Bisection *)pricer;
  g_free(self->all.sums);
  g_array_unref(self->heap);
  g_free(self);
}

RbpPricer *rbp_bisection_pricer_new(RbpControl *control, const RbpGrid *grid, int enumeration) {
  gsize size = rbp_summed_area_size(grid->width, grid->height);
  double *sums = rbp_control_alloc(control, 3 * size, sizeof(double));
  if (!sums)
    return NULL;
  Bisection *self = g_new0(Bisection, 1);
  self->pricer = (RbpPricer){bisection_price, bisection_free};
  self->control = control;
  self->grid = grid;
  self->enumeration = enumeration;
  self->all = (RbpSummedArea){grid->width, grid->height, sums};
  self->positive = (RbpSummedArea){grid->width, grid->height, sums + size};
  self->negative = (RbpSummedArea){grid->width, grid->height, sums + 2 * size};
  self->heap = g_array_new(FALSE, FALSE, sizeof(Set));
  return &self->pricer;
}
