/* Masks as files that open again exactly as saved. */
#pragma once

#include "io/formats/encoders.h"

/* Whether the extension is png, pbm or csv. If not, says so. */
gboolean rbp_write_check_path(const char *path, GError **error);

/* Atomically, in the format of the extension. */
gboolean rbp_write_mask(const RbpMask *mask, const char *path, GError **error);

/* The same with a note, unless that is NULL: one line of ASCII, where other programs pass it over. */
gboolean rbp_write_noted_mask(const RbpMask *mask, const char *note, const char *path, GError **error);
