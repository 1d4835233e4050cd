#include "io/files/plain-text.h"
#include "io/formats/images/pixbuf.h"

#include <stdlib.h>

/* Text may start with "BM" too, but it has no zero bytes where the header's size is. */
static gboolean matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "BM", 2) &&
         (source->size == 2 || !rbp_looks_like_text(source->data, source->size));
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  gsize header = rbp_read_le(source, 14, 4), start = rbp_read_le(source, 10, 4);
  gboolean is_old = header == 12;
  RbpContainer bmp = {
      .width = is_old ? (gint32)rbp_read_le(source, 18, 2) : (gint32)rbp_read_le(source, 18, 4),
      .height = is_old ? rbp_read_le(source, 20, 2) : llabs((gint32)rbp_read_le(source, 22, 4))};
  guint bits = rbp_read_le(source, is_old ? 24 : 28, 2),
        compression = is_old ? 0 : rbp_read_le(source, 30, 4);
  gsize entry = is_old ? 3 : 4,
        row = ((gsize)CLAMP(bmp.width, 0, G_MAXINT / 2) * MIN(bits, 64) + 31) / 32 * 4;
  gsize size =
      compression == 1 || compression == 2 ? rbp_read_le(source, 34, 4) : row * MIN(bmp.height, G_MAXINT / 2);
  bmp.is_complete = source->size >= 14 + header && start < source->size && size <= source->size - start;
  bmp.palette_at = 14 + header;
  bmp.entry_size = entry;
  for (gsize at = 14 + header; bits <= 8 && bmp.colours < 1 << bits && at + entry <= start; at += entry)
    bmp.palette[bmp.colours++] = rbp_read_le(source, at, 3);
  return rbp_pixbuf_decode(source, "BMP", bmp, error);
}

const RbpDecoder rbp_bmp_decoder = {"BMP", .matches = matches, .decode = decode};
