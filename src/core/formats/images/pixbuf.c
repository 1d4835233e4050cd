/* GIF, BMP, JPEG and SVG, through gdk-pixbuf. */
#include "formats/images/containers.h"
#include "formats/plain-text.h"
#include "model/error.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#define SVG_SNIFFED_BYTES 4096

typedef struct {
  int longest; /* the size to draw at, or 0 for its own */
  GError *refusal;
} Sizing;

gboolean rbp_gif_matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "GIF8", 4);
}

/* Text may start with "BM" too, but it has no zero bytes where the header's size is. */
gboolean rbp_bmp_matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "BM", 2) &&
         (source->size == 2 || !rbp_looks_like_text(source->data, source->size));
}

gboolean rbp_jpeg_matches(const RbpSource *source) {
  return rbp_source_starts_with(source, "\xFF\xD8", 2);
}

gboolean rbp_svg_matches(const RbpSource *source) {
  g_autofree char *start = rbp_plain_text(source->data, MIN(source->size, SVG_SNIFFED_BYTES), NULL);
  return start && *g_strchug(start) == '<' && (strstr(start, "<svg") || strstr(start, ":svg"));
}

static void on_size(GdkPixbufLoader *loader, int width, int height, Sizing *sizing) {
  int longest = MAX(MAX(width, height), 1);
  if (sizing->longest > 0) {
    width = (int)MAX(1, ((gint64)width * sizing->longest + longest / 2) / longest);
    height = (int)MAX(1, ((gint64)height * sizing->longest + longest / 2) / longest);
  }
  gboolean is_allowed = !sizing->refusal && rbp_mask_check_size(width, height, &sizing->refusal);
  gdk_pixbuf_loader_set_size(loader, is_allowed ? width : 0, is_allowed ? height : 0);
}

static GdkPixbuf *load(const RbpSource *source, const char *format, int longest, GError **error) {
  g_autofree char *type = g_ascii_strdown(format, -1);
  g_autoptr(GError) cause = NULL;
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type, NULL);
  if (!loader) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("gdk-pixbuf has no loader for %s here. Install it, or save the mask as PNG"), format);
    return NULL;
  }
  Sizing sizing = {longest, NULL};
  g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &sizing);
  /* A failed write closes the loader itself. */
  gboolean is_read = gdk_pixbuf_loader_write(loader, source->data, source->size, &cause) &&
                     gdk_pixbuf_loader_close(loader, &cause);
  GdkPixbuf *pixbuf = is_read ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
  if (sizing.refusal)
    g_propagate_error(error, sizing.refusal);
  else if (!pixbuf)
    rbp_fail_damaged(format, cause ? g_strchomp(cause->message) : _("it holds no image"), error);
  return pixbuf && !sizing.refusal ? gdk_pixbuf_apply_embedded_orientation(pixbuf) : NULL;
}

static int find_entry(const RbpContainer *container, guint32 colour) {
  for (int i = 0; i < container->colours; i++)
    if (container->palette[i] == colour)
      return i;
  return -1;
}

static RbpRaster *to_raster(const RbpReadOptions *options, GdkPixbuf *pixbuf, const RbpContainer *container,
                            GError **error) {
  RbpRaster *raster = rbp_raster_new(options, gdk_pixbuf_get_width(pixbuf), gdk_pixbuf_get_height(pixbuf),
                                     RBP_RASTER_GREY, 255, error);
  if (!raster)
    return NULL;
  memcpy(raster->palette, container->palette, sizeof raster->palette);
  raster->has_extras = TRUE;
  int channels = gdk_pixbuf_get_n_channels(pixbuf), entry = -1;
  gsize index = 0;
  for (int y = 0; y < raster->height; y++) {
    const guint8 *pixel = gdk_pixbuf_read_pixels(pixbuf) + (gsize)y * gdk_pixbuf_get_rowstride(pixbuf);
    for (int x = 0; x < raster->width; x++, index++, pixel += channels) {
      guint32 colour = (guint32)pixel[0] << 16 | (guint32)pixel[1] << 8 | pixel[2];
      if (entry < 0 || container->palette[entry] != colour)
        entry = find_entry(container, colour);
      if (entry >= 0)
        rbp_raster_set_index(raster, index, entry);
      else
        rbp_raster_set_colour(raster, index, pixel[0], pixel[1], pixel[2]);
      if (channels == 4)
        rbp_raster_set_alpha(raster, index, pixel[3]);
    }
  }
  return raster;
}

static RbpRaster *decode(const RbpSource *source, const char *format, RbpContainer container,
                         GError **error) {
  if (container.width > 0 && container.height > 0 &&
      !rbp_mask_check_size(container.width, container.height, error))
    return NULL;
  if (!container.is_whole && !rbp_fail_truncated(format, error))
    return NULL;
  if (container.frames > 1)
    rbp_source_warn(source, _("it holds several images, and only the first is read"));
  g_autoptr(GdkPixbuf) pixbuf =
      load(source, format, g_str_equal(format, "SVG") ? source->options->max_size : 0, error);
  return pixbuf ? to_raster(source->options, pixbuf, &container, error) : NULL;
}

RbpRaster *rbp_gif_decode(const RbpSource *source, GError **error) {
  return decode(source, "GIF", rbp_gif_examine(source), error);
}

RbpRaster *rbp_bmp_decode(const RbpSource *source, GError **error) {
  return decode(source, "BMP", rbp_bmp_examine(source), error);
}

RbpRaster *rbp_jpeg_decode(const RbpSource *source, GError **error) {
  return decode(source, "JPEG", rbp_jpeg_examine(source), error);
}

RbpRaster *rbp_svg_decode(const RbpSource *source, GError **error) {
  return decode(source, "SVG", (RbpContainer){.is_whole = TRUE}, error);
}
