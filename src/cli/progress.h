/* Waiting for a run in a terminal: progress, and Ctrl+C. */
#pragma once

#include "run/job.h"

/* Solves @run, showing progress after @title. Ctrl+C or SIGTERM cancels it, and every later run too; a second
 * one ends the program. */
void rbp_watch_solve(RbpRun *run, RbpRun *earlier, const char *title);

/* The same as an RbpDriver. */
gboolean rbp_watch_drive(RbpRun *run, RbpRun *earlier, const RbpScore *max_error, gpointer unused);

gboolean rbp_watch_was_interrupted(void);
