#pragma once

#include "checker/proof.h"
#include "run/run.h"

/* The finished run that a proof tells of. With a @budget for pictures, it has the tree and a frame for each
 * leaf. Fails if the blanket is none, or does not agree with the claim. Nothing else is checked. */
RbpRun *rbp_run_of_proof(const Proof *proof, gsize budget, GError **error);
