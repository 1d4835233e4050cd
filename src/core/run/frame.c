#include "run/frame.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static const struct {
  const char *name, *label;
} statuses[RBP_STATUS_KINDS] = {
    [RBP_STATUS_OPTIMAL] = {"optimal", N_("Optimal")},
    [RBP_STATUS_FEASIBLE] = {"feasible", N_("Feasible")},
    [RBP_STATUS_TIME_LIMIT] = {"time-limit", N_("Time limit")},
    [RBP_STATUS_CANCELLED] = {"cancelled", N_("Cancelled")},
    [RBP_STATUS_INFEASIBLE] = {"infeasible", N_("Infeasible")},
};

const char *rbp_status_name(RbpStatus status) {
  return statuses[status].name;
}

const char *rbp_status_label(RbpStatus status) {
  return _(statuses[status].label);
}

RbpScore rbp_bound_round_up(double bound) {
  return (RbpScore)ceil(CLAMP(bound, 0, 0x1p60));
}
