#include "io/formats/images/pixbuf.h"

static gboolean matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "\xFF\xD8", 2);
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  enum { RESTART = 0xD0, START_OF_IMAGE = 0xD8, END_OF_IMAGE = 0xD9 };
  RbpContainer jpeg = {0};
  for (gsize at = 2; at + 1 < source->size && !jpeg.is_complete;) {
    guint marker = source->data[at] == 0xFF ? source->data[at + 1] : 0;
    gboolean is_frame =
        marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
    if (is_frame && jpeg.width == 0) {
      jpeg.height = rbp_read_be(source, at + 5, 2);
      jpeg.width = rbp_read_be(source, at + 7, 2);
    }
    jpeg.is_complete = marker == END_OF_IMAGE;
    gboolean has_length = marker > 1 && marker < 0xFF && (marker < RESTART || marker > START_OF_IMAGE);
    at += has_length ? 2 + rbp_read_be(source, at + 2, 2) : 1;
  }
  return rbp_pixbuf_decode(source, "JPEG", jpeg, error);
}

const RbpDecoder rbp_jpeg_decoder = {"JPEG", .matches = matches, .decode = decode};
