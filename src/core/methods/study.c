#include "methods/study.h"

#include <math.h>

const int rbp_gap_levels[RBP_GAP_LEVELS] = {10, 3, 1, 0};

static gboolean is_within(int bound, int error, double percent) {
  return bound != RBP_NO_BOUND && error - bound <= percent / 100 * error;
}

double rbp_study_time_to_gap(RbpRun *run, double percent) {
  const RbpResult *result = rbp_run_result(run);
  for (int round = 1; round <= result->rounds; round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    if (is_within(frame.lower_bound, frame.best->error, percent))
      return frame.seconds;
  }
  return is_within(result->lower_bound, result->blanket->error, percent) ? result->seconds : NAN;
}

static double root_bound(RbpRun *run) {
  RbpNode root;
  if (rbp_run_node(run, 0, &root))
    return root.bound;
  return rbp_run_result(run)->lower_bound == RBP_NO_BOUND ? NAN : 0;
}

/* The LP's value is at least the root's bound, and at most the error of any blanket, whole or fractional. */
gboolean rbp_study_lp_is_solved(RbpRun *run) {
  double at_most = rbp_run_best(run)->error;
  for (int round = 1; round <= rbp_run_rounds(run); round++) {
    RbpFrame frame = rbp_run_frame(run, round);
    at_most = rbp_frame_has_master(&frame) ? MIN(at_most, frame.objective) : at_most;
  }
  return at_most - root_bound(run) <= RBP_LP_TOLERANCE;
}

double rbp_study_lp_bound(RbpRun *run) {
  return rbp_run_options(run)->full_lp && !rbp_study_lp_is_solved(run) ? NAN : root_bound(run);
}

double rbp_study_deviation(int error, int best) {
  return best > 0 ? 100.0 * (error - best) / best : NAN;
}

static int error_at(const GPtrArray *runs, guint index) {
  return rbp_run_best(runs->pdata[index])->error;
}

static int k_at(const GPtrArray *runs, guint index) {
  return rbp_run_options(runs->pdata[index])->k;
}

int rbp_study_best_error(const GPtrArray *runs) {
  int best = G_MAXINT;
  for (guint i = 0; i < runs->len; i++)
    best = rbp_run_result(runs->pdata[i]) ? MIN(best, error_at(runs, i)) : best;
  return best;
}

int rbp_study_knee(const GPtrArray *runs) {
  if (runs->len < 3)
    return -1;
  guint last = runs->len - 1;
  double slope = (double)(error_at(runs, last) - error_at(runs, 0)) / (k_at(runs, last) - k_at(runs, 0));
  double deepest = 1e-9;
  int knee = -1;
  for (guint i = 1; i < last; i++) {
    double depth = error_at(runs, 0) + slope * (k_at(runs, i) - k_at(runs, 0)) - error_at(runs, i);
    if (depth > deepest) {
      deepest = depth;
      knee = (int)i;
    }
  }
  return knee;
}

int rbp_study_fewest(const GPtrArray *runs, double percent) {
  int shape = runs->len > 0 ? rbp_mask_shape_pixels(rbp_run_mask(runs->pdata[0])) : 0;
  for (guint i = 0; i < runs->len; i++)
    if (100.0 * error_at(runs, i) <= percent * shape)
      return (int)i;
  return -1;
}

double rbp_study_change(const GPtrArray *runs, guint index) {
  if (index == 0 || k_at(runs, index - 1) != k_at(runs, index) - 1 || error_at(runs, index - 1) == 0)
    return NAN;
  return 100.0 * (error_at(runs, index - 1) - error_at(runs, index)) / error_at(runs, index - 1);
}
