/* The actions that choose what the stage shows: its layers, its panes, and the picture under the mask. */
#pragma once

#include "views/stage-view.h"
#include "window/shell.h"

void rbp_looking_add(RbpShell *shell, RbpStageView *stage);
