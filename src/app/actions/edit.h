/* The actions that change the mask: tools, undo, the clipboard, and operations on the whole of it. */
#pragma once

#include "actions/shell.h"

void rbp_edit_actions_add(RbpShell *shell);
