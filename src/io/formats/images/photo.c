#include "io/formats/images/photo.h"

#include "model/error.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void on_size(GdkPixbufLoader *loader, int width, int height, GError **size_error) {
  if (*size_error || !rbp_mask_check_size(width, height, size_error))
    gdk_pixbuf_loader_set_size(loader, 0, 0);
}

GdkPixbuf *rbp_photo_decode(GBytes *contents, GError **error) {
  g_autoptr(GError) cause = NULL, size_error = NULL;
  g_autoptr(GdkPixbufLoader) loader = gdk_pixbuf_loader_new();
  g_signal_connect(loader, "size-prepared", G_CALLBACK(on_size), &size_error);
  /* A failed write closes the loader itself. */
  gboolean is_read =
      gdk_pixbuf_loader_write_bytes(loader, contents, &cause) && gdk_pixbuf_loader_close(loader, &cause);
  GdkPixbuf *pixbuf = is_read && !size_error ? gdk_pixbuf_loader_get_pixbuf(loader) : NULL;
  if (size_error)
    g_propagate_error(error, g_steal_pointer(&size_error));
  else if (!pixbuf)
    rbp_fail(error, RBP_ERROR_INPUT, _("it is not a picture that can be shown (%s)"),
             cause ? g_strchomp(cause->message) : _("it holds no image"));
  return pixbuf ? gdk_pixbuf_apply_embedded_orientation(pixbuf) : NULL;
}

/* Scaling rounds the shorter side of the smaller of the two, by less than a pixel. */
gboolean rbp_photo_fits(const GdkPixbuf *photo, double width, double height) {
  double own_width = gdk_pixbuf_get_width(photo), own_height = gdk_pixbuf_get_height(photo);
  double longest = MAX(MAX(width, height), MAX(own_width, own_height));
  if (own_width == width || own_height == height)
    return own_width == width && own_height == height;
  return fabs(own_width * height - own_height * width) < longest;
}
