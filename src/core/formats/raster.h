/* A decoded image or matrix, before any rule has said which of its pixels are the shape. */
#pragma once

#include "model/mask.h"

typedef enum {
  RBP_RASTER_GREY,    /* values from 0 to maximum */
  RBP_RASTER_COLOUR,  /* their luminance, likewise */
  RBP_RASTER_INK,     /* PBM: 0 is ink and 1 is paper */
  RBP_RASTER_MATRIX,  /* any numbers */
  RBP_RASTER_DRAWING, /* 1 inside the outlines */
} RbpRasterKind;

typedef struct {
  int width, height;
  RbpRasterKind kind;
  double maximum;
  double *values;
  guint8 *alpha;        /* NULL if the file has none */
  guint8 *indices;      /* NULL if the file has no palette */
  guint32 palette[256]; /* 0xRRGGBB */
  char *layer;          /* of a drawing; NULL for all */
  gboolean has_extras;  /* the file holds more than these values, such as headers or further pages */
  gboolean is_ours;     /* saved by this program: the light pixels, or the ink, are the shape */
} RbpRaster;

/* A raster of zeros. Checks the size against the limits before it allocates. */
RbpRaster *rbp_raster_new(gint64 width, gint64 height, RbpRasterKind kind, double maximum, GError **error);
void rbp_raster_free(RbpRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpRaster, rbp_raster_free)

static inline gsize rbp_raster_size(const RbpRaster *raster) {
  return (gsize)raster->width * raster->height;
}

/* Stores a colour's luminance. A grey raster turns into a colour one at its first colour that is no grey. */
void rbp_raster_set_colour(RbpRaster *raster, gsize index, double red, double green, double blue);

/* Stores an index into the palette, which must be filled in already. */
void rbp_raster_set_index(RbpRaster *raster, gsize index, guint8 entry);

/* Stores an opacity from 0 to 255. Pixels that never get one are opaque. */
void rbp_raster_set_alpha(RbpRaster *raster, gsize index, guint8 alpha);
