/* The paper's pricing: best-first branch and bound over sets of rectangles.
 *
 * A set gives each of the four edges a range. Its rectangles all contain an inner rectangle and lie in an
 * outer one, so none is worth more than the positive cells of the outer plus the negative cells of the inner.
 * The most promising set is halved along its longest range, until it is small enough to list. */
#include "exact/pricing/bisection.h"

#include "exact/numeric/summed-area.h"

#include <math.h>

/* Past this many waiting sets (96 MiB) the search goes depth first, which needs no memory. */
#define MAX_WAITING (1 << 22)
#define SETS_PER_CHECK 1024

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  const RbpGrid *grid;
  int enumeration; /* a set of at most this many rectangles is listed */
  RbpSummedArea all, positive, negative;
  GArray *heap; /* RbpRectSet, the highest bound first */
  RbpBisectionObserver observer;
  gpointer observer_data;

  /* The pricing under way. */
  const RbpPricing *pricing;
  GArray *candidates;
  double to_beat; /* the threshold, or the worst candidate once there are enough */
} Bisection;

static void heap_push(GArray *heap, RbpRectSet set) {
  g_array_append_val(heap, set);
  RbpRectSet *sets = (RbpRectSet *)(void *)heap->data;
  guint at = heap->len - 1;
  for (; at > 0 && sets[(at - 1) / 2].bound < set.bound; at = (at - 1) / 2)
    sets[at] = sets[(at - 1) / 2];
  sets[at] = set;
}

static RbpRectSet heap_pop(GArray *heap) {
  RbpRectSet *sets = (RbpRectSet *)(void *)heap->data, first = sets[0], last = sets[heap->len - 1];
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

static gboolean may_have_listed_size(const RbpSizeList *listed, RbpRect inner, RbpRect outer) {
  for (const RbpSize *size = listed->items; size < listed->items + listed->count; size++)
    if (rbp_rect_width(inner) <= size->width && size->width <= rbp_rect_width(outer) &&
        rbp_rect_height(inner) <= size->height && size->height <= rbp_rect_height(outer))
      return TRUE;
  return listed->count == 0;
}

/* The rectangles are in pixels. The allowed widths never fall as the height grows. */
static gboolean may_have_size(const RbpRules *sizes, RbpRect inner, RbpRect outer) {
  int lowest = MAX(MAX(rbp_rect_height(inner), 1), sizes->min_height);
  int highest = MIN(rbp_rect_height(outer), sizes->max_height ? sizes->max_height : G_MAXINT);
  return !rbp_rules_limit_size(sizes) ||
         (lowest <= highest && rbp_rules_widths(sizes, lowest).least <= rbp_rect_width(outer) &&
          rbp_rules_widths(sizes, highest).most >= rbp_rect_width(inner) &&
          may_have_listed_size(&sizes->listed, inner, outer));
}

/* Sets the bound. FALSE if the set cannot hold an allowed rectangle that would be a candidate. */
static gboolean is_promising(const Bisection *self, RbpRectSet *set) {
  RbpRect outer = rbp_rect_set_outer(set), inner = rbp_rect_set_inner(set);
  if (rbp_rect_is_empty(outer) ||
      (self->grid->has_limits && !may_have_size(&self->grid->sizes, rbp_grid_to_pixels(self->grid, inner),
                                                rbp_grid_to_pixels(self->grid, outer))))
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

static void enumerate(Bisection *self, const RbpRectSet *set) {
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
static int divide(Bisection *self, const RbpRectSet *set, RbpRectSet *halves) {
  gint64 size = 1;
  int count = 0;
  for (int side = 0; side < RBP_SIDES; side++)
    size *= set->high[side] - set->low[side] + 1;
  if (size <= self->enumeration) {
    enumerate(self, set);
    return 0;
  }
  RbpRectSet both[2];
  rbp_rect_set_halve(set, both);
  for (int i = 0; i < 2; i++)
    if (is_promising(self, &both[i]))
      halves[count++] = both[i];
  return count;
}

static gboolean search(Bisection *self, RbpRectSet all) {
  RbpRectSet stack[RBP_SIDES * 16]; /* each range can be halved at most 14 times */
  int depth = 0;
  stack[depth++] = all;
  for (guint visited = 0; depth > 0 || self->heap->len > 0; visited++) {
    if (visited % SETS_PER_CHECK == 0 && rbp_control_should_stop(self->control))
      return FALSE;
    gboolean is_highest = depth == 0;
    RbpRectSet set = is_highest ? heap_pop(self->heap) : stack[--depth];
    if (set.bound <= self->to_beat && is_highest)
      break;
    gboolean is_opened = set.bound > self->to_beat;
    RbpBisectionEvent event = {&set, stack + depth, is_opened ? divide(self, &set, stack + depth) : 0,
                               self->heap};
    depth += event.kept_count;
    while (depth > 0 && self->heap->len < MAX_WAITING)
      heap_push(self->heap, stack[--depth]);
    if (self->observer && is_opened)
      self->observer(self->observer_data, &event);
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
  if (!search(self, (RbpRectSet){
                        INFINITY, {0, 0, 1, 1}, {(gint16)(width - 1), (gint16)(height - 1), width, height}}))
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
  self->heap = g_array_new(FALSE, FALSE, sizeof(RbpRectSet));
  return &self->pricer;
}

void rbp_bisection_pricer_observe(RbpPricer *pricer, RbpBisectionObserver observer, gpointer data) {
  ((Bisection *)pricer)->observer = observer;
  ((Bisection *)pricer)->observer_data = data;
}
