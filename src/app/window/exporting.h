/* The actions of the Export menu. */
#pragma once

#include "views/explore-view.h"
#include "window/shell.h"

void rbp_exporting_add(RbpShell *shell, RbpExploreView *explore);
