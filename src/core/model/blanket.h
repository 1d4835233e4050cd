/* A blanket: rectangles and their error in one problem. Immutable and reference-counted. */
#pragma once

#include "model/problem.h"

#include <math.h>

#define RBP_MAX_K 1000

typedef struct {
  RbpScore error;     /* uncovered and overflow, each times its cost */
  RbpScore uncovered; /* shape under no rectangle */
  RbpScore overflow;  /* background under a rectangle, once for each that holds it */
  RbpScore objective; /* what its problem minimises: the error, or under "fewest" the count */
  gboolean obeys;     /* it breaks no rule of its problem. One that does is no answer, whatever its error. */
  RbpScore empty_error; /* that of its problem, which is counted along with the rest */
  RbpScore *gains;      /* by how much each rectangle lowers the error that those before it leave */
  int count;
  RbpRect rects[]; /* in reading order */
} RbpBlanket;

/* Whether the rectangles are non-empty, inside the mask, and free of overlaps unless the rules allow those.
 */
gboolean rbp_blanket_is_valid(const RbpProblem *problem, const RbpRect *rects, int count);

/* Counts the error of valid rectangles from the pixels themselves. @count may be 0. */
RbpBlanket *rbp_blanket_new(const RbpProblem *problem, const RbpRect *rects, int count);

/* The bytes that a blanket of so many rectangles takes. */
gsize rbp_blanket_size(int count);

RbpBlanket *rbp_blanket_ref(const RbpBlanket *blanket);
void rbp_blanket_unref(RbpBlanket *blanket);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpBlanket, rbp_blanket_unref)

/* The error of a blanket that breaks a rule: more than any other. */
#define RBP_NO_ERROR G_MAXINT64

/* The error, or RBP_NO_ERROR. */
static inline RbpScore rbp_blanket_error(const RbpBlanket *blanket) {
  return blanket->obeys ? blanket->error : RBP_NO_ERROR;
}

/* For comparing answers with each other, and with a run's bounds: the objective, or RBP_NO_ERROR. */
static inline RbpScore rbp_blanket_objective(const RbpBlanket *blanket) {
  return blanket->obeys ? blanket->objective : RBP_NO_ERROR;
}

static inline double rbp_blanket_objective_or_nan(const RbpBlanket *blanket) {
  return blanket->obeys ? (double)blanket->objective : NAN;
}

/* The error as a chart takes it: not a number, if the blanket is no answer. */
static inline double rbp_blanket_error_or_nan(const RbpBlanket *blanket) {
  return blanket->obeys ? (double)blanket->error : NAN;
}
