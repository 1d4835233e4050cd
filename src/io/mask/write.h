/* Masks as files that open again exactly as saved. */
#pragma once

#include "io/formats/images/png.h"

/* Whether the extension is png, pbm or csv. If not, says so. */
gboolean rbp_write_check_path(const char *path, GError **error);

/* Writes atomically, in the format of the extension. @note is NULL, or one line of ASCII, which is stored
 * where other programs ignore it. */
gboolean rbp_write_mask(const RbpMask *mask, const char *note, const char *path, GError **error);
