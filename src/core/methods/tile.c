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

RbpResult *rbp_tile_exactly(const RbpExactRects *shape, const RbpMask *mask, GCancellable *cancellable,
                            GError **error) {
  gint64 started = g_get_monotonic_time();
  GArray *rects = rbp_tiling_of_rects(shape->rects, (int)shape->xs->len, cancellable, error);
  if (!rects)
    return NULL;
  g_autoptr(RbpExactRects) exact = rbp_exact_rects_new(shape->xs, shape->ys, rects);
  g_autoptr(RbpResult) of_pixels = rbp_tile(mask, cancellable);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  RbpResult result = *of_pixels;
  result.exact = exact;
  result.seconds = 1e-6 * (double)(g_get_monotonic_time() - started);
  return rbp_result_new(&result);
}
