#include "exact/master/barrier/cells.h"

#include <string.h>

typedef struct Pass Pass;

/* One thread's way down a slice. Each array has an entry for each cell of a row. */
typedef struct {
  const Pass *pass;
  int y;
  double height;    /* of that row, in pixels */
  double *coverage; /* of the row */
  double *prices;   /* summed from the top of the slice */
  double *weights;  /* D, summed from the top of the stripe */
  double *column_prices;
  RbpSteps lowest;
} Walk;

/* Whatever is NULL is not wanted. */
struct Pass {
  RbpCellState *state;
  const RbpTraversal *traversal;
  void (*visit)(Walk *walk, RbpCellRange span);
  void (*skip)(Walk *walk, RbpCellRange span);
  const double *column_weights;
  RbpSummedArea *weights;
  double target, pull;
  RbpSteps steps;

  double *column_prices; /* each slice's part of them */
  RbpSteps *lowest;      /* of each slice */
};

gboolean rbp_cells_init(RbpCellState *state, RbpControl *control, const RbpGrid *grid) {
  gsize size = rbp_grid_size(grid);
  *state = (RbpCellState){.grid = grid, .kernels = rbp_kernels()};
  state->pool = size >= RBP_MIN_CELLS_FOR_THREADS ? control->pool : NULL;
  state->widths = rbp_grid_cell_widths(grid);

  double **doubles[] = {&state->all.slack, &state->all.price, &state->all.base, &state->all.slope};
  float **floats[] = {&state->all.anchor, &state->all.wanted,   &state->all.change,
                      &state->all.rest,   &state->other_wanted, &state->other_change};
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
                       state->other_change, state->all.rest,   state->widths};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

/* A column starts or ends. Its price is what was summed under it by its end, less that by its start. */
static void meet(Walk *walk, RbpEvent event) {
  const RbpCellState *state = walk->pass->state;
  RbpRect rect = walk->pass->traversal->columns[event.column];
  if (walk->pass->column_weights)
    state->kernels->raise(walk->coverage + rect.left, rbp_rect_width(rect),
                          event.sign * walk->pass->column_weights[event.column]);
  if (walk->column_prices)
    walk->column_prices[event.column] -=
        event.sign *
        state->kernels->dot(walk->prices + rect.left, state->widths + rect.left, rbp_rect_width(rect));
}

/* Writes the running sum of the stripe's weights, at each patch edge, below the stripe. */
static void gather_weights(Walk *walk, int stripe) {
  const RbpTraversal *traversal = walk->pass->traversal;
  const int *patch_of = traversal->lattice->patch_of;
  const double *widths = walk->pass->state->widths;
  double *row = rbp_summed_area_row(walk->pass->weights, stripe + 1), sum = 0;
  int done = 0;
  for (int i = traversal->first_span[stripe]; i < traversal->first_span[stripe + 1]; i++) {
    RbpCellRange span = g_array_index(traversal->spans, RbpCellRange, i);
    while (done <= patch_of[span.first])
      row[done++] = sum;
    for (int x = span.first; x < span.end; x++) {
      sum += walk->weights[x] * widths[x];
      walk->weights[x] = 0;
      row[patch_of[x] + 1] = sum;
    }
    done = patch_of[span.end - 1] + 2;
  }
  while (done <= traversal->lattice->width)
    row[done++] = sum;
}

static void walk_stripe(Walk *walk, int stripe) {
  const Pass *pass = walk->pass;
  const RbpTraversal *traversal = pass->traversal;
  const RbpLattice *lattice = traversal->lattice;
  const RbpGrid *grid = pass->state->grid;
  for (int i = lattice->first_event[stripe]; i < lattice->first_event[stripe + 1]; i++)
    meet(walk, lattice->events[i]);
  for (walk->y = lattice->ys[stripe]; walk->y < lattice->ys[stripe + 1]; walk->y++) {
    walk->height = grid->ys[walk->y + 1] - grid->ys[walk->y];
    int done = 0;
    for (int i = traversal->first_span[stripe]; i < traversal->first_span[stripe + 1]; i++) {
      RbpCellRange span = g_array_index(traversal->spans, RbpCellRange, i);
      if (pass->skip)
        pass->skip(walk, (RbpCellRange){done, span.first});
      pass->visit(walk, span);
      done = span.end;
    }
    if (pass->skip)
      pass->skip(walk, (RbpCellRange){done, grid->width});
  }
  if (pass->weights)
    gather_weights(walk, stripe);
}

/* A column that crosses the slice's top or bottom starts or ends there, as far as this slice goes. */
static void walk_slice(gpointer data, int index, int worker) {
  const Pass *pass = data;
  const RbpSlice *slice = &pass->traversal->slices[index], *next = slice + 1;
  int width = pass->state->grid->width;
  g_autofree double *coverage = g_new0(double, width), *prices = g_new0(double, width),
                    *weights = g_new0(double, width);
  Walk walk = {.pass = pass, .coverage = coverage, .prices = prices, .weights = weights};
  for (guint i = 0; pass->column_weights && i < slice->entering->len; i++)
    meet(&walk, (RbpEvent){g_array_index(slice->entering, int, i), 1});
  if (pass->column_prices)
    walk.column_prices = pass->column_prices + (gsize)index * pass->traversal->lattice->count;
  for (int stripe = slice->first_stripe; stripe < next->first_stripe; stripe++)
    walk_stripe(&walk, stripe);
  for (guint i = 0; pass->column_prices && i < next->entering->len; i++)
    meet(&walk, (RbpEvent){g_array_index(next->entering, int, i), -1});
  pass->lowest[index] = walk.lowest;
}

