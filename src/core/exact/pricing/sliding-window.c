/* Pricing under limits on size. With P(x) a band's sum left of x, the best rectangle that ends at x is worth
 * P(x) less the lowest P in a window: from x - the greatest width to x - the least. The band's height fixes
 * both.
 *
 * Cut the positions into blocks as long as the window. Then a window is the end of one block and the start of
 * the next, so two running minima give all the windows in O(W). The bands of one height and RBP_LANES bottoms
 * go side by side. */
#include "exact/numeric/kernels.h"
#include "exact/numeric/scratch.h"
#include "exact/numeric/summed-area.h"
#include "exact/pricing/pricer.h"

#include <math.h>

/* The working memory of one thread. Each array is laid out like a panel: a row of lanes for each position. */
typedef struct {
  double *sums, *rising, *falling, *ends;
  double *worth, *heights; /* of the best rectangle at each corner */
} Worker;

#define PANELS_PER_WORKER 6

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  RbpThreadPool *pool;
  const RbpGrid *grid;
  RbpSummedArea table;
  double *transposed;    /* the table transposed, with RBP_LANES spare numbers before and after each row */
  RbpScratch panels;     /* of all the workers */
  GPtrArray *candidates; /* a list for each worker */
  const RbpPricing *pricing;
} Windows;

static gsize panel_size(const RbpGrid *grid) {
  return (gsize)(grid->width + 1) * RBP_LANES;
}

static gsize stride_of(const RbpGrid *grid) {
  return grid->height + 1 + 2 * RBP_LANES;
}

/* The best allowed rectangle of a height that ends at a corner, if it is worth more than @least. */
static RbpOffer best_at(const Windows *self, int right, int bottom, int height, double least) {
  RbpRange widths = rbp_rules_widths(&self->grid->sizes, height);
  RbpOffer best = {{0}, least};
  for (int width = widths.least; width <= MIN(widths.most, right); width++) {
    RbpRect rect = {right - width, bottom - height, right, bottom};
    double worth = rbp_summed_area_sum(&self->table, rect);
    if (worth > best.worth && rbp_decisions_allow(self->pricing->decisions, rect))
      best = (RbpOffer){rect, worth};
  }
  return best;
}

/* The kernel ignores decisions, so its worths are upper bounds. This rechecks those that would be a new
 * best. */
static void raise_if_allowed(const Windows *self, Worker *worker, int first_bottom, int height,
                             int least_width) {
  for (int x = least_width; x <= self->grid->width; x++)
    for (int lane = 0, at = x * RBP_LANES; lane < RBP_LANES; lane++, at++) {
      if (worker->ends[at] <= worker->worth[at])
        continue;
      double worth = best_at(self, x, first_bottom + lane, height, worker->worth[at]).worth;
      worker->heights[at] = worth > worker->worth[at] ? height : worker->heights[at];
      worker->worth[at] = worth;
    }
}

static void scan_height(const Windows *self, Worker *worker, int first_bottom, int height) {
  const RbpGrid *grid = self->grid;
  RbpRange widths = rbp_rules_widths(&grid->sizes, height);
  int most = MIN(widths.most, grid->width);
  if (widths.least > most)
    return;
  gboolean has_decisions = self->pricing->decisions.count > 0;
  const double *bottoms = self->transposed + RBP_LANES + first_bottom;
  RbpSlidingWindows windows = {bottoms - height,
                               bottoms,
                               stride_of(grid),
                               grid->width,
                               widths.least,
                               most,
                               .sums = worker->sums,
                               .rising = worker->rising,
                               .falling = worker->falling};
  for (int lane = 0; lane < RBP_LANES; lane++)
    windows.offsets[lane] =
        first_bottom + lane >= height && first_bottom + lane <= grid->height ? 0 : -G_MAXDOUBLE / 2;
  rbp_kernels()->slide(&windows, height, has_decisions ? NULL : worker->worth,
                       has_decisions ? worker->ends : worker->heights);
  if (has_decisions)
    raise_if_allowed(self, worker, first_bottom, height, widths.least);
}

/* The bottom rows have the most bands and take longest, so they go first. */
static void scan_bottoms(gpointer data, int index, int thread) {
  Windows *self = data;
  const RbpGrid *grid = self->grid;
  gsize size = panel_size(grid);
  double *own = self->panels.numbers + thread * (PANELS_PER_WORKER * size);
  Worker *worker = &(Worker){own, own + size, own + 2 * size, own + 3 * size, own + 4 * size, own + 5 * size};
  int first = 1 + ((grid->height - 1) / RBP_LANES - index) * RBP_LANES,
      rows = MIN(RBP_LANES, grid->height + 1 - first);
  if (rbp_control_should_stop(self->control))
    return;
  for (gsize i = 0; i < size; i++)
    worker->worth[i] = self->pricing->threshold;
  for (int height = MAX(grid->sizes.min_height, 1); height < first + rows; height++)
    scan_height(self, worker, first, height);
  for (int x = 1; x <= grid->width; x++)
    for (int lane = 0, at = x * RBP_LANES; lane < rows; lane++, at++)
      if (worker->worth[at] > self->pricing->threshold &&
          rbp_panel_is_peak(worker->worth, grid->width, rows, x, lane)) {
        RbpOffer candidate =
            best_at(self, x, first + lane, (int)worker->heights[at], self->pricing->threshold);
        g_assert(candidate.worth == worker->worth[at]);
        g_array_append_val(self->candidates->pdata[thread], candidate);
      }
}

static gboolean window_price(RbpPricer *pricer, const RbpPricing *pricing, GArray *candidates,
                             double *ceiling) {
  Windows *self = (Windows *)pricer;
  const RbpGrid *grid = self->grid;
  self->pricing = pricing;
  rbp_summed_area_fill(&self->table, pricing->worth, -INFINITY, INFINITY);
  for (int y = 0; y <= grid->height; y++)
    for (int x = 0; x <= grid->width; x++)
      self->transposed[x * stride_of(grid) + RBP_LANES + y] = rbp_summed_area_row(&self->table, y)[x];
  rbp_thread_pool_run(self->pool, (grid->height - 1) / RBP_LANES + 1, scan_bottoms, self);
  *ceiling = rbp_candidate_lists_merge(self->candidates, pricing, candidates);
  return !rbp_control_should_stop(self->control);
}

static void window_free(RbpPricer *pricer) {
  Windows *self = (Windows *)pricer;
  rbp_scratch_clear(&self->panels);
  g_ptr_array_unref(self->candidates);
  g_free(self->table.sums);
  g_free(self->transposed);
  g_free(self);
}

RbpPricer *rbp_window_pricer_new(RbpControl *control, const RbpGrid *grid) {
  Windows *self = g_new0(Windows, 1);
  self->pricer = (RbpPricer){window_price, window_free};
  self->control = control;
  self->pool = rbp_grid_size(grid) >= RBP_MIN_CELLS_FOR_THREADS ? control->pool : NULL;
  self->grid = grid;
  self->candidates = rbp_candidate_lists_new(self->pool);
  double *sums = rbp_control_alloc(control, rbp_summed_area_size(grid->width, grid->height), sizeof(double));
  self->table = (RbpSummedArea){grid->width, grid->height, sums};
  self->transposed = rbp_control_alloc(control, (grid->width + 1) * stride_of(grid), sizeof(double));
  gsize size = PANELS_PER_WORKER * panel_size(grid) * rbp_thread_pool_size(self->pool);
  if (sums && self->transposed && rbp_scratch_reserve(&self->panels, control, size))
    return &self->pricer;
  window_free(&self->pricer);
  return NULL;
}
