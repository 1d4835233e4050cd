/* Sweep pricing: Kadane's maximum-subarray scan on every band of rows, in O(H²W).
 *
 * Rectangles near the best are almost copies of it, and useless as columns. So a band's best is offered only
 * where it is a peak among the neighbouring bands, and the sweep is repeated across the columns. */
#include "exact/pricing/band.h"
#include "exact/pricing/envelope.h"
#include "exact/tools/kernels.h"

#include <math.h>
#include <string.h>

/* A peak is at least as good as every band whose top and bottom are this near. */
#define PEAK_RADIUS 5
#define SMALL_PEAK_RADIUS 1
#define SMALL_GRID 70

/* Half of it is over a hundred times the rounding errors of an envelope's scan on the largest mask. */
#define SCREEN_MARGIN 0.02

/* Below this many steps of Kadane's scan, a sweep is over before threads have paid for waking up. */
#define STEPS_PER_THREAD 8000000

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  const RbpKernels *kernels;
  RbpTable tables[2]; /* of the worth, and of its transpose */
  float *bands;       /* [top][bottom]: how far each band's best is above the threshold, for finding peaks */
  double *envelopes;
  int threads;
} Sweep;

/* One orientation of one pricing. */
typedef struct {
  Sweep *sweep;
  const RbpTable *table;
  RbpBands allowed;
  double threshold;
  RbpEnvelopes envelopes;
  guint8 *wanted;
} Pass;

static float *band_at(const Pass *pass, int top, int bottom) {
  return pass->sweep->bands + (gsize)top * (pass->table->height + 1) + bottom;
}

static int blocks_of(const RbpTable *table, int first_row) {
  return (table->height + RBP_SWEEP_LANES - first_row) / RBP_SWEEP_LANES;
}

/* Interleaves the rows from @first on, repeating the table's last row if they run out. */
static void pack_panel(const RbpTable *table, int first, double *panel) {
  const double *rows[RBP_SWEEP_LANES];
  for (int lane = 0; lane < RBP_SWEEP_LANES; lane++)
    rows[lane] = rbp_table_row(table, MIN(first + lane, table->height));
  for (int x = 0; x <= table->width; x++)
    for (int lane = 0; lane < RBP_SWEEP_LANES; lane++)
      panel[x * RBP_SWEEP_LANES + lane] = rows[lane][x];
}

/* Says whether a block of bottoms, with a group of tops, may hold a band worth more than the threshold. */
static guint8 *is_wanted(const Pass *pass, int block, int top_group) {
  return pass->wanted + (gsize)block * (pass->envelopes.tops.height + 1) + top_group;
}

/* Bounds the bands whose bottoms are in one block of groups. */
static void screen_block(const Pass *pass, int block, double *panel) {
  const RbpEnvelopes *envelopes = &pass->envelopes;
  int first = block * RBP_SWEEP_LANES, last = MIN(first + RBP_SWEEP_LANES - 1, envelopes->bottoms.height);
  pack_panel(&envelopes->bottoms, first, panel);
  for (int top = 0; top <= last; top++) {
    double bounds[RBP_SWEEP_LANES];
    pass->sweep->kernels->sweep(rbp_table_row(&envelopes->tops, top), panel, pass->table->width + 1, bounds);
    for (int bottom = MAX(first, top); bottom <= last; bottom++)
      *is_wanted(pass, bottom * RBP_ENVELOPE_ROWS / RBP_SWEEP_LANES, top) |=
          bounds[bottom - first] > pass->threshold - SCREEN_MARGIN;
  }
}

/* Lowers the worths above the threshold to what the decisions allow. */
static void obey_decisions(const Pass *pass, int top, int first, const double *panel, RbpPiece *pieces,
                           double *worths) {
  const RbpBands *allowed = &pass->allowed;
  gboolean is_scanned = FALSE;
  for (int lane = MAX(0, top + 1 - first); lane < RBP_SWEEP_LANES && first + lane <= pass->table->height;
       lane++) {
    if (worths[lane] <= pass->threshold || !rbp_bands_are_restricted(allowed, top, first + lane))
      continue;
    for (int i = 0; !is_scanned && i < allowed->count; i++)
      pass->sweep->kernels->sweep_piece(rbp_table_row(pass->table, top), panel, allowed->starts[i],
                                        allowed->starts[i + 1], &pieces[i]);
    is_scanned = TRUE;
    worths[lane] = rbp_bands_worth(allowed, top, first + lane, pieces, lane);
  }
}

/* Scans the bands whose bottoms are in one block of rows. Returns a bound on them that is exact if it is
 * above the threshold. */
