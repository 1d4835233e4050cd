/* Sweep pricing: Kadane's maximum-subarray scan on every band of rows, in O(H²W).
 *
 * Rectangles near the best are almost copies of it, and useless as columns. So a band's best is offered only
 * where it is a peak among the neighbouring bands, and the sweep is repeated across the columns. */
#include "exact/band.h"
#include "exact/kernels.h"

#include <math.h>

/* A peak is at least as good as every band whose top and bottom are this near. */
#define PEAK_RADIUS 5
#define SMALL_PEAK_RADIUS 1
#define SMALL_GRID 70

/* Below this many steps of Kadane's scan, a sweep is over before threads have paid for waking up. */
#define STEPS_PER_THREAD 400000

typedef struct {
  RbpPricer pricer;
  RbpJob *job;
  const RbpKernels *kernels;
  RbpTable tables[2]; /* of the worth, and of its transpose */
  float *bands;       /* [bottom][top]: the worth of each band's best, for finding peaks */
  int threads;
} Sweep;

/* One orientation of one pricing. */
typedef struct {
  Sweep *sweep;
  const RbpTable *table;
  RbpBands allowed;
  double threshold;
} Pass;

typedef struct {
  double worth;
  int top, bottom;
} Band;

static float *band_at(const Pass *pass, int top, int bottom) {
  return pass->sweep->bands + (gsize)top * (pass->table->height + 1) + bottom;
}

/* Scans the bands whose bottom is one of the RBP_SWEEP_LANES rows from @first on. Returns their best. */
static Band sweep_block(const Pass *pass, int first, double *panel) {
  const RbpTable *table = pass->table;
  int lanes = MIN(RBP_SWEEP_LANES, table->height + 1 - first);
  for (int lane = 0; lane < RBP_SWEEP_LANES; lane++) {
    const double *row = rbp_table_row(table, first + MIN(lane, lanes - 1));
    for (int x = 0; x <= table->width; x++)
      panel[x * RBP_SWEEP_LANES + lane] = row[x];
  }
  Band best = {0};
  for (int top = 0; top < first + lanes - 1; top++) {
    if (top % 256 == 0 && rbp_job_should_stop(pass->sweep->job))
      break;
    double worths[RBP_SWEEP_LANES];
    pass->sweep->kernels->sweep(rbp_table_row(table, top), panel, table->width + 1, worths);
    for (int lane = MAX(0, top + 1 - first); lane < lanes; lane++) {
      double worth = worths[lane];
      if (pass->allowed.decisions.count > 0 && worth > pass->threshold)
        worth = rbp_bands_best(&pass->allowed, top, first + lane).worth;
      *band_at(pass, top, first + lane) = (float)(worth - pass->threshold);
      if (worth > best.worth)
        best = (Band){worth, top, first + lane};
    }
  }
  return best;
}

static Band sweep_bands(const Pass *pass) {
  int blocks = (pass->table->height + RBP_SWEEP_LANES - 1) / RBP_SWEEP_LANES;
  Band bests[RBP_MAX_SIDE / RBP_SWEEP_LANES], best = {0};
#pragma omp parallel num_threads(pass->sweep->threads)
  {
    double *panel = g_aligned_alloc((gsize)(pass->table->width + 1) * RBP_SWEEP_LANES, sizeof(double), 64);
#pragma omp for schedule(dynamic)
    for (int block = blocks - 1; block >= 0; block--)
      bests[block] = sweep_block(pass, 1 + block * RBP_SWEEP_LANES, panel);
    g_aligned_free(panel);
  }
  for (int block = 0; block < blocks; block++)
    best = bests[block].worth > best.worth ? bests[block] : best;
  return best;
}

static gboolean is_peak(const Pass *pass, int top, int bottom, int radius) {
  int height = pass->table->height;
  float value = *band_at(pass, top, bottom);
  for (int t = MAX(0, top - radius); t <= top + radius && t < height; t++)
    for (int b = MAX(t + 1, bottom - radius); b <= MIN(height, bottom + radius); b++)
      if (*band_at(pass, t, b) > value)
        return FALSE;
  return TRUE;
}

