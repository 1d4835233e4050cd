/* The actions that choose what Explore shows: the layers, the panes, and the picture under the mask. */
#pragma once

#include "actions/shell.h"
#include "views/run-panes.h"

void rbp_view_actions_add(RbpShell *shell, RbpRunPanes *panes);
