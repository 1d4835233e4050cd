/* The action that tiles the shape exactly with the fewest rectangles, in the background. */
#pragma once

#include "actions/shell.h"

void rbp_tile_actions_add(RbpShell *shell);
