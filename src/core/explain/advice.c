#include "explain/advice.h"

#include "methods/registry.h"
#include "methods/study.h"

#include <glib/gi18n-lib.h>

#define QUICK_SIDE 512
#define QUICK_SIMPLEX_SIDE 40

/* A simplex master needs minutes from about this many pixels on. */
#define MOST_SIMPLEX_PIXELS ((gsize)72 * 72)

/* Fewer rectangles never do better, so one bound at K - 1 settles every smaller K. */
static gboolean is_proved_fewest(const GPtrArray *runs, int index, double most_error) {
  int k = rbp_run_options(runs->pdata[index])->k;
  return k == 1 || (index > 0 && rbp_run_options(runs->pdata[index - 1])->k == k - 1 &&
                    rbp_run_result(runs->pdata[index - 1])->lower_bound > most_error);
}

char *rbp_advise_fewest(const GPtrArray *runs, double percent) {
  if (runs->len == 0)
    return g_strdup("");
  int index = rbp_study_fewest(runs, percent);
  RbpRun *run = runs->pdata[index < 0 ? runs->len - 1 : (guint)index];
  int k = rbp_run_options(run)->k, error = rbp_run_best(run)->error,
      shape = rbp_mask_shape_pixels(rbp_run_mask(run));
  double share = 100.0 * error / MAX(shape, 1);
  if (index < 0)
    return g_strdup_printf(_("Not reached yet: K = %d has error %d (%.1f%% of the shape)."), k, error, share);
  if (is_proved_fewest(runs, index, percent * shape / 100))
    return g_strdup_printf(_("K = %d, with error %d (%.1f%% of the shape). Fewer cannot do it."), k, error,
                           share);
  return g_strdup_printf(_("K = %d is enough, with error %d (%.1f%% of the shape). Fewer are not ruled out."),
                         k, error, share);
}

static gboolean uses_simplex(const RbpOptions *options) {
  return rbp_method_of(options)->groups & RBP_GROUP_SIMPLEX && options->master == RBP_MASTER_SIMPLEX;
}

int rbp_advise_side(const RbpOptions *options) {
  return uses_simplex(options) ? QUICK_SIMPLEX_SIDE : QUICK_SIDE;
}

char *rbp_advise_against_simplex(const RbpOptions *options, const RbpMask *mask) {
  if (!uses_simplex(options) || rbp_mask_size(mask) <= MOST_SIMPLEX_PIXELS)
    return NULL;
  return g_strdup_printf(_("With its simplex master, %s is unlikely to finish on a mask this large. It suits "
                           "about %d pixels a side."),
                         options->method, QUICK_SIMPLEX_SIDE);
}
