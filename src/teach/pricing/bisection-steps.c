#include "teach/pricing/bisection-steps.h"

#include <string.h>

/* The first and the last sets are all shown. Between them, each is so many times later than the one before.
 */
#define FIRST_SETS 24
#define LAST_SETS 12
#define GROWTH 1.6

/* So many sets get a step before they are halved too: the first, and the first of each kind that has more to
 * show. */
#define DETAILED_SETS 3

/* The highest bounds of a binary heap lie within this many entries. */
#define HEAP_TOP ((1 << RBP_QUEUE_SHOWN) - 1)

/* An event, copied. */
typedef struct {
  gint64 count;
  RbpRectSet opened, kept[2], top[HEAP_TOP];
  int kept_count, waiting;
  gboolean is_chosen;
} Record;

typedef struct {
  RbpPricingSteps *steps;
  Record latest[LAST_SETS]; /* a ring */
  gint64 count;
  double next_shown;
  int with_negative, with_ruled_out; /* the sets so far that were detailed for that reason */
  int chosen_ruled_out;
  RbpOffer best;
} Observer;

RbpSetSums rbp_set_sums(const RbpPricingSteps *steps, const RbpRectSet *set) {
  RbpRect outer = rbp_rect_set_outer(set), inner = rbp_rect_set_inner(set);
  RbpSetSums sums = {.positive = rbp_rect_is_empty(outer) ? 0 : rbp_summed_area_sum(&steps->positive, outer)};
  if (!rbp_rect_is_empty(inner)) {
    sums.negative = rbp_summed_area_sum(&steps->negative, inner);
    sums.is_blocked = rbp_grid_blocks(steps->grid, inner);
  }
  return sums;
}

static gint64 count_spans(const RbpRectSet *set, RbpSide start) {
  RbpSide end = rbp_side_opposite(start);
  gint64 count = 0;
  for (int edge = set->low[start]; edge <= set->high[start]; edge++)
    count += MAX(0, set->high[end] - MAX(set->low[end], edge + 1) + 1);
  return count;
}

gint64 rbp_set_size(const RbpRectSet *set) {
  return count_spans(set, RBP_LEFT) * count_spans(set, RBP_TOP);
}

gboolean rbp_set_equal(const RbpRectSet *a, const RbpRectSet *b) {
  return memcmp(a->low, b->low, sizeof a->low) == 0 && memcmp(a->high, b->high, sizeof a->high) == 0;
}

/* Rounding may lift tied sets just above the @best worth, so that they are opened even after that is found.
 */
static RbpSetVerdict judge(const RbpPricingSteps *steps, const Record *record, const RbpRectSet *half,
                           double best) {
  RbpRect outer = rbp_rect_set_outer(half), inner = rbp_rect_set_inner(half);
  for (int i = 0; i < record->kept_count; i++)
    if (rbp_set_equal(half, &record->kept[i]))
      return RBP_SET_KEPT;
  RbpSetSums sums = rbp_set_sums(steps, half);
  if (rbp_rect_is_empty(outer) || sums.is_blocked)
    return RBP_SET_EMPTY;
  if (sums.positive + sums.negative <= best)
    return RBP_SET_WORTHLESS;
  return rbp_decisions_may_allow(rbp_decisions_in(steps->decisions), inner, outer) ? RBP_SET_EMPTY
                                                                                   : RBP_SET_RULED_OUT;
}

static int compare_higher_first(const void *a, const void *b) {
  double first = ((const RbpRectSet *)a)->bound, second = ((const RbpRectSet *)b)->bound;
  return (first < second) - (first > second);
}

static gboolean is_single(const RbpRectSet *set) {
  return memcmp(set->low, set->high, sizeof set->low) == 0;
}

