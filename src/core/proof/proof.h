/* Proofs of runs, in the format of docs/proofs.md. They are checked by src/checker, which knows nothing of
 * the rest of the program. Any thread may call these. */
#pragma once

#include "run/run.h"

#include <gio/gio.h>

#define RBP_PROOF_FORMAT "rbp-proof"
#define RBP_PROOF_EXTENSION "rbpproof"

/* The certificate budget of a run that is asked for a proof. */
#define RBP_PROOF_BUDGET ((gsize)512 << 20)

/* Fails, naming those that can, unless the method of @options proves bounds. */
gboolean rbp_proof_check_method(const RbpOptions *options, GError **error);

/* The proof of a finished run's bound, or of its having no blanket. It fails if the run has not kept the
 * certificates for that, or the proof would be past a limit of the checker. */
GBytes *rbp_proof_write(RbpRun *run, GError **error);

/* Whether @result, which may be NULL, makes a claim that a proof can hold. */
gboolean rbp_result_claims_bound(const RbpResult *result);

/* The same as writing, but a run that has kept too little is solved again, until the bound is the run's. */
GBytes *rbp_proof_find(RbpRun *run, GCancellable *cancellable, GError **error);

/* Finds a run's proof and verifies it. The error is RBP_ERROR_INPUT only if it does not hold. */
gboolean rbp_proof_recheck(RbpRun *run, GCancellable *cancellable, GError **error);

/* What a proof claims, with its problem and blanket; or NULL, with the reason, unless the claim follows. */
RbpResult *rbp_proof_verify(GBytes *text, GCancellable *cancellable, GError **error);

/* For stepping through a proof without checking it: its claim, which keeps @text, and a frame for each leaf.
 * Their pictures hold at most @budget bytes. */
RbpRun *rbp_proof_open(GBytes *text, gsize budget, GError **error);

/* A translated sentence on what a result with a bound claims. The caller frees it. */
char *rbp_proof_describe(const RbpResult *result);

/* Fails, saying how they differ, unless @proved is about the pixels of @mask. @degrees are those of a soft
 * mask, or NULL. */
gboolean rbp_proof_check_mask(const RbpProblem *proved, const RbpMask *mask, const RbpMask *degrees,
                              GError **error);
