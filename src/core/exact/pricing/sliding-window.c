/* Pricing under limits on size. With P(x) a band's sum left of x, the best rectangle that ends at x is worth
 * P(x) less the lowest P in a window: from x - the greatest width to x - the least. The band's height fixes
 * both.
 *
 * Cut the positions into blocks as long as the window. Then a window is the end of one block and the start of
 * the next, so two running minima give all the windows in O(W). The bands of one height and RBP_LANES bottoms
 * go side by side. */
#include "exact/numeric/kernels.h"
#include "exact/numeric/summed-area.h"
#include "exact/pricing/pricer.h"

#include <math.h>

/* The working memory of one thread. Each array is laid out like a panel: a row of lanes for each position. */
typedef struct {
  double *sums, *rising, *falling, *ends;
  double *worth, *heights; /* of the best rectangle at each corner */
  GArray *offers;
} Worker;

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  RbpThreadPool *pool;
  const RbpGrid *grid;
  RbpSummedArea table;
  double *turned; /* the table transposed, with RBP_LANES spare numbers before and after each row */
  Worker *workers;
  const RbpPricing *pricing;
} Windows;

static gsize stride_of(const RbpGrid *grid) {
  return grid->height + 1 + 2 * RBP_LANES;
}

/* The best allowed rectangle of a height that ends at a corner, if it is worth more than @least. */
static RbpOffer best_at(const Windows *self, int right, int bottom, int height, double least) {
  RbpRange widths = rbp_rules_widths(&self->grid->sizes, height);
  RbpOffer best = {{0}, least};
  for (int width = widths.least; width <= MIN(widths.most, right); width++) {
    RbpRect rect = {right - width, bottom - height, right, bottom};
    const double *above = rbp_summed_area_row(&self->table, rect.top),
                 *below = rbp_summed_area_row(&self->table, bottom);
    double worth = (below[right] - above[right]) - (below[rect.left] - above[rect.left]);
    if (worth > best.worth && rbp_decisions_allow(self->pricing->decisions, rect))
      best = (RbpOffer){rect, worth};
  }
  return best;
}

/* The kernel knows no decisions, so what it finds is only a bound, and is looked at again where it would
 * count. */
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
  if (widths.least > MIN(widths.most, grid->width))
    return;
  gboolean has_decisions = self->pricing->decisions.count > 0;
  const double *bottoms = self->turned + RBP_LANES + first_bottom;
  RbpWindows windows = {bottoms - height,
                        bottoms,
                        stride_of(grid),
                        grid->width,
                        widths.least,
                        MIN(widths.most, grid->width),
                        .sums = worker->sums,
                        .rising = worker->rising,
                        .falling = worker->falling};
  for (int lane = 0; lane < RBP_LANES; lane++)
    windows.handicaps[lane] =
        first_bottom + lane >= height && first_bottom + lane <= grid->height ? 0 : -G_MAXDOUBLE / 2;
  rbp_kernels()->slide(&windows, height, has_decisions ? NULL : worker->worth,
                       has_decisions ? worker->ends : worker->heights);
  if (has_decisions)
    raise_if_allowed(self, worker, first_bottom, height, widths.least);
}

/* The lowest bottoms have the most tops, so they go first. */
static void scan_bottoms(gpointer data, int index, int thread) {
  Windows *self = data;
  Worker *worker = &self->workers[thread];
  const RbpGrid *grid = self->grid;
  int first = 1 + ((grid->height - 1) / RBP_LANES - index) * RBP_LANES,
      rows = MIN(RBP_LANES, grid->height + 1 - first);
  if (rbp_control_should_stop(self->control))
    return;
  for (int i = 0; i < (grid->width + 1) * RBP_LANES; i++)
    worker->worth[i] = self->pricing->threshold;
  for (int height = MAX(grid->sizes.min_height, 1); height < first + rows; height++)
    scan_height(self, worker, first, height);
  for (int x = 1; x <= grid->width; x++)
    for (int lane = 0, at = x * RBP_LANES; lane < rows; lane++, at++)
      if (worker->worth[at] > self->pricing->threshold &&
          rbp_panel_is_peak(worker->worth, grid->width, rows, x, lane)) {
        RbpOffer offer = best_at(self, x, first + lane, (int)worker->heights[at], self->pricing->threshold);
        g_assert(offer.worth == worker->worth[at]);
        g_array_append_val(worker->offers, offer);
      }
}

static gboolean window_price(RbpPricer *pricer, const RbpPricing *pricing, GArray *offers, double *ceiling) {
  Windows *self = (Windows *)pricer;
  const RbpGrid *grid = self->grid;
  self->pricing = pricing;
  rbp_summed_area_fill(&self->table, pricing->worth, -INFINITY, INFINITY);
  for (int y = 0; y <= grid->height; y++)
    for (int x = 0; x <= grid->width; x++)
      self->turned[x * stride_of(grid) + RBP_LANES + y] = rbp_summed_area_row(&self->table, y)[x];
  rbp_thread_pool_run(self->pool, (grid->height - 1) / RBP_LANES + 1, scan_bottoms, self);
  g_array_set_size(offers, 0);
  for (int i = 0; i < rbp_thread_pool_size(self->pool); i++) {
    g_array_append_vals(offers, self->workers[i].offers->data, self->workers[i].offers->len);
    g_array_set_size(self->workers[i].offers, 0);
  }
  rbp_offers_keep_unlike(offers, pricing->limit);
  *ceiling = offers->len > 0 ? g_array_index(offers, RbpOffer, 0).worth : pricing->threshold;
  return !rbp_control_should_stop(self->control);
}

static void window_free(RbpPricer *pricer) {
  Windows *self = (Windows *)pricer;
  for (int i = 0; i < rbp_thread_pool_size(self->pool); i++) {
    Worker *worker = &self->workers[i];
    g_aligned_free(worker->sums);
    g_aligned_free(worker->rising);
    g_aligned_free(worker->falling);
    g_aligned_free(worker->ends);
    g_aligned_free(worker->worth);
    g_aligned_free(worker->heights);
    g_array_unref(worker->offers);
  }
  g_free(self->workers);
  g_free(self->table.sums);
  g_free(self->turned);
  g_free(self);
}

static double *panel_new(const RbpGrid *grid) {
  return g_aligned_alloc0(grid->width + 1, RBP_LANES * sizeof(double), RBP_ALIGNMENT);
}

RbpPricer *rbp_window_pricer_new(RbpControl *control, const RbpGrid *grid) {
  Windows *self = g_new0(Windows, 1);
  *self =
      (Windows){{window_price, window_free},
                control,
                rbp_grid_size(grid) >= RBP_MIN_CELLS_FOR_THREADS ? control->pool : NULL,
                grid,
                {grid->width, grid->height,
                 rbp_control_alloc(control, rbp_summed_area_size(grid->width, grid->height), sizeof(double))},
                .turned = rbp_control_alloc(control, (grid->width + 1) * stride_of(grid), sizeof(double))};
  self->workers = g_new0(Worker, rbp_thread_pool_size(self->pool));
  for (int i = 0; i < rbp_thread_pool_size(self->pool); i++)
    self->workers[i] = (Worker){panel_new(grid),
                                panel_new(grid),
                                panel_new(grid),
                                panel_new(grid),
                                panel_new(grid),
                                panel_new(grid),
                                g_array_new(FALSE, FALSE, sizeof(RbpOffer))};
  if (self->table.sums && self->turned)
    return &self->pricer;
  window_free(&self->pricer);
  return NULL;
}
