#include "formats/raster.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

RbpRaster *rbp_raster_new(gint64 width, gint64 height, RbpRasterKind kind, double maximum, GError **error) {
  if (!rbp_mask_check_size(width, height, error))
    return NULL;
  double *values = g_try_new0(double, width *height);
  if (!values) {
    rbp_fail(error, RBP_ERROR_LIMIT, _("there is not enough memory for this image. Scale it down first"));
    return NULL;
  }
  RbpRaster *raster = g_new0(RbpRaster, 1);
  *raster = (RbpRaster){(int)width, (int)height, kind, maximum, .values = values};
  return raster;
}

void rbp_raster_free(RbpRaster *raster) {
  g_free(raster->values);
  g_free(raster->alpha);
  g_free(raster->layer);
  g_free(raster->indices);
  g_free(raster);
}

void rbp_raster_set_colour(RbpRaster *raster, gsize index, double red, double green, double blue) {
  if (red == green && green == blue) {
    raster->values[index] = red;
    return;
  }
  raster->kind = RBP_RASTER_COLOUR;
  raster->values[index] = 0.299 * red + 0.587 * green + 0.114 * blue; /* ITU-R BT.601 */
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
