/* The actions of the Learn view: puzzles, moves and the lesson. */
#pragma once

#include "shell/shell.h"

/* They also start on the open mask when @view is shown, if that is small enough. */
void rbp_learn_actions_add(RbpShell *shell, RbpView *view);
