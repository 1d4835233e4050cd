/* Waiting for runs in a terminal: the progress line, and Ctrl+C. */
#pragma once

#include "methods/solve.h"

/* From now on Ctrl+C or SIGTERM only sets a flag. A second one ends the program. */
void rbp_progress_catch_interrupts(void);

/* Whether the progress line should be renewed now. Never off a terminal. */
gboolean rbp_progress_is_due(void);

/* Shows the latest round of @run there, after @title. */
void rbp_progress_show(const char *title, RbpRun *run);

/* The monitor of every run of this process. It shows progress after @title, which must outlast the runs, or
 * after their K if that is NULL. Ctrl+C or SIGTERM cancels the run and all later ones. */
RbpMonitor *rbp_progress_monitor(const char *title);

/* A new run, solved under that monitor, and ended as below. Its progress is shown after @name, unless that is
 * NULL. @budget is for its pictures. */
RbpRun *rbp_progress_solve(const RbpProblem *problem, const RbpOptions *options, gsize budget,
                           const char *name);

/* Clears the progress line, and says why the finished @run gave up, if it did. */
void rbp_progress_end(RbpRun *run);

gboolean rbp_progress_was_interrupted(void);
