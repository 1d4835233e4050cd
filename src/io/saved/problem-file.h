/* A problem as a file of its mask. Its rules and its source are in a note, one line that other programs pass
 * over. rbp_input_read() opens such a file.
 *
 * In PNG the note is a tEXt chunk named "Rules", in PBM a comment, and in CSV a last line that begins with
 * #. The pixels are the plain mask's, with any padding. The note is "Blanket Explorer rules: ", the CRC-32
 * of a JSON object in decimal, a blank, and that object. Its members are:
 *
 * - version: 2 if the rules have overlap, size, snap, pad or fewest; else 1.
 * - width, height, mask_crc: of the mask that it was saved with. The CRC-32 is of a byte, 0 or 1, for each
 *   pixel.
 * - rules: each option's value as a string, with "yes" for a flag. The pins, the zones and the degrees are
 *   written like the rectangles and the mask of saved-run.h.
 * - source: as in a result, and only if the mask is not its own source. --no-stored-rules and "rbp tile"
 *   keep it.
 * - picture: only if the window had one under the mask. It has a path, percent-encoded, an opacity, and
 *   the six numbers of its placement; see photo-link.h.
 *
 * Rules and a source that are damaged, or were saved for another size, are left out with a warning. If
 * another program has changed only the shape, they apply with a warning, but without the degrees. */
#pragma once

#include "io/mask/read.h"
#include "io/saved/photo-link.h"

/* Fails unless the extension is png, pbm or csv. */
gboolean rbp_mask_check_extension(const char *path, GError **error);

/* The contents for a file at @path, in the format of its extension. @photo may be NULL, and then a plain
 * problem whose mask is its own source has no note. */
GBytes *rbp_problem_encode(const RbpProblem *problem, const RbpPhotoLink *photo, const char *path,
                           GError **error);

/* The same, as if the mask were its own source. */
GBytes *rbp_problem_encode_without_source(const RbpProblem *problem, const char *path, GError **error);

/* Whether a note, which may be NULL, has rules or is too damaged to tell. */
gboolean rbp_note_has_rules(const char *text);

/* If the note of a file that was just read names a source, makes the masks of @reading lead to that, and
 * returns TRUE. If it is damaged or does not fit, or there is other doubt, that adds a string to @warnings.
 */
gboolean rbp_reading_restore_source(RbpReading *reading, GPtrArray *warnings);

/* A new problem of @mask, which is at the file's own size, and the rules in a note. NULL if they are damaged
 * or do not fit. That, and any other doubt about them, adds a string to @warnings. If the note links to a
 * picture, @photo gets a new link. */
RbpProblem *rbp_problem_from_note(const char *text, const RbpMask *mask, RbpPhotoLink **photo,
                                  GPtrArray *warnings);
