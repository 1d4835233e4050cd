#include "io/raster/raster.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>
#include <string.h>

/* Beyond this many pixels there is no room for doubles, so values keep only a float's 24 bits. */
#define MAX_WIDE_PIXELS 50000000

gboolean rbp_raster_check_size(const RbpReadOptions *options, gint64 width, gint64 height, GError **error) {
  if (width < 1 || height < 1 || rbp_mask_check_size(width, height, NULL))
    return rbp_mask_check_size(width, height, error);
  if (MAX(width, height) > RBP_MAX_SOURCE_SIDE || width * height > RBP_MAX_SOURCE_PIXELS)
    return rbp_fail(error, RBP_ERROR_LIMIT,
                    _("the image is %lld × %lld pixels, and the limit is %d pixels a side and 16.8 million "
                      "in all, or %d and 100 million with --max-size. Crop it first"),
                    (long long)width, (long long)height, RBP_MAX_SIDE, RBP_MAX_SOURCE_SIDE);
  int fitted_width = (int)width, fitted_height = (int)height;
  rbp_size_fit(&fitted_width, &fitted_height, options->max_size);
  return rbp_mask_check_size(fitted_width, fitted_height, NULL) ||
         rbp_fail(error, RBP_ERROR_OVERSIZE,
                  _("the image is %lld × %lld pixels, and the limit is %d pixels a side and 16.8 "
                    "million in all. Read it with --max-size 4096 or less"),
                  (long long)width, (long long)height, RBP_MAX_SIDE);
}

RbpRaster *rbp_raster_new(const RbpReadOptions *options, gint64 width, gint64 height, RbpRasterKind kind,
                          double maximum, GError **error) {
  if (!rbp_raster_check_size(options, width, height, error))
    return NULL;
  float *values = g_try_malloc0_n(width * height, sizeof(float));
  if (!values) {
    rbp_fail(error, RBP_ERROR_LIMIT, _("there is not enough memory for this image. Scale it down first"));
    return NULL;
  }
  RbpRaster *raster = g_new0(RbpRaster, 1);
  *raster = (RbpRaster){(int)width,
                        (int)height,
                        kind,
                        maximum,
                        .zero_is_white = kind == RBP_RASTER_INK,
                        .orientation = 1,
                        .origin = rbp_origin_of_image((double)width, (double)height),
                        .narrow = values};
  return raster;
}

static void free_one(RbpRaster *raster) {
  if (raster->geometry.free)
    raster->geometry.free(raster->geometry.shape);
  g_clear_pointer(&raster->label_runs, g_array_unref);
  for (RbpZone zone = 0; zone < RBP_ZONE_KINDS; zone++)
    g_clear_pointer(&raster->zones[zone], rbp_mask_unref);
  g_free(raster->wide);
  g_free(raster->narrow);
  g_free(raster->colours);
  g_free(raster->alpha);
  g_free(raster->indices);
  g_free(raster->meaning);
  g_free(raster->doubt);
  g_free(raster->note);
  g_free(raster);
}

void rbp_raster_free(RbpRaster *raster) {
  g_clear_pointer(&raster->finer, free_one);
  free_one(raster);
}

RbpRegrid rbp_raster_regrid(const RbpRaster *raster, const RbpReadOptions *options) {
  int width = raster->width, height = raster->height, samples = raster->samples;
  return samples > 0 ? rbp_regrid_to(width, height, width / samples, height / samples)
                     : rbp_regrid_fit(width, height, options->max_size, options->fitting);
}

static gpointer crop_plane(gconstpointer plane, gsize bytes, gsize width, RbpRect box) {
  gsize row = bytes * rbp_rect_width(box);
  guint8 *part = plane ? g_malloc_n(rbp_rect_height(box), row) : NULL;
  for (int y = box.top; part && y < box.bottom; y++)
    memcpy(part + (y - box.top) * row, (const guint8 *)plane + (y * width + box.left) * bytes, row);
  return part;
}

