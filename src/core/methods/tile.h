/* The exact tiling of a mask, as a result. */
#pragma once

#include "run/result.h"

#include <gio/gio.h>

/* The fewest rectangles that tile the shape exactly. The result's K is their number, which may be 0 or beyond
 * RBP_MAX_K. NULL if it is cancelled. */
RbpResult *rbp_tile(const RbpMask *mask, GCancellable *cancellable);

/* The same for a drawing's @shape, which is not empty, with no grid. @mask has the drawing's pixels. */
RbpResult *rbp_tile_exactly(const RbpExactRects *shape, const RbpMask *mask, GCancellable *cancellable,
                            GError **error);
