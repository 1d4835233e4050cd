/* The action that checks the proof of the run in Explore, in the background. */
#pragma once

#include "actions/shell.h"

void rbp_proof_actions_add(RbpShell *shell);
