/* The exact tiling of a mask, as a result. */
#pragma once

#include "run/result.h"

#include <gio/gio.h>

/* The fewest rectangles that tile the shape exactly. The result's K is their number, which may be 0 or beyond
 * RBP_MAX_K. NULL if it is cancelled. */
RbpResult *rbp_tile(const RbpMask *mask, GCancellable *cancellable);
