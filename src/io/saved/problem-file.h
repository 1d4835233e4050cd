/* A problem as a file of its mask. The rules travel in a note, one line that other programs pass over.
 * docs/formats.md gives its format. rbp_input_read() opens such a file. */
#pragma once

#include "io/saved/photo-link.h"

/* Fails unless the extension is png, pbm or csv. */
gboolean rbp_mask_check_extension(const char *path, GError **error);

/* The contents for a file at @path, in the format of its extension. @photo may be NULL, and then the plain
 * problem has no note. */
GBytes *rbp_problem_encode(const RbpProblem *problem, const RbpPhotoLink *photo, const char *path,
                           GError **error);

/* A new problem of @mask, which is at the file's own size, and the rules in @note. NULL if they are damaged
 * or do not fit. That, and any other doubt about them, adds a string to @warnings. If the note links to a
 * picture, @photo gets a new link. */
RbpProblem *rbp_problem_from_note(const char *note, const RbpMask *mask, RbpPhotoLink **photo,
                                  GPtrArray *warnings);
