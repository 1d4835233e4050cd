#include "run/trace.h"

const char *const rbp_trace_names[RBP_TRACE_COLUMNS + 1] = {"round",
                                                            "node",
                                                            "seconds",
                                                            "objective",
                                                            "lower_bound",
                                                            "best_error",
                                                            "columns",
                                                            "lp_seconds",
                                                            "pricing_seconds",
                                                            "node_bound",
                                                            "added",
                                                            "temperature",
                                                            "count_multiplier",
                                                            "overlap_multiplier",
                                                            "excess",
                                                            "overlap",
                                                            "master_optimum",
                                                            NULL};

int rbp_trace_column(const char *name) {
  int column = RBP_TRACE_COLUMNS - 1;
  while (column >= 0 && g_strcmp0(name, rbp_trace_names[column]) != 0)
    column--;
  return column;
}

static double known(gboolean is_known, double value) {
  return is_known ? value : NAN;
}

double rbp_trace_value(const RbpFrame *frame, int column) {
  gboolean is_csa = frame->step == RBP_STEP_ANNEAL;
  const double values[RBP_TRACE_COLUMNS] = {
      frame->round,
      frame->node,
      frame->seconds,
      frame->objective,
      known(frame->lower_bound != RBP_NO_BOUND, (double)frame->lower_bound),
      rbp_blanket_error_or_nan(frame->best),
      frame->columns,
      frame->lp_seconds,
      frame->pricing_seconds,
      known(frame->step == RBP_STEP_ROUND, frame->node_bound),
      frame->added,
      known(is_csa || frame->step == RBP_STEP_CARVE, frame->temperature),
      known(is_csa, frame->count_multiplier),
      known(is_csa, frame->overlap_multiplier),
      known(is_csa, frame->excess),
      known(is_csa, frame->overlap),
      frame->master_optimum,
  };
  return values[column];
}
