/* The answer to one problem: a blanket, and what is proved about it. A run ends with a result. A tiling and a
 * checked proof are results too, with no run behind them. Immutable and reference-counted. */
#pragma once

#include "model/blanket.h"
#include "model/exact-rects.h"
#include "run/options.h"

#define RBP_NO_BOUND (-1)

/* The method that a tiling's result names. */
#define RBP_TILE_METHOD "tile"

typedef enum {
  RBP_STATUS_OPTIMAL,
  RBP_STATUS_FEASIBLE,
  RBP_STATUS_TIME_LIMIT,
  RBP_STATUS_CANCELLED,
  RBP_STATUS_INFEASIBLE, /* it is proved that no blanket obeys the rules */
  RBP_STATUS_KINDS,
} RbpStatus;

/* The word used in files, such as "time-limit". */
const char *rbp_status_name(RbpStatus status);

/* The translated word for people. */
const char *rbp_status_label(RbpStatus status);

/* 10, 3, 1 and 0: the gaps, in percent of the best error, whose times the paper reports. */
#define RBP_GAP_LEVELS 4
extern const int rbp_gap_levels[RBP_GAP_LEVELS];

typedef struct {
  const RbpProblem *problem;
  RbpOptions options;
  RbpStatus status;
  const RbpBlanket *blanket; /* it is no answer unless it obeys the rules */
  RbpScore lower_bound;      /* on the error, or RBP_NO_BOUND */

  /* Under the rule "fewest", it is proved that no blanket has fewer rectangles; 0 if nothing is. Only an
   * error of 0 is then known to be optimal, and lp_bound is on the count too. */
  int k_lower_bound;

  /* The root's bound, from column generation without branching; not a number for a heuristic. With the option
   * full_lp it is the LP's value, or not a number if the run ended before that was known. */
  double lp_bound;
  gboolean is_lp_solved; /* the root's bound is known to be within RBP_LP_TOLERANCE of the LP's value */

  double seconds;
  double cpu_seconds;                 /* of all its threads; 0 unless it was solved by this process */
  double gap_seconds[RBP_GAP_LEVELS]; /* until each gap was reached; not a number if it never was */
  int nodes, rounds, columns;         /* nodes that had a round, and columns generated in all */
  const char *failure;                /* why the method gave up early, or NULL */
  const char *contradiction; /* if there is no blanket, a cause that shows without a search; else NULL */
  GBytes *proof;             /* the text of the proof that it was read from, or NULL */

  /* The tiling of a drawing at its own coordinates, or NULL. It is then the answer, and every output shows
   * it. The blanket tiles the drawing's pixels, for the tools that work on those. */
  const RbpExactRects *exact;
} RbpResult;

/* Shares the problem, blanket, proof and exact tiling of @parts, and copies the rest. It finds the
 * contradiction itself. */
RbpResult *rbp_result_new(const RbpResult *parts);
RbpResult *rbp_result_ref(const RbpResult *result);
void rbp_result_unref(RbpResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpResult, rbp_result_unref)

/* The rectangles that files get: none, not even the pins, if there is no blanket. Take no reference to it. */
const RbpBlanket *rbp_result_blanket(const RbpResult *result);

/* Its bound on what the problem minimises, or RBP_NO_BOUND. */
static inline RbpScore rbp_result_bound(const RbpResult *result) {
  if (!result->problem->rules.fewest)
    return result->lower_bound;
  return result->k_lower_bound > 0 && result->status != RBP_STATUS_INFEASIBLE ? result->k_lower_bound
                                                                              : RBP_NO_BOUND;
}

/* Whether it is proved that no blanket is better in what the problem minimises. */
static inline gboolean rbp_result_is_proved(const RbpResult *result) {
  return result->blanket->obeys && rbp_result_bound(result) == result->blanket->objective;
}

/* Its K, which for a tiling, and for a blanket under "fewest", is the number of rectangles. */
static inline int rbp_result_k(const RbpResult *result) {
  if (result->problem->rules.fewest && result->blanket->obeys)
    return result->blanket->count;
  return result->exact ? (int)result->exact->rects->len : result->options.k;
}

static inline gboolean rbp_result_is_tiling(const RbpResult *result) {
  return g_str_equal(result->options.method, RBP_TILE_METHOD);
}
