/* A whole run in a file, to be played again without solving. docs/output-files.md gives the format. */
#pragma once

#include "run/run.h"

#define RBP_RUN_EXTENSION "rbprun"
#define RBP_RUN_FORMAT "rbp-run"

/* Version 2 adds rules, tilings and the leaves of proofs. Version 3 adds the tiling of a drawing at its own
 * coordinates. Version 4 adds overlap, sizes, snapping, padding and "fewest". A run is saved in the first
 * version that can hold it, so that most releases open it. */
#define RBP_RUN_VERSION 4

/* The run must have ended. Pictures are thinned evenly if the file would pass the limit on a file's size. */
GBytes *rbp_saved_run_encode(RbpRun *run, const char *name, GError **error);

/* Checks everything that it reads. @name, which the caller frees, gets the mask's name. */
RbpRun *rbp_saved_run_decode(GBytes *contents, char **name, GError **error);
