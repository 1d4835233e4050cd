/* A proof's tree as the nodes of a run, with a frame for each leaf, so that it can be stepped through. */
#pragma once

#include "checker/proof.h"
#include "run/run.h"

/* @run has the proof's problem and blanket. The leaves' pictures hold at most about @budget bytes. */
void rbp_proof_add_leaf_frames(const Proof *proof, RbpRun *run, gsize budget);
