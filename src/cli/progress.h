/* Waiting for runs in a terminal: the progress line, and Ctrl+C. */
#pragma once

#include "methods/solve.h"

/* The monitor of every run of this process. It shows progress after @title, which must outlast the runs, or
 * after their K if that is NULL. Ctrl+C or SIGTERM cancels the run and all later ones; a second one ends the
 * program. */
RbpMonitor *rbp_progress_monitor(const char *title);

/* Clears the progress line, and says why the finished @run gave up, if it did. */
void rbp_progress_end(RbpRun *run);

gboolean rbp_progress_was_interrupted(void);
