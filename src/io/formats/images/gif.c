#include "io/formats/images/pixbuf.h"

static gboolean matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "GIF8", 4);
}

/* Reads the palette at @at if @flags say that there is one, and returns the position after it. */
static gsize read_palette(const RbpSource *source, gsize at, guint flags, RbpContainer *gif) {
  int colours = flags & 0x80 ? 2 << (flags & 7) : 0;
  for (int i = 0; gif->frames <= 1 && i < colours; i++)
    gif->palette[i] = rbp_read_be(source, at + 3 * (gsize)i, 3);
  if (gif->frames <= 1 && colours) {
    gif->colours = colours;
    gif->palette_at = at;
  }
  return at + 3 * (gsize)colours;
}

static RbpRaster *decode(const RbpSource *source, GError **error) {
  RbpContainer gif = {
      .width = rbp_read_le(source, 6, 2), .height = rbp_read_le(source, 8, 2), .entry_size = 3};
  gsize at = read_palette(source, 13, rbp_read_le(source, 10, 1), &gif);
  while (at < source->size && (source->data[at] == ',' || source->data[at] == '!')) {
    gboolean is_image = source->data[at] == ',';
    gif.frames += is_image;
    if (gif.frames == 0 && rbp_read_le(source, at + 1, 1) == 0xF9 && rbp_read_le(source, at + 3, 1) & 1) {
      gif.transparency_at = at + 3;
      gif.transparent = (int)rbp_read_le(source, at + 6, 1);
    }
    at = is_image ? read_palette(source, at + 10, rbp_read_le(source, at + 9, 1), &gif) + 1 : at + 2;
    while (at < source->size && source->data[at] > 0)
      at += 1 + source->data[at];
    at++;
  }
  gif.is_complete = gif.frames > 0 && at <= source->size;
  return rbp_pixbuf_decode(source, "GIF", gif, error);
}

const RbpDecoder rbp_gif_decoder = {"GIF", .matches = matches, .decode = decode};
