/* Which cases a study runs on each of its masks. */
#pragma once

#include "run/options.h"

#define RBP_MAX_SEEDS 1000
#define RBP_MAX_CASES 2000000

/* It owns nothing. A mask with the rule "fewest" has one case for each method and seed. If the plan has one
 * K, that is the most allowed, and otherwise RBP_MAX_K is. A sweep leaves such a mask out. */
typedef struct {
  const GArray *ks;      /* int, ascending */
  const GArray *methods; /* RbpOptions, whose K is not used */
  int seeds; /* a method that uses the seed runs so often, with its seed and those after it; 0 is 1 */

  /* In a sweep each K starts from the one before, so the error never rises. With a target it stops at the
   * first K whose error is at most that percentage of the shape. */
  gboolean is_sweep, has_target;
  double target;

  gboolean one_thread;       /* for each case, as when several run at once */
  gboolean needs_rectangles; /* a case that came from a row of CSV does not count */
  gboolean keeps_runs;       /* no earlier case counts, since it has no run */
  gsize frame_budget;        /* for the pictures of each run */
} RbpPlan;

/* A new array of the RbpOptions of each method and seed. */
GArray *rbp_plan_variants(const RbpPlan *plan);

/* Fails if it has too many cases on so many masks. */
gboolean rbp_plan_check_size(const RbpPlan *plan, guint masks, GError **error);

/* Reads numbers and ranges such as "3,5,10-12" into a new ascending array of distinct int. */
GArray *rbp_parse_k_list(const char *text, GError **error);

/* Reads a list such as "bp,sf:rho=2" into a new array of RbpOptions. */
GArray *rbp_parse_method_list(const char *text, GError **error);
