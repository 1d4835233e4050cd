/* A pricing that was carried out in full, with the steps of it that are worth showing. A long one is shown by
 * a selection of its steps. Rectangles here are in the cells that the solver priced. Immutable and
 * reference-counted. */
#pragma once

#include "exact/numeric/summed-area.h"
#include "exact/pricing/bisection.h"
#include "teach/pricing/input.h"

#define RBP_QUEUE_SHOWN 4

/* Worths that differ by less than this look the same in two decimals. */
#define RBP_SAME_WORTH 0.005

typedef enum {
  RBP_PRICING_START,
  RBP_PRICING_FOLD,   /* the chosen band of rows becomes a strip of column sums */
  RBP_PRICING_SCAN,   /* the running sum has reached one column of that strip */
  RBP_PRICING_BAND,   /* any band, folded and scanned at once */
  RBP_PRICING_OPEN,   /* a set, before its halves have their bounds */
  RBP_PRICING_HALVE,  /* the same after that */
  RBP_PRICING_SINGLE, /* a set of one rectangle */
  RBP_PRICING_END,
} RbpPricingStepKind;

typedef enum {
  RBP_SET_KEPT,
  RBP_SET_EMPTY,     /* it has no rectangle, or none of an allowed size */
  RBP_SET_RULED_OUT, /* by the node's decisions */
  RBP_SET_WORTHLESS, /* its bound is not above 0, or the best so far */
} RbpSetVerdict;

typedef struct {
  RbpPricingStepKind kind;
  gint64 count;  /* of the bands scanned or the sets opened, with this step's */
  RbpOffer best; /* so far; its rectangle is empty until one is worth anything */

  /* The sweep. */
  RbpRect band;
  int column;

  /* Bisection. */
  RbpRectSet set;
  RbpSetVerdict verdicts[2];         /* on its halves */
  RbpRectSet queue[RBP_QUEUE_SHOWN]; /* the highest bounds after the step, in order */
  int waiting;                       /* the length of the whole queue */
} RbpPricingStep;

typedef struct {
  RbpPricingInput *input;
  RbpPricingKind kind;
  RbpGrid *grid;
  GArray *decisions;                       /* RbpDecision, in cells */
  RbpSummedArea worth, positive, negative; /* the last two only for bisection */
  RbpRect band;                            /* that the sweep shows in detail */
  gboolean is_complete;                    /* FALSE if it took too long */
  GArray *steps;                           /* RbpPricingStep, from START to END */
} RbpPricingSteps;

/* Takes the contents of @parts. */
RbpPricingSteps *rbp_pricing_steps_new(const RbpPricingSteps *parts);
RbpPricingSteps *rbp_pricing_steps_ref(const RbpPricingSteps *steps);
void rbp_pricing_steps_unref(RbpPricingSteps *steps);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpPricingSteps, rbp_pricing_steps_unref)

static inline const RbpPricingStep *rbp_pricing_step(const RbpPricingSteps *steps, int index) {
  return &g_array_index(steps->steps, RbpPricingStep, index);
}

/* The number of rectangles in the grid, and of its bands of rows. */
static inline gint64 rbp_pricing_bands(const RbpPricingSteps *steps) {
  return (gint64)steps->grid->height * (steps->grid->height + 1) / 2;
}

static inline gint64 rbp_pricing_rectangles(const RbpPricingSteps *steps) {
  return rbp_pricing_bands(steps) * steps->grid->width * (steps->grid->width + 1) / 2;
}
