/* Masks as files that open again exactly as saved. */
#pragma once

#include "model/mask.h"

/* Whether the extension is png, pbm or csv. If not, says so. */
gboolean rbp_write_check_path(const char *path, GError **error);

/* Atomically, in the format of the extension. */
gboolean rbp_write_mask(const RbpMask *mask, const char *path, GError **error);

GBytes *rbp_png_encode(const RbpMask *mask);
GBytes *rbp_pbm_encode(const RbpMask *mask);
GBytes *rbp_csv_encode(const RbpMask *mask);
