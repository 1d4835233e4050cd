/* The main window. It only assembles the views and the groups of actions. */
#pragma once

#include "shell/shell.h"

#define RBP_TYPE_WINDOW (rbp_window_get_type())
G_DECLARE_FINAL_TYPE(RbpWindow, rbp_window, RBP, WINDOW, AdwApplicationWindow)

/* Shows the examples, and offers any drawing that a crash left behind. @settings may be NULL. */
RbpWindow *rbp_window_new(GtkApplication *application, GSettings *settings);

RbpShell *rbp_window_shell(RbpWindow *self);

/* Closes without asking, and leaves unsaved work to be recovered at the next start. */
void rbp_window_abort(RbpWindow *self);
