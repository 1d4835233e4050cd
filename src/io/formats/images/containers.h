/* What gdk-pixbuf does not tell about GIF, BMP and JPEG files: whether they are whole, since it pads a
 * truncated one without a word, and their palettes, since it gives only colours. */
#pragma once

#include "io/raster/decoder.h"

typedef struct {
  gboolean is_whole;
  gint64 width, height; /* 0 if the header does not say */
  int frames;
  int colours;
  guint32 palette[256];
  gsize palette_at, entry_size;
  gsize transparency_at; /* of the flags of a GIF's first frame, or 0 */
  int transparent;       /* the index that those flags may make so */
} RbpContainer;

RbpContainer rbp_gif_examine(const RbpSource *source);
RbpContainer rbp_bmp_examine(const RbpSource *source);
RbpContainer rbp_jpeg_examine(const RbpSource *source);

/* A copy of a file with a palette, in which each index has the grey of its own number and none is
 * transparent. Its pixels then tell their indices, even where two have one colour. */
GBytes *rbp_container_bare_indices(const RbpSource *source, const RbpContainer *container);
