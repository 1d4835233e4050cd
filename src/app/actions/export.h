/* The actions of the Export menu. */
#pragma once

#include "actions/shell.h"
#include "views/explore-view.h"

void rbp_exporting_add(RbpShell *shell, RbpExploreView *explore);
