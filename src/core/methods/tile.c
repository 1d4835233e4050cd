#include "methods/tile.h"

#include "methods/registry.h"
#include "tiling/tiling.h"

RbpRun *rbp_tile_run(const RbpMask *mask, GCancellable *cancellable, GError **error) {
  gint64 started = g_get_monotonic_time();
  g_autoptr(GArray) rects = rbp_tiling_of_mask(mask, cancellable);
  if (g_cancellable_set_error_if_cancelled(cancellable, error))
    return NULL;
  g_autoptr(RbpBlanket) blanket = rbp_blanket_new(RBP_PLAIN(mask), rbp_rects(rects), (int)rects->len);
  RbpOptions options = rbp_options_default(&rbp_tile_method);
  options.k = blanket->count;
  RbpRun *run = rbp_run_new(RBP_PLAIN(mask), &options, RBP_FRAME_BUDGET);
  RbpPicture *picture = rbp_picture_new();
  for (int i = 0; i < blanket->count; i++)
    rbp_picture_add_column(picture, blanket->rects[i], 1);
  double seconds = 1e-6 * (double)(g_get_monotonic_time() - started);
  rbp_run_set_best(run, blanket);
  rbp_run_add_frame(run, (RbpFrame){.step = RBP_STEP_ANSWER, .seconds = seconds, .columns = blanket->count},
                    picture);
  rbp_run_finish(run, (RbpResult){.status = RBP_STATUS_OPTIMAL, .seconds = seconds});
  return run;
}
