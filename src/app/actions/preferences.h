/* What is remembered from one start to the next. */
#pragma once

#include "shell/shell.h"
#include "views/watch/run-panes.h"

typedef struct RbpPreferences RbpPreferences;

/* Restores them, and keeps @recent_menu filled with the files that were opened or saved. The shell owns the
 * result. */
RbpPreferences *rbp_preferences_add(RbpShell *shell, GSettings *settings, GMenu *recent_menu,
                                    RbpRunPanes *panes);

void rbp_preferences_store(RbpPreferences *self);
