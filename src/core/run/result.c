#include "run/result.h"

#include "model/reach.h"

#include <glib/gi18n-lib.h>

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

const int rbp_gap_levels[RBP_GAP_LEVELS] = {10, 3, 1, 0};

RbpResult *rbp_result_new(const RbpResult *parts) {
  RbpResult *result = g_atomic_rc_box_dup(sizeof *parts, (RbpResult *)parts);
  result->problem = rbp_problem_ref(parts->problem);
  result->blanket = rbp_blanket_ref(parts->blanket);
  result->failure = g_strdup(parts->failure);
  result->contradiction =
      parts->blanket->obeys ? NULL : rbp_problem_contradiction(parts->problem, parts->options.k);
  if (!parts->blanket->obeys && !result->contradiction && parts->status != RBP_STATUS_CANCELLED)
    result->contradiction = rbp_problem_describe_unreachable(parts->problem);
  result->proof = parts->proof ? g_bytes_ref(parts->proof) : NULL;
  result->exact = parts->exact ? rbp_exact_rects_ref(parts->exact) : NULL;
  return result;
}

RbpResult *rbp_result_ref(const RbpResult *result) {
  return g_atomic_rc_box_acquire((RbpResult *)result);
}

static void result_clear(gpointer data) {
  RbpResult *result = data;
  rbp_problem_unref((RbpProblem *)result->problem);
  rbp_blanket_unref((RbpBlanket *)result->blanket);
  g_free((char *)result->failure);
  g_free((char *)result->contradiction);
  g_clear_pointer(&result->proof, g_bytes_unref);
  if (result->exact)
    rbp_exact_rects_unref((RbpExactRects *)result->exact);
}

void rbp_result_unref(RbpResult *result) {
  g_atomic_rc_box_release_full(result, result_clear);
}

const RbpBlanket *rbp_result_blanket(const RbpResult *result) {
  static const RbpBlanket none;
  return result->blanket->obeys ? result->blanket : &none;
}
