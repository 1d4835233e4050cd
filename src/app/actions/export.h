/* The actions of the Export menu. */
#pragma once

#include "actions/shell.h"
#include "views/explore-view.h"

void rbp_export_actions_add(RbpShell *shell, RbpExploreView *explore);