static double sweep_block(const Pass *pass, int block, double *panel) {
  const RbpTable *table = pass->table;
  int first = 1 + block * RBP_SWEEP_LANES, lanes = MIN(RBP_SWEEP_LANES, table->height + 1 - first);
  double best = 0;
  g_autofree RbpPiece *pieces =
      pass->allowed.decisions.count > 0 ? g_new(RbpPiece, pass->allowed.count) : NULL;
  pack_panel(table, first, panel);
  for (int top = 0; top < first + lanes - 1; top++) {
    if (top % 256 == 0 && rbp_control_should_stop(pass->sweep->control))
      break;
    double worths[RBP_SWEEP_LANES];
    if (!*is_wanted(pass, block, top / RBP_ENVELOPE_ROWS)) {
      memset(band_at(pass, top, first), 0, lanes * sizeof(float));
      best = MAX(best, pass->threshold - SCREEN_MARGIN / 2);
      continue;
    }
    pass->sweep->kernels->sweep(rbp_table_row(table, top), panel, table->width + 1, worths);
    if (pieces)
      obey_decisions(pass, top, first, panel, pieces, worths);
    for (int lane = MAX(0, top + 1 - first); lane < lanes; lane++) {
      *band_at(pass, top, first + lane) = (float)(worths[lane] - pass->threshold);
      best = MAX(best, worths[lane]);
    }
  }
  return best;
}

static double sweep_bands(const Pass *pass) {
  double best = 0;
#pragma omp parallel num_threads(pass->sweep->threads)
  {
    double *panel = g_aligned_alloc((gsize)(pass->table->width + 1) * RBP_SWEEP_LANES, sizeof(double), 64);
#pragma omp for schedule(dynamic)
    for (int block = blocks_of(&pass->envelopes.bottoms, 0) - 1; block >= 0; block--)
      screen_block(pass, block, panel);
#pragma omp for schedule(dynamic) reduction(max : best)
    for (int block = blocks_of(pass->table, 1) - 1; block >= 0; block--) {
      double in_block = sweep_block(pass, block, panel);
      best = MAX(best, in_block);
    }
    g_aligned_free(panel);
  }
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
  for (int top = 0; top < table->height && !rbp_control_should_stop(pass->sweep->control); top++)
    for (int bottom = top + 1; bottom <= table->height; bottom++)
      if (*band_at(pass, top, bottom) > 0 && is_peak(pass, top, bottom, 1) &&
          is_peak(pass, top, bottom, radius))
        offer_band(pass, top, bottom, offers);
}

/* Returns the ceiling. */
static double run_pass(Sweep *sweep, const RbpTable *table, RbpDecisions decisions, double threshold,
                       GArray *offers) {
  g_auto(RbpBands) allowed = rbp_bands_new(table, decisions);
  RbpEnvelopes envelopes = rbp_envelopes_fill(table, sweep->envelopes);
  g_autofree guint8 *wanted = g_malloc0_n(blocks_of(table, 1), envelopes.tops.height + 1);
  Pass pass = {sweep, table, allowed, threshold, envelopes, wanted};
  double best = sweep_bands(&pass);
  if (best > threshold && !rbp_control_should_stop(sweep->control))
    offer_peaks(&pass, offers);
  return best;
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
  return !rbp_control_should_stop(sweep->control);
}

static void sweep_free(RbpPricer *pricer) {
  Sweep *sweep = (Sweep *)pricer;
  g_free(sweep->tables[0].sums);
  g_free(sweep->tables[1].sums);
  g_free(sweep->bands);
  g_free(sweep->envelopes);
  g_free(sweep);
}

RbpPricer *rbp_sweep_pricer_new(RbpControl *control, const RbpGrid *grid) {
  int width = grid->width, height = grid->height, side = MAX(width, height);
  Sweep *sweep = g_new0(Sweep, 1);
  sweep->pricer = (RbpPricer){sweep_price, sweep_free};
  sweep->control = control;
  sweep->kernels = rbp_kernels();
  sweep->threads = (int)CLAMP(rbp_grid_size(grid) * side / 2 / STEPS_PER_THREAD, 1, (gsize)control->threads);
  sweep->tables[0] =
      (RbpTable){width, height, rbp_control_alloc(control, rbp_table_size(width, height), sizeof(double))};
  sweep->tables[1] =
      (RbpTable){height, width, rbp_control_alloc(control, rbp_table_size(width, height), sizeof(double))};
  sweep->bands = rbp_control_alloc(control, rbp_table_size(side, side), sizeof(float));
  sweep->envelopes = rbp_control_alloc(
      control, MAX(rbp_envelopes_size(width, height), rbp_envelopes_size(height, width)), sizeof(double));
  if (sweep->envelopes && sweep->tables[0].sums && sweep->tables[1].sums && sweep->bands)
    return &sweep->pricer;
  sweep_free(&sweep->pricer);
  return NULL;
}
