/* Waiting for a run in a terminal: progress, and Ctrl+C. */
#pragma once

#include "run/job.h"

/* Solves @run, showing progress after @title. Ctrl+C or SIGTERM cancels it, and every later run too; a second
 * one ends the program. */
void rbp_watch_solve(RbpRun *run, RbpRun *earlier, const char *title);

/* The same, but cancels just this run soon after it is known whether an error of @most_error can be had. */
void rbp_watch_probe(RbpRun *run, RbpRun *earlier, const char *title, RbpScore most_error);

gboolean rbp_watch_was_interrupted(void);
