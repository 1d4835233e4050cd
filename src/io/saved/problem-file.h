/* A problem as a file of its mask. The rules travel in a note, one line that other programs pass over.
 * docs/formats.md gives its format. rbp_input_read() opens such a file. */
#pragma once

#include "model/problem.h"

/* Fails unless the extension is png, pbm or csv. */
gboolean rbp_mask_check_extension(const char *path, GError **error);

/* Writes atomically, in the format of the extension. The plain problem has no note. */
gboolean rbp_write_problem(const RbpProblem *problem, const char *path, GError **error);
GBytes *rbp_problem_encode_png(const RbpProblem *problem);

/* A new problem of @mask, which is at the file's own size, and the rules in @note. NULL if they are damaged
 * or do not fit. That, and any other doubt about them, adds a string to @warnings. */
RbpProblem *rbp_problem_from_note(const char *note, const RbpMask *mask, GPtrArray *warnings);
