#include "io/formats/images/containers.h"

#include <stdlib.h>
#include <string.h>

/* Bytes past the end read as 0. */
static guint32 little(const RbpSource *source, gsize at, int bytes) {
  guint32 value = 0;
  for (int i = bytes - 1; i >= 0; i--)
    value = value << 8 | (at + i < source->size ? source->data[at + i] : 0);
  return value;
}

static guint32 big(const RbpSource *source, gsize at, int bytes) {
  return GUINT32_SWAP_LE_BE(little(source, at, bytes)) >> (32 - 8 * bytes);
}

/* Returns the position after the table that @flags announce. */
static gsize read_gif_palette(const RbpSource *source, gsize at, guint flags, RbpContainer *gif) {
  int colours = flags & 0x80 ? 2 << (flags & 7) : 0;
  for (int i = 0; gif->frames <= 1 && i < colours; i++)
    gif->palette[i] = big(source, at + 3 * (gsize)i, 3);
  if (gif->frames <= 1 && colours) {
    gif->colours = colours;
    gif->palette_at = at;
  }
  return at + 3 * (gsize)colours;
}

RbpContainer rbp_gif_examine(const RbpSource *source) {
  RbpContainer gif = {.width = little(source, 6, 2), .height = little(source, 8, 2), .entry_size = 3};
  gsize at = read_gif_palette(source, 13, little(source, 10, 1), &gif);
  while (at < source->size && (source->data[at] == ',' || source->data[at] == '!')) {
    gboolean is_image = source->data[at] == ',';
    gif.frames += is_image;
    if (gif.frames == 0 && little(source, at + 1, 1) == 0xF9 && little(source, at + 3, 1) & 1) {
      gif.transparency_at = at + 3;
      gif.transparent = (int)little(source, at + 6, 1);
    }
    at = is_image ? read_gif_palette(source, at + 10, little(source, at + 9, 1), &gif) + 1 : at + 2;
    while (at < source->size && source->data[at] > 0)
      at += 1 + source->data[at];
    at++;
  }
  gif.is_whole = gif.frames > 0 && at <= source->size;
  return gif;
}

RbpContainer rbp_bmp_examine(const RbpSource *source) {
  gsize header = little(source, 14, 4), start = little(source, 10, 4);
  gboolean is_old = header == 12;
  RbpContainer bmp = {.width = is_old ? (gint32)little(source, 18, 2) : (gint32)little(source, 18, 4),
                      .height = is_old ? little(source, 20, 2) : llabs((gint32)little(source, 22, 4))};
  guint bits = little(source, is_old ? 24 : 28, 2), compression = is_old ? 0 : little(source, 30, 4);
  gsize entry = is_old ? 3 : 4,
        row = ((gsize)CLAMP(bmp.width, 0, G_MAXINT / 2) * MIN(bits, 64) + 31) / 32 * 4;
  gsize size =
      compression == 1 || compression == 2 ? little(source, 34, 4) : row * MIN(bmp.height, G_MAXINT / 2);
  bmp.is_whole = source->size >= 14 + header && start < source->size && size <= source->size - start;
  bmp.palette_at = 14 + header;
  bmp.entry_size = entry;
  for (gsize at = 14 + header; bits <= 8 && bmp.colours < 1 << bits && at + entry <= start; at += entry)
    bmp.palette[bmp.colours++] = little(source, at, 3);
  return bmp;
}

RbpContainer rbp_jpeg_examine(const RbpSource *source) {
  enum { RESTART = 0xD0, START_OF_IMAGE = 0xD8, END_OF_IMAGE = 0xD9 };
  RbpContainer jpeg = {0};
  for (gsize at = 2; at + 1 < source->size && !jpeg.is_whole;) {
    guint marker = source->data[at] == 0xFF ? source->data[at + 1] : 0;
    gboolean is_frame =
        marker >= 0xC0 && marker <= 0xCF && marker != 0xC4 && marker != 0xC8 && marker != 0xCC;
    if (is_frame && jpeg.width == 0) {
      jpeg.height = big(source, at + 5, 2);
      jpeg.width = big(source, at + 7, 2);
    }
    jpeg.is_whole = marker == END_OF_IMAGE;
    gboolean has_length = marker > 1 && marker < 0xFF && (marker < RESTART || marker > START_OF_IMAGE);
    at += has_length ? 2 + big(source, at + 2, 2) : 1;
  }
  return jpeg;
}

GBytes *rbp_container_bare_indices(const RbpSource *source, const RbpContainer *container) {
  guint8 *copy = g_memdup2(source->data, source->size);
  gsize at = container->palette_at;
  for (int i = 0; i < container->colours && at + 3 <= source->size; i++, at += container->entry_size)
    memset(copy + at, i, 3);
  if (container->transparency_at)
    copy[container->transparency_at] &= 0xFE;
  return g_bytes_new_take(copy, source->size);
}
