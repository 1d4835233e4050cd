/* Proofs of runs, in the format of docs/proofs.md. They are checked by src/checker, which knows nothing of
 * the rest of the program. Any thread may call these. */
#pragma once

#include "run/run.h"

#include <gio/gio.h>

#define RBP_PROOF_FORMAT "rbp-proof"
#define RBP_PROOF_EXTENSION "rbpproof"

/* The witness budget of a run that is asked for a proof. */
#define RBP_PROOF_BUDGET ((gsize)512 << 20)

/* Fails, naming those that can, unless the method of @options proves bounds. */
gboolean rbp_proof_check_method(const RbpOptions *options, GError **error);

/* The proof of a finished run's bound, or of its having no blanket. It fails if the run has not kept the
 * witnesses for that, or the proof would be past a limit of the checker. */
GBytes *rbp_proof_write(RbpRun *run, GError **error);

/* Whether the run has ended with a claim that a proof can hold. */
gboolean rbp_run_claims_bound(RbpRun *run);

/* The same as writing, but a run that has kept too little is solved again, until the bound is the run's. */
GBytes *rbp_proof_find(RbpRun *run, GCancellable *cancellable, GError **error);

/* Finds a run's proof and verifies it. The error is RBP_ERROR_INPUT only if it does not hold. */
gboolean rbp_proof_recheck(RbpRun *run, GCancellable *cancellable, GError **error);

/* The run that a proof tells of, unchecked: its problem, its blanket, its tree, and a frame for each leaf,
 * whose pictures hold at most @budget bytes. Its status is what the proof claims, and it keeps @text. */
RbpRun *rbp_proof_open(GBytes *text, gsize budget, GError **error);

/* The same without the text and the leaves, but NULL, with the reason, unless the claim follows. */
RbpRun *rbp_proof_verify(GBytes *text, GCancellable *cancellable, GError **error);

/* A translated sentence on what a run with a bound claims. The caller frees it. */
char *rbp_proof_describe(RbpRun *run);

/* Fails, saying how they differ, unless @proved is about the pixels of @mask. @degrees are those of a soft
 * mask, or NULL. */
gboolean rbp_proof_check_mask(const RbpProblem *proved, const RbpMask *mask, const RbpMask *degrees,
                              GError **error);
