/* A chord runs inside a shape, straight from one concave corner to another.
 *
 * At most 64 million crossings among the chords are allowed. It takes over 32,000 corners in facing rows
 * to reach that. */
#pragma once

#include "tiling/corners.h"

#include <gio/gio.h>

/* Finds a largest set of chords of which no two meet. For each horizontal one, sets
 * @is_cut at the index of its left corner; its right corner is the next. No corner's x is beyond @width.
 * Fails if it is cancelled, or if more pairs of chords cross than a limit, which no mask reaches. */
gboolean rbp_chords_choose(const GArray *corners, int width, guint8 *is_cut, GCancellable *cancellable,
                           GError **error);
