/* The main window. It only assembles the views and the groups of actions. */
#pragma once

#include "actions/open.h"

#define RBP_TYPE_WINDOW (rbp_window_get_type())
G_DECLARE_FINAL_TYPE(RbpWindow, rbp_window, RBP, WINDOW, AdwApplicationWindow)

/* Shows the examples, and offers any drawing that a crash left behind. @settings may be NULL. */
RbpWindow *rbp_window_new(GtkApplication *application, GSettings *settings);

RbpExplorer *rbp_window_explorer(RbpWindow *self);
RbpOpenActions *rbp_window_open_actions(RbpWindow *self);

/* Closes without asking, and leaves unsaved work to be recovered at the next start. */
void rbp_window_abort(RbpWindow *self);
