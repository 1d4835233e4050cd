/* Masks as files that open again exactly as saved. */
#pragma once

#include "io/raster/decoder.h"

/* Whether the extension is png, pbm or csv. If not, says so. */
gboolean rbp_mask_check_extension(const char *path, GError **error);

/* Writes atomically, in the format of the extension. @note is as for RbpMaskEncoder. */
gboolean rbp_write_mask(const RbpMask *mask, const char *note, const char *path, GError **error);
