/* The main window. It only assembles the views and the groups of actions, which are its sibling files. */
#pragma once

#include "io/shape/shape.h"
#include "run/options.h"

#include <adwaita.h>

#define RBP_TYPE_WINDOW (rbp_window_get_type())
G_DECLARE_FINAL_TYPE(RbpWindow, rbp_window, RBP, WINDOW, AdwApplicationWindow)

/* Shows the examples, and offers any drawing that a crash left behind. @settings may be NULL. */
RbpWindow *rbp_window_new(GtkApplication *application, GSettings *settings);

const RbpOptions *rbp_window_options(RbpWindow *self);
void rbp_window_set_options(RbpWindow *self, const RbpOptions *options);

/* Reads in the background, from standard input if @file is NULL. If that fails, the open mask stays. */
void rbp_window_open_file(RbpWindow *self, GFile *file, const RbpReadOptions *options, gboolean then_solve);

/* FALSE if there is no such example. */
gboolean rbp_window_open_example(RbpWindow *self, const char *name, gboolean then_solve);

/* Closes without asking, and leaves unsaved work to be recovered at the next start. */
void rbp_window_abort(RbpWindow *self);
