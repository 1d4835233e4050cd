/* A whole run in a file, to be played again without solving.
 *
 * It is JSON Lines: a header, a line for each node, and a line for each round.
 *
 * - The header has format ("rbp-run"), version, name, width, height, source, mask, method, options,
 *   status, error, lower_bound, seconds, solved_nodes, columns, failure and best. nodes and rounds count
 *   the lines that follow. source is as in a result, and without it the mask is its own source. With no
 *   blanket, error is null and best holds the pins. Version 2 adds rules, as in problem-file.h. Version 3
 *   adds exact, as in exact-rects.h. Version 4 adds k_lower_bound under "fewest".
 * - A node has parent (-1 for the root), decision, on, fate, bound, first_round and last_round. "on" is
 *   the decision's pixels or rectangle. For take and forbid-parts it also has the box around that
 *   rectangle's overflow, if there is any.
 * - A round has step, and the frame's numbers by name, left out when 0. Older files lack the bound's terms
 *   base_error, price_total, best_worth and rectangles_left. It has best when that changed. A round with a
 *   picture has rectangles, the solver's own weights, new, and prices on the grid lines xs and ys.
 *
 * Rectangles are flat lists of left, top, right and bottom, the last two exclusive. mask has a byte for
 * each pixel, and prices a 32-bit float for each cell, row by row. Their bytes are sorted into planes,
 * least significant first, then compressed with zlib and written in Base64.
 *
 * Opening a run checks its structure and recounts its errors, but leaves its bound unchecked. */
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
