/* The sets of rectangles that the bisection pricer searches, for whoever wants to follow it. */
#pragma once

#include "exact/pricing/pricer.h"

/* The rectangles whose four edges lie in these ranges. Their ends are included. */
typedef struct {
  double bound;
  gint16 low[RBP_SIDES], high[RBP_SIDES];
} RbpRectSet;

/* Every member lies in this one. */
static inline RbpRect rbp_rect_set_outer(const RbpRectSet *set) {
  return (RbpRect){set->low[RBP_LEFT], set->low[RBP_TOP], set->high[RBP_RIGHT], set->high[RBP_BOTTOM]};
}

/* Every member contains this one, which may be empty. */
static inline RbpRect rbp_rect_set_inner(const RbpRectSet *set) {
  return (RbpRect){set->high[RBP_LEFT], set->high[RBP_TOP], set->low[RBP_RIGHT], set->low[RBP_BOTTOM]};
}

/* Halves the longest range, and returns its edge. The halves keep the bound of @set. */
static inline RbpSide rbp_rect_set_halve(const RbpRectSet *set, RbpRectSet halves[2]) {
  RbpSide longest = 0;
  for (RbpSide side = 1; side < RBP_SIDES; side++)
    if (set->high[side] - set->low[side] > set->high[longest] - set->low[longest])
      longest = side;
  halves[0] = halves[1] = *set;
  halves[0].high[longest] = (gint16)((set->low[longest] + set->high[longest]) / 2);
  halves[1].low[longest] = (gint16)(halves[0].high[longest] + 1);
  return longest;
}

/* One set has been listed or halved. */
typedef struct {
  const RbpRectSet *opened;
  const RbpRectSet *kept; /* the halves that may hold a candidate */
  int kept_count;
  const GArray *queue; /* RbpRectSet, with those halves: a binary heap, the highest bound first */
} RbpBisectionEvent;

typedef void (*RbpBisectionObserver)(gpointer data, const RbpBisectionEvent *event);

/* @pricer is from rbp_bisection_pricer_new(). */
void rbp_bisection_pricer_observe(RbpPricer *pricer, RbpBisectionObserver observer, gpointer data);
