/* The action that checks the proof of the run in Explore, in the background. */
#pragma once

#include "window/shell.h"

void rbp_checking_add(RbpShell *shell);
