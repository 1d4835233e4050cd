/* The actions on the rules: inside or covering, what the brush paints, and pins. */
#pragma once

#include "actions/shell.h"
#include "views/rules-button.h"

void rbp_rule_actions_add(RbpShell *shell, RbpRulesButton *button);
