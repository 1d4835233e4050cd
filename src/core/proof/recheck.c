/* The proof of a run that may have kept none, and the check of a run by its proof. */
#include "methods/registry.h"
#include "methods/solve.h"
#include "model/error.h"
#include "proof/proof.h"

#include <glib/gi18n-lib.h>

/* Solving again may take this many times as long as the run did, since that may have had more cores. */
#define TIME_FACTOR 8
#define MIN_SECONDS 60

/* As one number, in which having no blanket is the greatest. */
static RbpScore claim_of(const RbpResult *result) {
  return result->status == RBP_STATUS_INFEASIBLE ? G_MAXINT64 : rbp_result_bound(result);
}

gboolean rbp_result_claims_bound(const RbpResult *result) {
  return result && claim_of(result) >= 0 && !rbp_result_is_tiling(result);
}

/* It starts with the blanket of @start, and ends at the gap that lies between that and @claim. */
static RbpRun *solve_up_to(RbpRun *start, RbpScore claim, double seconds, GCancellable *cancellable) {
  const RbpBlanket *best = rbp_run_best(start);
  RbpOptions options = rbp_options_default(rbp_methods);
  options.k = rbp_run_options(start)->k;
  options.time_limit = seconds;
  options.certificate_budget = RBP_PROOF_BUDGET;
  if (best->obeys && best->objective > claim)
    options.gap = 100 * ((double)(best->objective - claim) + 0.5) / (double)best->objective;
  RbpRun *run = rbp_sweep_step_new(rbp_run_problem(start), &options, start);
  rbp_solve(run, (RbpSolveContext){.cancellable = cancellable});
  return run;
}

static RbpRun *solve_again(RbpRun *run, GCancellable *cancellable, GError **error) {
  RbpScore claim = claim_of(rbp_run_result(run));
  double seconds = MAX(MIN_SECONDS, TIME_FACTOR * rbp_run_result(run)->seconds);
  for (g_autoptr(RbpRun) start = rbp_run_ref(run);;) {
    g_autoptr(RbpRun) again = solve_up_to(start, claim, seconds, cancellable);
    const RbpResult *result = rbp_run_result(again);
    if (claim_of(result) >= claim)
      return g_steal_pointer(&again);
    if (g_cancellable_set_error_if_cancelled(cancellable, error))
      return NULL;
    if (rbp_run_objective(again) < claim) {
      rbp_fail(error, RBP_ERROR_INPUT,
               result->problem->rules.fewest
                   ? _("the run’s claim is false: there is a blanket with K = %lld")
                   : _("the run’s claim is false: there is a blanket with error %lld"),
               result->blanket->objective);
      return NULL;
    }
    if (result->status != RBP_STATUS_FEASIBLE || rbp_run_objective(again) >= rbp_run_objective(start)) {
      rbp_fail(error, RBP_ERROR_LIMIT, _("solving it again did not reach the run’s bound within %.0f s"),
               seconds);
      return NULL;
    }
    rbp_run_unref(start); /* a better blanket closed the gap before the bound was there */
    start = g_steal_pointer(&again);
  }
}

GBytes *rbp_proof_find(RbpRun *run, GCancellable *cancellable, GError **error) {
  if (!rbp_result_claims_bound(rbp_run_result(run)) ||
      rbp_run_options(run)->certificate_budget >= RBP_PROOF_BUDGET)
    return rbp_proof_write(run, error);
  GBytes *text = rbp_proof_write(run, NULL);
  g_autoptr(RbpRun) again = text ? NULL : solve_again(run, cancellable, error);
  return again ? rbp_proof_write(again, error) : text;
}

gboolean rbp_proof_recheck(RbpRun *run, GCancellable *cancellable, GError **error) {
  g_autoptr(GBytes) text = rbp_proof_find(run, cancellable, error);
  g_autoptr(RbpResult) proved = text ? rbp_proof_verify(text, cancellable, error) : NULL;
  return proved && (claim_of(proved) >= claim_of(rbp_run_result(run)) ||
                    rbp_fail(error, RBP_ERROR_INPUT, _("the proof’s bound is below the run’s")));
}
