/* A decoded image or matrix, before its shape is chosen. It holds what the file stores, in the file's own
 * orientation, and takes about four bytes a pixel. */
#pragma once

#include "io/raster/geometry.h"
#include "io/raster/read-options.h"

/* An image that is to be scaled down may be this large. */
#define RBP_MAX_SOURCE_SIDE 65535
#define RBP_MAX_SOURCE_PIXELS 100000000

typedef enum {
  RBP_RASTER_GREY,    /* values from 0 to maximum */
  RBP_RASTER_COLOUR,  /* their luminance, likewise */
  RBP_RASTER_INK,     /* PBM: 1 is ink and 0 is paper */
  RBP_RASTER_MATRIX,  /* any numbers */
  RBP_RASTER_DRAWING, /* 1 inside the outlines */
  RBP_RASTER_REGIONS, /* the label of each annotated pixel; the others have no value */
} RbpRasterKind;

/* Pixels of one row that belong to a label. */
typedef struct {
  double label;
  int y, left, right;
} RbpLabelRun;

typedef struct RbpRaster RbpRaster;

struct RbpRaster {
  int width, height;
  RbpRasterKind kind;
  double maximum;
  gboolean zero_is_white; /* so the values count darkness */
  int orientation;        /* as in EXIF and TIFF, from 1 to 8 */
  RbpOrigin origin;
  RbpMask *zones[RBP_ZONE_KINDS]; /* from layers, at the mask's size; or NULL */
  guint8 *alpha;                  /* NULL if the file has none */
  guint8 *indices;                /* NULL if the file has no palette */
  guint32 palette[256];           /* 0xRRGGBB */
  char *meaning;                  /* what the shape of a drawing or of regions is, in words */
  char *doubt;                    /* why another reading is plausible too, or NULL */
  char *note;                     /* as in RbpReading; set if the file stores it compressed */
  gboolean
      has_extras; /* of a writable format: the file also has headers or other data that saving would lose */
  gboolean has_headings; /* a text matrix whose rows or columns are named */
  gboolean has_scores;   /* its regions are detections, and the threshold was applied to their scores */
  gboolean has_strokes;  /* some of its shapes are drawn without a fill */
  gboolean is_ours;      /* saved by this program: the values above half the maximum are the shape */

  /* What is known beyond the pixels: */
  RbpGeometry geometry; /* the outlines that they were made from; all 0 if there are none */
  GArray *label_runs;   /* RbpLabelRun, if a label by itself has other pixels than its values say; or NULL */
  int samples;      /* if it was rendered with smoothed edges, its pixels to one of the mask, a side; or 0 */
  RbpRaster *finer; /* the same with more samples, in which to look for thin parts; or NULL */

  /* private: the values are in the first of these that is not NULL */
  double *wide;
  float *narrow;
  guint32 *colours;
};

/* Fails, naming the limit, unless an image of this size can be read with @options. */
gboolean rbp_raster_check_size(const RbpReadOptions *options, gint64 width, gint64 height, GError **error);

/* A raster of zeros. Checks the size before it allocates. */
RbpRaster *rbp_raster_new(const RbpReadOptions *options, gint64 width, gint64 height, RbpRasterKind kind,
                          double maximum, GError **error);
void rbp_raster_free(RbpRaster *raster);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpRaster, rbp_raster_free)

static inline gsize rbp_raster_size(const RbpRaster *raster) {
  return (gsize)raster->width * raster->height;
}

/* The grid of the mask that @options ask for. */
RbpRegrid rbp_raster_regrid(const RbpRaster *raster, const RbpReadOptions *options);

/* A copy of the pixels in @box. */
RbpRaster *rbp_raster_crop(const RbpRaster *raster, RbpRect box);

/* Steps through the pixels of the border, starting from 0. After the last, it gives the raster's size. */
static inline gsize rbp_raster_next_on_border(const RbpRaster *raster, gsize index) {
  gsize width = raster->width;
  gboolean starts_inner_row = index % width == 0 && index > 0 && index + width < rbp_raster_size(raster);
  return index + (starts_inner_row ? MAX(1, width - 1) : 1);
}

/* By ITU-R BT.601, and exact for a grey. */
static inline double rbp_luminance(double red, double green, double blue) {
  return (299 * red + 587 * green + 114 * blue) / 1000;
}

static inline double rbp_raster_value(const RbpRaster *raster, gsize index) {
  if (raster->wide || raster->narrow)
    return raster->wide ? raster->wide[index] : raster->narrow[index];
  guint32 colour = raster->colours ? raster->colours[index] : 0;
  return rbp_luminance(colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
}

/* How light the pixel looks. */
static inline double rbp_raster_tone(const RbpRaster *raster, gsize index) {
  return raster->zero_is_white ? raster->maximum - rbp_raster_value(raster, index)
                               : rbp_raster_value(raster, index);
}

/* The colour of a pixel of an image, as 0xRRGGBB. */
guint32 rbp_raster_colour(const RbpRaster *raster, gsize index);

/* Stores a value. NAN means no data, which is always background. */
void rbp_raster_set(RbpRaster *raster, gsize index, double value);

/* Stores a colour. The first one that is not grey changes a grey raster into a colour raster. */
void rbp_raster_set_colour(RbpRaster *raster, gsize index, double red, double green, double blue);

/* Stores an index into the palette, which must be filled in already. The maximum must be 255. */
void rbp_raster_set_index(RbpRaster *raster, gsize index, guint8 entry);

/* Stores an opacity from 0 to 255. Pixels that never get one are opaque. */
void rbp_raster_set_alpha(RbpRaster *raster, gsize index, guint8 alpha);
