/* A picture in colour, to be shown under a mask. */
#pragma once

#include "model/mask.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* Reads any image that gdk-pixbuf knows, turned as its EXIF data says. The caller adds the file's name to a
 * message. Any thread may call it. */
GdkPixbuf *rbp_photo_decode(GBytes *contents, GError **error);

/* Whether @photo has this size, or would have after scaling. */
gboolean rbp_photo_fits(const GdkPixbuf *photo, double width, double height);
