/* Edit's groups of actions. Each is in the file of its name. In Watch they lead to Edit. */
#pragma once

#include "shell/shell.h"
#include "views/edit/rules-panel.h"

void rbp_drawing_actions_add(RbpShell *shell);
void rbp_photo_actions_add(RbpShell *shell);
void rbp_rule_actions_add(RbpShell *shell, RbpRulesPanel *panel);
void rbp_tile_action_add(RbpShell *shell);