static RbpPricingStep step_of(const RbpPricingSteps *steps, Record *record, double best) {
  RbpPricingStep step = {RBP_PRICING_HALVE, record->count, .set = record->opened, .waiting = record->waiting};
  RbpSetSums sums = rbp_set_sums(steps, &step.set);
  int known = MIN(record->waiting, HEAP_TOP);
  step.set.bound = sums.positive + sums.negative;
  if (known > 1) /* the heap's first is opened next, even in a tie */
    qsort(record->top + 1, known - 1, sizeof(RbpRectSet), compare_higher_first);
  memcpy(step.queue, record->top, MIN(known, RBP_QUEUE_SHOWN) * sizeof(RbpRectSet));
  RbpRectSet halves[2];
  rbp_rect_set_halve(&step.set, halves);
  if (is_single(&step.set))
    step.kind = RBP_PRICING_SINGLE;
  for (int i = 0; i < 2 && step.kind == RBP_PRICING_HALVE; i++)
    step.verdicts[i] = judge(steps, record, &halves[i], best);
  return step;
}

static gboolean rules_out_a_half(const RbpPricingStep *step) {
  return step->verdicts[0] == RBP_SET_RULED_OUT || step->verdicts[1] == RBP_SET_RULED_OUT;
}

static gboolean has_negative_half(const RbpPricingSteps *steps, const RbpRectSet *set) {
  RbpRectSet halves[2];
  rbp_rect_set_halve(set, halves);
  return MIN(rbp_set_sums(steps, &halves[0]).negative, rbp_set_sums(steps, &halves[1]).negative) <
         -RBP_SAME_WORTH;
}

static void add_steps(Observer *self, Record *record) {
  RbpPricingStep step = step_of(self->steps, record, self->best.worth);
  RbpRect rect = rbp_rect_set_outer(&step.set);
  if (step.kind == RBP_PRICING_SINGLE && step.set.bound > self->best.worth)
    self->best = (RbpOffer){rect, rbp_summed_area_sum(&self->steps->worth, rect)};
  step.best = self->best;
  if (step.kind == RBP_PRICING_HALVE &&
      (step.count <= DETAILED_SETS || (rules_out_a_half(&step) && self->with_ruled_out++ < DETAILED_SETS) ||
       (has_negative_half(self->steps, &step.set) && self->with_negative++ < DETAILED_SETS))) {
    RbpPricingStep before = step;
    before.kind = RBP_PRICING_OPEN;
    g_array_append_val(self->steps->steps, before);
  }
  g_array_append_val(self->steps->steps, step);
}

static gboolean choose(Observer *self, Record *record) {
  if (record->count <= FIRST_SETS || (double)record->count >= self->next_shown) {
    self->next_shown = GROWTH * (double)record->count;
    return TRUE;
  }
  if (is_single(&record->opened))
    return TRUE;
  if (self->steps->decisions->len > 0 && record->kept_count < 2 && self->chosen_ruled_out < DETAILED_SETS) {
    RbpPricingStep step = step_of(self->steps, record, self->best.worth);
    self->chosen_ruled_out += rules_out_a_half(&step);
    return rules_out_a_half(&step);
  }
  return FALSE;
}

/* A record becomes a step, if it was chosen, when it leaves the ring. */
static void observe(gpointer data, const RbpBisectionEvent *event) {
  Observer *self = data;
  Record *record = &self->latest[self->count % LAST_SETS];
  if (record->is_chosen)
    add_steps(self, record);
  record->count = ++self->count;
  record->opened = *event->opened;
  record->kept_count = event->kept_count;
  record->waiting = (int)event->queue->len;
  memcpy(record->kept, event->kept, event->kept_count * sizeof(RbpRectSet));
  if (record->waiting > 0)
    memcpy(record->top, event->queue->data, MIN(record->waiting, HEAP_TOP) * sizeof(RbpRectSet));
  record->is_chosen = choose(self, record);
}

void rbp_bisection_steps_add(RbpPricingSteps *steps, const double *worth, RbpControl *control) {
  RbpPricer *pricer = rbp_bisection_pricer_new(control, steps->grid, 1);
  if (!pricer)
    return;
  Observer observer = {.steps = steps};
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(RbpOffer));
  RbpPricing pricing = {worth, rbp_decisions_in(steps->decisions), .limit = 1};
  rbp_bisection_pricer_observe(pricer, observe, &observer);
  pricer->price(pricer, &pricing, candidates, &(double){0});
  pricer->free(pricer);
  for (gint64 index = MAX(0, observer.count - LAST_SETS); index < observer.count; index++)
    add_steps(&observer, &observer.latest[index % LAST_SETS]);
}