/* Returns the lowest of the walks' lowest. */
static RbpSteps run_pass(Pass pass, double *column_prices) {
  int slices = pass.traversal->slice_count, count = column_prices ? pass.traversal->lattice->count : 0;
  g_autofree double *parts = pass.column_prices = g_new0(double, (gsize)slices *count);
  g_autofree RbpSteps *each = pass.lowest = g_new(RbpSteps, slices);
  rbp_thread_pool_run(pass.state->pool, slices, walk_slice, &pass);
  RbpSteps lowest = {0};
  for (int slice = 0; slice < slices; slice++) {
    for (int i = 0; i < count; i++)
      column_prices[i] = (slice > 0 ? column_prices[i] : 0) + parts[(gsize)slice * count + i];
    lowest = (RbpSteps){MIN(lowest.primal, each[slice].primal), MIN(lowest.dual, each[slice].dual)};
  }
  return lowest;
}

static gsize offset_of(const Walk *walk, RbpCellRange span) {
  return (gsize)walk->y * walk->pass->state->grid->width + span.first;
}

static RbpCells cells_of(const Walk *walk, RbpCellRange span) {
  gsize at = offset_of(walk, span);
  const RbpCells *all = &walk->pass->state->all;
  return (RbpCells){all->slack + at,  all->price + at,  all->base + at,   all->slope + at,
                    all->anchor + at, all->wanted + at, all->change + at, all->rest + at};
}

static void enter(Walk *walk, RbpCellRange span) {
  RbpCells cells = cells_of(walk, span);
  for (int i = 0; i < span.end - span.first; i++) {
    if (cells.price[i] == 0) {
      cells.price[i] = walk->pass->target;
      cells.slack[i] = 1;
    }
    walk->prices[span.first + i] += walk->height * cells.price[i];
  }
}

static void leave(Walk *walk, RbpCellRange span) {
  memset(cells_of(walk, span).price, 0, (span.end - span.first) * sizeof(double));
}

void rbp_cells_enter(RbpCellState *state, const RbpTraversal *traversal, double target,
                     double *column_prices) {
  run_pass((Pass){state, traversal, enter, leave, .target = target}, column_prices);
}

static void linearise(Walk *walk, RbpCellRange span) {
  const Pass *pass = walk->pass;
  RbpCells cells = cells_of(walk, span);
  pass->state->kernels->linearise(&cells, span.end - span.first, walk->coverage + span.first, pass->target,
                                  pass->pull, walk->height, walk->weights + span.first,
                                  walk->prices + span.first);
}

void rbp_cells_linearise(RbpCellState *state, const RbpTraversal *traversal, const double *column_weights,
                         double target, double pull, RbpSummedArea *weights, double *column_prices) {
  run_pass((Pass){state, traversal, linearise, NULL, column_weights, weights, .target = target, .pull = pull},
           column_prices);
  memset(weights->sums, 0, (weights->width + 1) * sizeof(double));
  for (int y = 1; y < weights->height; y++) {
    const double *above = rbp_summed_area_row(weights, y);
    double *below = rbp_summed_area_row(weights, y + 1);
    for (int x = 0; x <= weights->width; x++)
      below[x] += above[x];
  }
}

static void direct(Walk *walk, RbpCellRange span) {
  RbpCells cells = cells_of(walk, span);
  walk->pass->state->kernels->direct(&cells, span.end - span.first, walk->coverage + span.first,
                                     &walk->lowest);
}

RbpSteps rbp_cells_direct(RbpCellState *state, const RbpTraversal *traversal, const double *column_changes) {
  return run_pass((Pass){state, traversal, direct, .column_weights = column_changes}, NULL);
}

void rbp_cells_swap_directions(RbpCellState *state) {
  float *wanted = state->all.wanted, *change = state->all.change;
  state->all.wanted = state->other_wanted;
  state->all.change = state->other_change;
  state->other_wanted = wanted;
  state->other_change = change;
}

static void correct(Walk *walk, RbpCellRange span) {
  const Pass *pass = walk->pass;
  RbpCells cells = cells_of(walk, span);
  pass->state->kernels->correct(&cells, span.end - span.first, pass->steps, pass->target, walk->height,
                                pass->state->other_wanted + offset_of(walk, span), walk->prices + span.first);
}

void rbp_cells_correct(RbpCellState *state, const RbpTraversal *traversal, RbpSteps bold, double target,
                       double *column_prices) {
  run_pass((Pass){state, traversal, correct, .target = target, .steps = bold}, column_prices);
  rbp_cells_swap_directions(state);
}

static void advance(Walk *walk, RbpCellRange span) {
  RbpCells cells = cells_of(walk, span);
  walk->pass->state->kernels->advance(&cells, span.end - span.first, walk->pass->steps);
}

void rbp_cells_advance(RbpCellState *state, const RbpTraversal *traversal, RbpSteps steps) {
  run_pass((Pass){state, traversal, advance, .steps = steps}, NULL);
}
