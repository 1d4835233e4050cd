/* What a study keeps of one finished run: its figures and its rectangles, but neither its mask nor its
 * rounds. It is one row of CSV. Immutable once it is shared, and reference-counted. */
#pragma once

#include "run/run.h"

/* Every text is interned, so equal texts have one address, and "" stands for none. A number that is unknown
 * or does not apply is not a number. */
typedef struct {
  const char *file, *group;
  const char *problem; /* a digest of the pixels as read and of the rules; the oldest rows have none */
  const char *rules;
  const char *method; /* with its own options, as in "sf:rho=2" */
  const char *failure;
  const char *warning; /* about how its file was read */
  int k;               /* under "fewest", the most that was allowed */
  RbpStatus status;
  double seed, time_limit;
  double from_k; /* in a sweep, the K whose blanket it started from */
  double error, uncovered, overflow, lower_bound;
  double lp_bound; /* on its objective */
  double used,
      k_lower_bound; /* the number of rectangles in its blanket, and under "fewest" the bound on that */
  double shape_pixels, empty_error;
  double seconds, cpu_seconds, gap_seconds[RBP_GAP_LEVELS];
  double nodes, rounds, columns;
  double median_added, median_lp_seconds, median_pricing_seconds; /* of a round of column generation */
  int count;       /* of the rectangles; -1 if they are not known */
  RbpRect rects[]; /* in the whole image */
} RbpCase;

/* With room for @count rectangles, and with nothing known. */
RbpCase *rbp_case_new(int count);

/* Of a finished run on a mask that lies at (@left, @top) in the whole image. */
RbpCase *rbp_case_new_for_run(RbpRun *run, const char *file, const char *problem, int left, int top);

/* A copy that may still be changed. */
RbpCase *rbp_case_copy(const RbpCase *item);

RbpCase *rbp_case_ref(const RbpCase *item);
void rbp_case_unref(RbpCase *item);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpCase, rbp_case_unref)

/* Whether running it again could give no more. That is so even at the time limit. */
static inline gboolean rbp_case_is_finished(const RbpCase *item) {
  return item->status != RBP_STATUS_CANCELLED && !*item->failure;
}

/* Whether it was cut short, and so is marked in tables. */
static inline gboolean rbp_case_is_limited(const RbpCase *item) {
  return item->status == RBP_STATUS_TIME_LIMIT || !rbp_case_is_finished(item);
}

/* Whether rules in words, such as "cover size=8x8", have the one called @name. */
gboolean rbp_rule_words_have(const char *words, const char *name);

static inline gboolean rbp_case_is_fewest(const RbpCase *item) {
  return rbp_rule_words_have(item->rules, "fewest");
}

/* What runs are compared by: the error, or under "fewest" the count. Not a number if there is no blanket. */
static inline double rbp_case_objective(const RbpCase *item) {
  return rbp_case_is_fewest(item) ? item->used : item->error;
}

static inline gboolean rbp_case_is_proved(const RbpCase *item) {
  return item->status == RBP_STATUS_OPTIMAL || item->status == RBP_STATUS_INFEASIBLE ||
         (rbp_case_is_fewest(item) && item->used == item->k_lower_bound);
}

/* Two cases are the same if their keys are: their problem, K, method, options, seed and time limit. The
 * caller frees it. */
char *rbp_case_key(const RbpCase *item);
char *rbp_case_key_of(const char *problem, const RbpOptions *options);

/* FALSE if its method is not one of this program's. */
gboolean rbp_case_options(const RbpCase *item, RbpOptions *options);

/* The result that it was made from, on the @problem that lies at (@left, @top). NULL if its method or its
 * rectangles are not known, or if those do not give its error and its count. */
RbpResult *rbp_case_to_result(const RbpCase *item, const RbpProblem *problem, int left, int top);
