/* The checker, in the program's terms. */
#include "model/error.h"
#include "proof/open.h"
#include "proof/proof.h"
#include "run/fork-guard.h"

#include <glib/gi18n-lib.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Proof, proof_free)

static const char *translate(const char *format) {
  return _(format);
}

static bool is_cancelled(void *cancellable) {
  rbp_fork_guard_yield();
  return g_cancellable_is_cancelled(cancellable);
}

/* NULL after setting the report's reason. */
static Proof *read_text(GBytes *text, ProofReport *report) {
  gsize size = 0;
  const char *data = g_bytes_get_data(text, &size);
  return proof_read(size > 0 ? data : "", size, report);
}

RbpRun *rbp_proof_open(GBytes *text, gsize budget, GError **error) {
  ProofReport report = {.translate = translate};
  g_autoptr(Proof) proof = read_text(text, &report);
  if (!proof) {
    rbp_fail(error, RBP_ERROR_INPUT, "%s", report.reason);
    return NULL;
  }
  g_autoptr(RbpRun) run = rbp_run_of_proof(proof, budget, error);
  if (!run || !rbp_problem_check(rbp_run_problem(run), error))
    return NULL;
  rbp_run_set_proof(run, text);
  return g_steal_pointer(&run);
}

RbpRun *rbp_proof_verify(GBytes *text, GCancellable *cancellable, GError **error) {
  ProofReport report = {.translate = translate, .should_stop = is_cancelled, .data = cancellable};
  g_autoptr(Proof) proof = read_text(text, &report);
  if (proof && proof_check(proof, &report))
    return rbp_run_of_proof(proof, 0, error);
  if (!g_cancellable_set_error_if_cancelled(cancellable, error))
    rbp_fail(error, RBP_ERROR_INPUT, "%s", report.reason);
  return NULL;
}

char *rbp_proof_describe(RbpRun *run) {
  const RbpResult *result = rbp_run_result(run);
  int k = rbp_run_options(run)->k;
  if (result->status == RBP_STATUS_INFEASIBLE)
    return g_strdup_printf(_("With K = %d, no blanket obeys the rules."), k);
  if (result->status == RBP_STATUS_OPTIMAL)
    return g_strdup_printf(_("With K = %d, this blanket is optimal: none has an error below %lld."), k,
                           result->lower_bound);
  if (result->blanket->obeys)
    return g_strdup_printf(_("With K = %d, no blanket has an error below %lld. This one has %lld."), k,
                           result->lower_bound, result->blanket->error);
  return g_strdup_printf(_("With K = %d, no blanket has an error below %lld."), k, result->lower_bound);
}

gboolean rbp_proof_check_mask(const RbpProblem *proved, const RbpMask *mask, const RbpMask *degrees,
                              GError **error) {
  if (mask->width != proved->mask->width || mask->height != proved->mask->height)
    return rbp_fail(error, RBP_ERROR_INPUT,
                    _("the proof is about a mask of %d × %d pixels, and this one has %d × %d"),
                    proved->mask->width, proved->mask->height, mask->width, mask->height);
  for (gsize at = 0; at < rbp_mask_size(mask); at++) {
    int degree = degrees ? degrees->pixels[at] : RBP_FULL_DEGREE * mask->pixels[at];
    if (mask->pixels[at] != proved->mask->pixels[at] ||
        (proved->degrees && degree != proved->degrees->pixels[at]))
      return rbp_fail(error, RBP_ERROR_INPUT,
                      _("the proof is about another mask: the two differ at pixel (%d, %d)"),
                      (int)(at % mask->width), (int)(at / mask->width));
  }
  return TRUE;
}
