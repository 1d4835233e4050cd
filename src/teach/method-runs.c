#include "teach/method-runs.h"

#include "exact/master-optimum.h"
#include "explain/advice.h"
#include "methods/registry.h"
#include "methods/solve.h"
#include "model/scale.h"

#include <glib/gi18n-lib.h>

#define K 5

GPtrArray *rbp_method_runs_new(const RbpMask *example, GCancellable *cancellable) {
  RbpOptions options[RBP_METHOD_RUNS];
  rbp_options_parse(&options[RBP_RUN_SMOOTHED], "bp-classic", NULL);
  rbp_options_parse(&options[RBP_RUN_INTERIOR], "bp:start=none", NULL);
  options[RBP_RUN_TEXTBOOK] = rbp_textbook_options(&options[RBP_RUN_SMOOTHED]);
  g_autoptr(RbpMask) mask = rbp_mask_fit(example, rbp_advise_side(&options[RBP_RUN_TEXTBOOK]));
  GPtrArray *runs = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_run_unref);
  for (RbpMethodRun which = 0; which < RBP_METHOD_RUNS; which++) {
    options[which].k = K;
    RbpRun *run = rbp_run_new(RBP_PLAIN(mask), &options[which], RBP_FRAME_BUDGET);
    rbp_solve(run, (RbpSolveContext){.cancellable = cancellable, .own_clock = TRUE});
    rbp_solve_master_optima(run, 1, rbp_run_rounds(run), cancellable);
    g_ptr_array_add(runs, run);
  }
  return runs;
}

const char *rbp_method_run_title(RbpMethodRun which) {
  const char *const titles[RBP_METHOD_RUNS] = {_("Textbook"), _("Smoothed"), _("Interior (bp)")};
  return titles[which];
}

double rbp_price_movement(RbpRun *run, int round) {
  const RbpMask *mask = rbp_run_mask(run);
  g_autoptr(RbpPicture) now = rbp_run_picture(run, round, NULL),
                        before = rbp_run_picture(run, MAX(round - 1, 1), NULL);
  double movement = 0;
  for (int y = 0; y < mask->height; y++)
    for (int x = 0; x < mask->width; x++)
      movement += fabs(rbp_prices_sum(&now->prices, rbp_rect_of_pixel(x, y)) -
                       rbp_prices_sum(&before->prices, rbp_rect_of_pixel(x, y)));
  return movement;
}

static int compare_numbers(gconstpointer a, gconstpointer b) {
  double first = *(const double *)a, second = *(const double *)b;
  return (first > second) - (first < second);
}

double rbp_median_price_movement(RbpRun *run) {
  g_autoptr(GArray) movements = g_array_new(FALSE, FALSE, sizeof(double));
  for (int round = MIN(2, rbp_run_rounds(run)); round <= rbp_run_rounds(run); round++)
    g_array_append_val(movements, (double){rbp_price_movement(run, round)});
  g_array_sort(movements, compare_numbers);
  return g_array_index(movements, double, movements->len / 2);
}
