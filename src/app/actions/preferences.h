/* What is remembered from one start to the next. */
#pragma once

#include "shell/shell.h"

typedef struct RbpPreferences RbpPreferences;

/* Restores them, and keeps @recent_menu filled with the files that were opened or saved. The shell owns the
 * result. */
RbpPreferences *rbp_preferences_add(RbpShell *shell, GSettings *settings, GMenu *recent_menu);

/* TRUE only the first time that it is asked for this user. */
gboolean rbp_preferences_take_first_start(GSettings *settings);

void rbp_preferences_store(RbpPreferences *self);
