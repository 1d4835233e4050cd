/* The actions of the By Hand view and of its lesson. */
#pragma once

#include "actions/open.h"
#include "views/by-hand-view.h"

void rbp_by_hand_actions_add(RbpShell *shell, RbpByHandView *view, RbpOpenActions *open_actions);