static void offer_band(const Pass *pass, int top, int bottom, GArray *offers) {
  RbpOffer offer = rbp_bands_best(&pass->allowed, top, bottom);
  if (pass->table != &pass->sweep->tables[0]) {
    offer.rect = rbp_rect_transposed(offer.rect);
    offer.worth = rbp_table_sum(&pass->sweep->tables[0], offer.rect); /* so that twins sort together */
  }
  if (offer.worth > pass->threshold)
    g_array_append_val(offers, offer);
}

static void offer_peaks(const Pass *pass, GArray *offers) {
  const RbpTable *table = pass->table;
  int radius = MAX(table->width, table->height) > SMALL_GRID ? PEAK_RADIUS : SMALL_PEAK_RADIUS;
  for (int top = 0; top < table->height && !rbp_job_should_stop(pass->sweep->job); top++)
    for (int bottom = top + 1; bottom <= table->height; bottom++)
      if (*band_at(pass, top, bottom) > 0 && is_peak(pass, top, bottom, 1) &&
          is_peak(pass, top, bottom, radius))
        offer_band(pass, top, bottom, offers);
}

/* Returns the worth of the best band. */
static double run_pass(Sweep *sweep, const RbpTable *table, RbpDecisions decisions, double threshold,
                       GArray *offers) {
  g_auto(RbpBands) allowed = rbp_bands_new(table, decisions);
  Pass pass = {sweep, table, allowed, threshold};
  Band best = sweep_bands(&pass);
  if (best.worth > threshold && !rbp_job_should_stop(sweep->job))
    offer_peaks(&pass, offers);
  return best.worth;
}

static void transpose(const RbpTable *from, RbpTable *to) {
  enum { TILE = 16 }; /* rows whose cache lines are reused while a column is read */
  for (int first = 0; first <= from->height; first += TILE)
    for (int x = 0; x <= from->width; x++)
      for (int y = first; y <= MIN(first + TILE - 1, from->height); y++)
        rbp_table_row(to, x)[y] = rbp_table_row(from, y)[x];
}

static gboolean sweep_price(RbpPricer *pricer, const RbpPricing *pricing, GArray *offers, double *ceiling) {
  Sweep *sweep = (Sweep *)pricer;
  g_array_set_size(offers, 0);
  rbp_table_fill(&sweep->tables[0], pricing->worth, -INFINITY, INFINITY);
  *ceiling = run_pass(sweep, &sweep->tables[0], pricing->decisions, pricing->threshold, offers);
  if (offers->len > 0) {
    int count = pricing->decisions.count;
    g_autofree RbpDecision *mirrored = g_new(RbpDecision, count);
    for (int i = 0; i < count; i++) {
      RbpDecision decision = pricing->decisions.items[i];
      mirrored[i] = (RbpDecision){decision.kind, rbp_rect_transposed(decision.first),
                                  rbp_rect_transposed(decision.second)};
    }
    transpose(&sweep->tables[0], &sweep->tables[1]);
    run_pass(sweep, &sweep->tables[1], (RbpDecisions){mirrored, count}, pricing->threshold, offers);
  }
  rbp_offers_keep_best(offers, pricing->limit);
  return !rbp_job_should_stop(sweep->job);
}

static void sweep_free(RbpPricer *pricer) {
  Sweep *sweep = (Sweep *)pricer;
  g_free(sweep->tables[0].sums);
  g_free(sweep->tables[1].sums);
  g_free(sweep->bands);
  g_free(sweep);
}

RbpPricer *rbp_sweep_pricer_new(RbpJob *job, const RbpGrid *grid) {
  int width = grid->width, height = grid->height, side = MAX(width, height);
  Sweep *sweep = g_new0(Sweep, 1);
  sweep->pricer = (RbpPricer){sweep_price, sweep_free};
  sweep->job = job;
  sweep->kernels = rbp_kernels();
  sweep->threads = (int)CLAMP(rbp_grid_size(grid) * side / 2 / STEPS_PER_THREAD, 1, (gsize)job->threads);
  sweep->tables[0] =
      (RbpTable){width, height, rbp_job_alloc(job, rbp_table_size(width, height), sizeof(double))};
  sweep->tables[1] =
      (RbpTable){height, width, rbp_job_alloc(job, rbp_table_size(width, height), sizeof(double))};
  sweep->bands = rbp_job_alloc(job, rbp_table_size(side, side), sizeof(float));
  if (sweep->tables[0].sums && sweep->tables[1].sums && sweep->bands)
    return &sweep->pricer;
  sweep_free(&sweep->pricer);
  return NULL;
}
