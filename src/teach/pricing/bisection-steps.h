/* The steps of the solver's own bisection pricer, set to halve sets until one rectangle is left. */
#pragma once

#include "teach/pricing/steps.h"

/* Appends the steps between the start and the end. @worth is that of each cell. */
void rbp_bisection_steps_add(RbpPricingSteps *steps, const double *worth, RbpControl *control);

typedef struct {
  double positive, negative; /* the positive worth in the outer rectangle, and the negative in the inner */
  gboolean is_blocked;       /* the inner one holds a pixel that no column may hold */
} RbpSetSums;

/* The set's bound is the sum of the two. */
RbpSetSums rbp_set_sums(const RbpPricingSteps *steps, const RbpRectSet *set);

/* How many rectangles it has. */
gint64 rbp_set_size(const RbpRectSet *set);

gboolean rbp_set_equal(const RbpRectSet *a, const RbpRectSet *b);
