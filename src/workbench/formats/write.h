/* Masks as files that open again exactly as saved. */
#pragma once

#include "model/mask.h"

/* Whether the extension is png, pbm or csv. If not, says so. */
gboolean rbp_write_check_path(const char *path, GError **error);

/* Atomically, in the format of the extension. */
gboolean rbp_write_mask(const RbpMask *mask, const char *path, GError **error);

/* The same with a note, unless that is NULL: one line of ASCII, where other programs pass it over. */
gboolean rbp_write_noted_mask(const RbpMask *mask, const char *note, const char *path, GError **error);

GBytes *rbp_png_encode_noted(const RbpMask *mask, const char *note);
GBytes *rbp_pbm_encode_noted(const RbpMask *mask, const char *note);
GBytes *rbp_csv_encode_noted(const RbpMask *mask, const char *note);

static inline GBytes *rbp_png_encode(const RbpMask *mask) {
  return rbp_png_encode_noted(mask, NULL);
}