RbpRaster *rbp_raster_crop(const RbpRaster *raster, RbpRect box) {
  RbpRaster *part = g_memdup2(raster, sizeof *raster);
  part->width = rbp_rect_width(box);
  part->height = rbp_rect_height(box);
  part->meaning = part->doubt = part->note = NULL;
  part->geometry = (RbpGeometry){0};
  part->label_runs = NULL;
  part->finer = NULL;
  memset(part->zones, 0, sizeof part->zones);
  part->alpha = crop_plane(raster->alpha, 1, raster->width, box);
  part->indices = crop_plane(raster->indices, 1, raster->width, box);
  part->wide = crop_plane(raster->wide, sizeof(double), raster->width, box);
  part->narrow = crop_plane(raster->narrow, sizeof(float), raster->width, box);
  part->colours = crop_plane(raster->colours, sizeof(guint32), raster->width, box);
  return part;
}

/* Only 0 becomes 0, so that small labels do not vanish. */
static guint32 to_byte(const RbpRaster *raster, double sample) {
  return sample > 0 ? (guint32)CLAMP(sample * 255 / raster->maximum + 0.5, 1, 255) : 0;
}

guint32 rbp_raster_colour(const RbpRaster *raster, gsize index) {
  return raster->colours ? raster->colours[index]
                         : 0x010101 * to_byte(raster, rbp_raster_tone(raster, index));
}

static void widen(RbpRaster *raster) {
  double *wide = g_try_new(double, rbp_raster_size(raster));
  if (!wide)
    return;
  for (gsize i = 0; i < rbp_raster_size(raster); i++)
    wide[i] = raster->narrow[i];
  raster->wide = wide;
  g_clear_pointer(&raster->narrow, g_free);
}

void rbp_raster_set(RbpRaster *raster, gsize index, double value) {
  if (raster->narrow && (float)value != value && !isnan(value) && rbp_raster_size(raster) <= MAX_WIDE_PIXELS)
    widen(raster);
  if (raster->wide)
    raster->wide[index] = value;
  else if (raster->narrow)
    raster->narrow[index] = (float)value;
  else if (raster->colours)
    raster->colours[index] = 0x010101 * to_byte(raster, value);
}

/* With 8 bits a channel the values can be computed from the colours, so the colours reuse their memory. */
static void turn_to_colour(RbpRaster *raster) {
  gboolean replaces = raster->maximum == 255 && raster->kind == RBP_RASTER_GREY && raster->narrow;
  guint32 *colours = replaces ? (void *)raster->narrow : g_new(guint32, rbp_raster_size(raster));
  for (gsize i = 0; i < rbp_raster_size(raster); i++) {
    guint32 grey = rbp_raster_colour(raster, i);
    memcpy(colours + i, &grey, sizeof grey);
  }
  raster->colours = colours;
  raster->narrow = replaces ? NULL : raster->narrow;
  raster->kind = RBP_RASTER_COLOUR;
}

void rbp_raster_set_colour(RbpRaster *raster, gsize index, double red, double green, double blue) {
  if (!raster->colours && red == green && green == blue) {
    rbp_raster_set(raster, index, red);
    return;
  }
  if (!raster->colours)
    turn_to_colour(raster);
  if (!raster->wide && !raster->narrow) {
    raster->colours[index] = (guint32)red << 16 | (guint32)green << 8 | (guint32)blue;
    return;
  }
  raster->colours[index] = to_byte(raster, red) << 16 | to_byte(raster, green) << 8 | to_byte(raster, blue);
  rbp_raster_set(raster, index, (float)rbp_luminance(red, green, blue));
}

void rbp_raster_set_index(RbpRaster *raster, gsize index, guint8 entry) {
  if (!raster->indices)
    raster->indices = g_malloc0(rbp_raster_size(raster));
  raster->indices[index] = entry;
  guint32 colour = raster->palette[entry];
  rbp_raster_set_colour(raster, index, colour >> 16, colour >> 8 & 0xFF, colour & 0xFF);
}

void rbp_raster_set_alpha(RbpRaster *raster, gsize index, guint8 alpha) {
  if (!raster->alpha && alpha == 255)
    return;
  if (!raster->alpha)
    raster->alpha = memset(g_malloc(rbp_raster_size(raster)), 255, rbp_raster_size(raster));
  raster->alpha[index] = alpha;
}
