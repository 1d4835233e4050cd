/* The actions that choose what Watch's panes show. In Edit they lead to Watch. */
#pragma once

#include "shell/shell.h"
#include "views/watch/run-panes.h"

void rbp_pane_actions_add(RbpShell *shell, RbpRunPanes *panes);
