#include "methods/measures.h"

#include <math.h>

double rbp_measure_deviation(RbpScore error, RbpScore best) {
  return best > 0 && error != RBP_NO_ERROR ? 100 * (double)(error - best) / (double)best : NAN;
}

/* The factor undoes the rounding of a percentage such as 2.3, which has no exact double. */
RbpScore rbp_measure_max_error(RbpScore empty_error, double percent) {
  return (RbpScore)(percent * (double)empty_error / 100 * (1 + 1e-15));
}

/* Not a number if there is no blanket. */
static double error_at(const GPtrArray *runs, guint index) {
  RbpScore error = rbp_run_error(runs->pdata[index]);
  return error == RBP_NO_ERROR ? NAN : (double)error;
}

static int k_at(const GPtrArray *runs, guint index) {
  return rbp_run_options(runs->pdata[index])->k;
}

RbpRun *rbp_measure_best(const GPtrArray *runs) {
  RbpRun *best = NULL;
  for (guint i = 0; i < runs->len; i++)
    if (rbp_run_result(runs->pdata[i]) && (!best || rbp_run_error(runs->pdata[i]) < rbp_run_error(best)))
      best = runs->pdata[i];
  return best;
}

int rbp_measure_knee(const GPtrArray *runs) {
  guint first = 0, last = runs->len - 1;
  while (first < runs->len && isnan(error_at(runs, first)))
    first++;
  if (runs->len < first + 3)
    return -1;
  double slope = (error_at(runs, last) - error_at(runs, first)) / (k_at(runs, last) - k_at(runs, first));
  double deepest = 1e-9;
  int knee = -1;
  for (guint i = first + 1; i < last; i++) {
    double depth = error_at(runs, first) + slope * (k_at(runs, i) - k_at(runs, first)) - error_at(runs, i);
    if (depth > deepest) {
      deepest = depth;
      knee = (int)i;
    }
  }
  return knee;
}

int rbp_measure_fewest(const GPtrArray *runs, double percent) {
  RbpScore most =
      runs->len > 0 ? rbp_measure_max_error(rbp_run_best(runs->pdata[0])->empty_error, percent) : 0;
  for (guint i = 0; i < runs->len; i++)
    if (rbp_run_error(runs->pdata[i]) <= most)
      return (int)i;
  return -1;
}

double rbp_measure_change(const GPtrArray *runs, guint index) {
  if (index == 0 || k_at(runs, index - 1) != k_at(runs, index) - 1 || error_at(runs, index - 1) == 0)
    return NAN;
  return 100.0 * (error_at(runs, index - 1) - error_at(runs, index)) / error_at(runs, index - 1);
}
