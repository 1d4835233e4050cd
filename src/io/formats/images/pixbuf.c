#include "io/formats/images/pixbuf.h"

#include "model/error.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n-lib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>

/* conda-forge's gdk-pixbuf loses the path of its translations when it sets up its class. A file of
 * suppressions cannot name that leak, since the recorded stack ends at g_realloc(). */
__attribute__((constructor)) static void set_up_class_unchecked(void) {
  __lsan_disable();
  g_type_class_ref(GDK_TYPE_PIXBUF);
  __lsan_enable();
}
#endif

typedef struct {
  const RbpReadOptions *options;
  GError *error;
} SizeCheck;

static void on_size(GdkPixbufLoader *loader, int width, int height, SizeCheck *check) {
  if (check->error || !rbp_raster_check_size(check->options, width, height, &check->error))
    gdk_pixbuf_loader_set_size(loader, 0, 0);
}

/* gdk-pixbuf finds a frame by its time, which it takes as the deprecated GTimeVal. */
G_GNUC_BEGIN_IGNORE_DEPRECATIONS
static GdkPixbuf *frame_of(GdkPixbufLoader *loader, int index) {
  GTimeVal time = {0};
  g_autoptr(GdkPixbufAnimationIter) frames =
      gdk_pixbuf_animation_get_iter(gdk_pixbuf_loader_get_animation(loader), &time);
  for (int i = 0; i < index; i++) {
    g_time_val_add(&time, 1000L * MAX(gdk_pixbuf_animation_iter_get_delay_time(frames), 0));
    gdk_pixbuf_animation_iter_advance(frames, &time);
  }
  return gdk_pixbuf_animation_iter_get_pixbuf(frames);
}
G_GNUC_END_IGNORE_DEPRECATIONS

static GdkPixbuf *load(GBytes *contents, const char *format, int frame, const RbpReadOptions *options,
                       GError **error) {
  g_autofree char *type = g_ascii_strdown(format, -1);
  g_autoptr(GError) cause = NULL;
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new_with_type(type, NULL);
  if (!loader) {
    rbp_fail(error, RBP_ERROR_INPUT,
             _("gdk-pixbuf has no loader for %s here. Install it, or save the mask as PNG"), format);
    return NULL;
  }
  SizeCheck check = {options, NULL};
  g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &check);
  /* A failed write closes the loader itself. */
  gboolean is_read =
      gdk_pixbuf_loader_write_bytes(loader, contents, &cause) && gdk_pixbuf_loader_close(loader, &cause);
  GdkPixbuf *pixbuf = is_read && !check.error ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
  pixbuf = pixbuf && frame > 0 ? frame_of(loader, frame) : pixbuf;
  if (check.error)
    g_propagate_error(error, check.error);
  else if (!pixbuf)
    rbp_fail_damaged(format, cause ? g_strchomp(cause->message) : _("it holds no image"), error);
  return pixbuf ? g_object_ref(pixbuf) : NULL;
}

/* A copy of the file in which palette entry i is the grey i, and none is transparent. Each decoded pixel is
 * then its own index, even if two entries had the same colour. */
static GBytes *with_grey_palette(const RbpSource *source, const RbpContainer *container) {
  guint8 *copy = g_memdup2(source->data, source->size);
  gsize at = container->palette_at;
  for (int i = 0; i < container->colours && at + 3 <= source->size; i++, at += container->entry_size)
    memset(copy + at, i, 3);
  if (container->transparency_at)
    copy[container->transparency_at] &= 0xFE;
  return g_bytes_new_take(copy, source->size);
}

/* @indexed is NULL, unless @pixbuf comes from with_grey_palette(). */
static void fill(RbpRaster *raster, GdkPixbuf *pixbuf, const RbpContainer *indexed) {
  int channels = gdk_pixbuf_get_n_channels(pixbuf),
      transparent = indexed && indexed->transparency_at ? indexed->transparent : -1;
  const char *orientation = gdk_pixbuf_get_option(pixbuf, "orientation");
  if (orientation && *orientation >= '1' && *orientation <= '8')
    raster->orientation = *orientation - '0';
  if (indexed)
    memcpy(raster->palette, indexed->palette, sizeof raster->palette);
  gsize index = 0;
  for (int y = 0; y < raster->height; y++) {
    const guint8 *pixel = gdk_pixbuf_read_pixels(pixbuf) + (gsize)y * gdk_pixbuf_get_rowstride(pixbuf);
    for (int x = 0; x < raster->width; x++, index++, pixel += channels) {
      if (indexed)
        rbp_raster_set_index(raster, index, pixel[0]);
      else
        rbp_raster_set_colour(raster, index, pixel[0], pixel[1], pixel[2]);
      if (channels == 4)
        rbp_raster_set_alpha(raster, index, pixel[0] == transparent ? 0 : pixel[3]);
    }
  }
}

/* A later frame of a GIF is drawn over the earlier ones, whose palettes may differ, so it has no indices. */
RbpRaster *rbp_pixbuf_decode(const RbpSource *source, const char *format, RbpContainer container,
                             GError **error) {
  if (container.width > 0 && container.height > 0 &&
      !rbp_raster_check_size(source->options, container.width, container.height, error))
    return NULL;
  if (!container.is_complete && !rbp_fail_truncated(format, error))
    return NULL;
  int frame = rbp_source_choose_page(source, MAX(container.frames, 1), error);
  gboolean is_indexed = container.colours > 0 && frame == 0;
  g_autoptr(GBytes) contents =
      is_indexed ? with_grey_palette(source, &container) : g_bytes_new_static(source->data, source->size);
  g_autoptr(GdkPixbuf) pixbuf = frame >= 0 ? load(contents, format, frame, source->options, error) : NULL;
  RbpRaster *raster = pixbuf ? rbp_raster_new(source->options, gdk_pixbuf_get_width(pixbuf),
                                              gdk_pixbuf_get_height(pixbuf), RBP_RASTER_GREY, 255, error)
                             : NULL;
  if (raster)
    fill(raster, pixbuf, is_indexed ? &container : NULL);
  return raster;
}
