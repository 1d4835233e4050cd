#include "exact/master/barrier/cells.h"

#include <string.h>

/* Below this many cells, a pass is over before threads have paid for waking up. */
#define CELLS_PER_THREAD 50000

gboolean rbp_cells_init(RbpCellState *state, RbpControl *control, const RbpGrid *grid) {
  gsize size = rbp_grid_size(grid);
  *state = (RbpCellState){.grid = grid, .kernels = rbp_kernels()};
  state->threads = CLAMP((int)(size / CELLS_PER_THREAD), 1, control->threads);
  state->widths = g_new(double, grid->width);
  for (int x = 0; x < grid->width; x++)
    state->widths[x] = grid->xs[x + 1] - grid->xs[x];

  double **doubles[] = {&state->all.slack, &state->all.price, &state->all.base, &state->all.slope};
  float **floats[] = {&state->all.anchor, &state->all.wanted, &state->all.change, &state->other_wanted,
                      &state->other_change};
  gboolean complete = TRUE;
  for (gsize i = 0; complete && i < G_N_ELEMENTS(doubles); i++) {
    *doubles[i] = rbp_control_alloc(control, size, sizeof(double));
    complete = *doubles[i] != NULL;
  }
  for (gsize i = 0; complete && i < G_N_ELEMENTS(floats); i++) {
    *floats[i] = rbp_control_alloc(control, size, sizeof(float));
    complete = *floats[i] != NULL;
  }
  return complete;
}

void rbp_cells_clear(RbpCellState *state) {
  gpointer arrays[] = {state->all.slack,    state->all.price,  state->all.base,   state->all.slope,
                       state->all.anchor,   state->all.wanted, state->all.change, state->other_wanted,
                       state->other_change, state->widths};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

static RbpCells row_of(const RbpCellState *state, int y) {
  gsize at = (gsize)y * state->grid->width;
  const RbpCells *all = &state->all;
  return (RbpCells){all->slack + at,  all->price + at,  all->base + at,  all->slope + at,
                    all->anchor + at, all->wanted + at, all->change + at};
}

static double height_of(const RbpCellState *state, int y) {
  return state->grid->ys[y + 1] - state->grid->ys[y];
}

/* Copies one row of values from patches to cells. */
static void spread(const RbpLattice *lattice, const RbpTable *patches, int stripe, double *cells) {
  const double *row = rbp_table_row(patches, stripe);
  for (int x = 0, width = lattice->xs[lattice->width]; x < width; x++)
    cells[x] = row[lattice->patch_of[x]];
}

/* Writes the running sum of one stripe's cells, at each patch edge, below the stripe. */
static void gather(const RbpCellState *state, const RbpLattice *lattice, const double *cells, int stripe,
                   RbpTable *table) {
  double *row = rbp_table_row(table, stripe + 1), sum = 0;
  row[0] = 0;
  for (int x = 0; x < state->grid->width; x++) {
    sum += cells[x] * state->widths[x];
    row[lattice->patch_of[x] + 1] = sum;
  }
}

static void sum_stripes(RbpTable *table) {
  memset(table->sums, 0, (table->width + 1) * sizeof(double));
  for (int y = 1; y < table->height; y++) {
    const double *above = rbp_table_row(table, y);
    double *below = rbp_table_row(table, y + 1);
    for (int x = 0; x <= table->width; x++)
      below[x] += above[x];
  }
}

void rbp_cells_linearise(RbpCellState *state, const RbpLattice *lattice, const RbpTable *coverage,
                         double target, double pull, RbpTable *weights, RbpTable *prices) {
  int width = state->grid->width;
#pragma omp parallel for num_threads(state->threads)
  for (int stripe = 0; stripe < lattice->height; stripe++) {
    double covered[RBP_MAX_SIDE], weight_sums[RBP_MAX_SIDE], price_sums[RBP_MAX_SIDE];
    memset(weight_sums, 0, width * sizeof(double));
    memset(price_sums, 0, width * sizeof(double));
    spread(lattice, coverage, stripe, covered);
    for (int y = lattice->ys[stripe]; y < lattice->ys[stripe + 1]; y++) {
      RbpCells row = row_of(state, y);
      state->kernels->linearise(&row, width, covered, target, pull, height_of(state, y), weight_sums,
                                price_sums);
    }
    gather(state, lattice, weight_sums, stripe, weights);
    gather(state, lattice, price_sums, stripe, prices);
  }
  sum_stripes(weights);
  sum_stripes(prices);
}

RbpSteps rbp_cells_direct(RbpCellState *state, const RbpLattice *lattice, const RbpTable *coverage_change) {
  double primal = 0, dual = 0;
#pragma omp parallel for num_threads(state->threads) reduction(min : primal, dual)
  for (int stripe = 0; stripe < lattice->height; stripe++) {
    double covered[RBP_MAX_SIDE];
    RbpSteps lowest = {primal, dual};
    spread(lattice, coverage_change, stripe, covered);
    for (int y = lattice->ys[stripe]; y < lattice->ys[stripe + 1]; y++) {
      RbpCells row = row_of(state, y);
      state->kernels->direct(&row, state->grid->width, covered, &lowest);
    }
    primal = lowest.primal;
    dual = lowest.dual;
  }
  return (RbpSteps){primal, dual};
}

static void swap_directions(RbpCellState *state) {
  float *wanted = state->all.wanted, *change = state->all.change;
  state->all.wanted = state->other_wanted;
  state->all.change = state->other_change;
  state->other_wanted = wanted;
  state->other_change = change;
}

void rbp_cells_correct(RbpCellState *state, const RbpLattice *lattice, RbpSteps bold, double target,
                       RbpTable *prices) {
  int width = state->grid->width;
#pragma omp parallel for num_threads(state->threads)
  for (int stripe = 0; stripe < lattice->height; stripe++) {
    double price_sums[RBP_MAX_SIDE];
    memset(price_sums, 0, width * sizeof(double));
    for (int y = lattice->ys[stripe]; y < lattice->ys[stripe + 1]; y++) {
      RbpCells row = row_of(state, y);
      state->kernels->correct(&row, width, bold, target, height_of(state, y),
                              state->other_wanted + (gsize)y * width, price_sums);
    }
    gather(state, lattice, price_sums, stripe, prices);
  }
  sum_stripes(prices);
  swap_directions(state);
}

void rbp_cells_undo_correction(RbpCellState *state) {
  swap_directions(state);
}

void rbp_cells_advance(RbpCellState *state, RbpSteps steps) {
#pragma omp parallel for num_threads(state->threads)
  for (int y = 0; y < state->grid->height; y++) {
    RbpCells row = row_of(state, y);
    state->kernels->advance(&row, state->grid->width, steps);
  }
}

void rbp_cells_sum_prices(const RbpCellState *state, const RbpLattice *lattice, RbpTable *prices) {
  int width = state->grid->width;
#pragma omp parallel for num_threads(state->threads)
  for (int stripe = 0; stripe < lattice->height; stripe++) {
    double sums[RBP_MAX_SIDE];
    memset(sums, 0, width * sizeof(double));
    for (int y = lattice->ys[stripe]; y < lattice->ys[stripe + 1]; y++) {
      const double *row = row_of(state, y).price, height = height_of(state, y);
      for (int x = 0; x < width; x++)
        sums[x] += height * row[x];
    }
    gather(state, lattice, sums, stripe, prices);
  }
  sum_stripes(prices);
}
