/* What gdk-pixbuf does not tell about GIF, BMP and JPEG files: whether they are whole, since it pads a
 * truncated one without a word, and their palettes, since it gives only colours. */
#pragma once

#include "formats/decoder.h"

typedef struct {
  gboolean is_whole;
  gint64 width, height; /* 0 if the header does not say */
  int frames;
  int colours;
  guint32 palette[256];
} RbpContainer;

RbpContainer rbp_gif_examine(const RbpSource *source);
RbpContainer rbp_bmp_examine(const RbpSource *source);
RbpContainer rbp_jpeg_examine(const RbpSource *source);
