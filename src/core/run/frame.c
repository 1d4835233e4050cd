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
};

const char *rbp_status_name(RbpStatus status) {
  return statuses[status].name;
}

const char *rbp_status_label(RbpStatus status) {
  return _(statuses[status].label);
}

int rbp_bound_round_up(double bound) {
  return (int)ceil(CLAMP(bound, 0, RBP_MAX_PIXELS));
}
