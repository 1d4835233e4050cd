/* Decodes GIF, BMP and JPEG with gdk-pixbuf. It silently pads a truncated file, and gives colours in place of
 * palette indices, so each of these formats first reads its file's structure into an RbpContainer. */
#pragma once

#include "io/raster/decoder.h"

typedef struct {
  gboolean is_complete;
  gint64 width, height; /* 0 if the header does not say */
  int frames;
  int colours;
  guint32 palette[256];
  gsize palette_at, entry_size;
  gsize transparency_at; /* of the flags of a GIF's first frame, or 0 */
  int transparent;       /* the transparent index, if those flags are set */
} RbpContainer;

RbpRaster *rbp_pixbuf_decode(const RbpSource *source, const char *format, RbpContainer container,
                             GError **error);

/* Little-endian and big-endian numbers. Bytes past the end read as 0. */
static inline guint32 rbp_read_le(const RbpSource *source, gsize at, int bytes) {
  guint32 value = 0;
  for (int i = bytes - 1; i >= 0; i--)
    value = value << 8 | (at + i < source->size ? source->data[at + i] : 0);
  return value;
}

static inline guint32 rbp_read_be(const RbpSource *source, gsize at, int bytes) {
  return GUINT32_SWAP_LE_BE(rbp_read_le(source, at, bytes)) >> (32 - 8 * bytes);
}
