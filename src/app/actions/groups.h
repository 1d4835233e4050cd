/* The groups of actions that belong to no one view. Each is in the file of its name. */
#pragma once

#include "shell/shell.h"

void rbp_export_actions_add(RbpShell *shell);
void rbp_pricing_actions_add(RbpShell *shell);
void rbp_proof_actions_add(RbpShell *shell);
void rbp_view_actions_add(RbpShell *shell);

/* @views is the table of those that get a key. It must last. */
void rbp_shortcuts_add(GtkApplicationWindow *window, const RbpViewInfo *views);
