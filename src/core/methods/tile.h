/* The exact tiling as a run, so that it is drawn, exported and saved like any blanket. */
#pragma once

#include "run/run.h"

#include <gio/gio.h>

/* The name of such a run's method. rbp_method_of() knows it, but it is no row of rbp_methods: it takes no K.
 */
#define RBP_TILE_METHOD "tile"

/* A finished run of the fewest rectangles that tile the shape exactly. Its K is their number, which may be 0
 * or beyond RBP_MAX_K. Fails only if it is cancelled. */
RbpRun *rbp_tile_run(const RbpMask *mask, GCancellable *cancellable, GError **error);

/* The options of such a run describe it, and are none to solve with. */
static inline gboolean rbp_run_is_tiling(const RbpRun *run) {
  return g_str_equal(rbp_run_options(run)->method, RBP_TILE_METHOD);
}
