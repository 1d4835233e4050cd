/* A mask as the bytes of a file. @note is NULL, or one line of ASCII that goes where other programs ignore
 * it. */
#pragma once

#include "model/mask.h"

GBytes *rbp_png_encode_noted(const RbpMask *mask, const char *note);
GBytes *rbp_pbm_encode_noted(const RbpMask *mask, const char *note);
GBytes *rbp_csv_encode_noted(const RbpMask *mask, const char *note);

static inline GBytes *rbp_png_encode(const RbpMask *mask) {
  return rbp_png_encode_noted(mask, NULL);
}
