#include "methods/tile.h"

#include "methods/registry.h"
#include "tiling/tiling.h"

RbpResult *rbp_tile(const RbpMask *mask, GCancellable *cancellable) {
  gint64 started = g_get_monotonic_time();
  g_autoptr(RbpGrid) grid = rbp_grid_new_reduced(RBP_PLAIN(mask));
  g_autoptr(GArray) cells = rbp_tiling_find(grid, RBP_MAX_PIXELS, cancellable);
  if (!cells)
    return NULL;
  g_autoptr(GArray) rects = rbp_grid_to_pixel_list(grid, rbp_rects(cells), (int)cells->len);
  g_autoptr(RbpProblem) problem = rbp_problem_new(RBP_PLAIN(mask));
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(problem, rbp_rects(rects), (int)rects->len);
  RbpResult result = {problem, rbp_options_default(&rbp_tile_method), RBP_STATUS_OPTIMAL, blanket,
                      .seconds = 1e-6 * (double)(g_get_monotonic_time() - started)};
  result.options.k = blanket->count;
  return rbp_result_new(&result);
}
