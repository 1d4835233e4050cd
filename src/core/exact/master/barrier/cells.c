#include "exact/master/barrier/cells.h"

#include <string.h>

typedef struct Pass Pass;

/* One thread's state as it goes down a slice. Each array has an entry for each cell of a row. */
typedef struct {
  const Pass *pass;
  int y;
  double height;    /* of that row, in pixels */
  double *coverage; /* of the row */
  double *prices;   /* summed from the top of the slice */
  double *weights;  /* D, summed from the top of the stripe */
  double *column_prices;
  RbpSteps lowest;
} Cursor;

/* One pass over the cells. A member that is NULL is not needed. */
struct Pass {
  RbpCellState *state;
  const RbpTraversal *traversal;
  void (*visit)(Cursor *cursor, RbpCellRange span);
  void (*skip)(Cursor *cursor, RbpCellRange span);
  const double *column_weights;
  RbpSummedArea *weights;
  double target, proximal;
  RbpSteps steps;

  double *column_prices; /* each slice's part of them */
  RbpSteps *lowest;      /* of each slice */
};

gboolean rbp_cells_init(RbpCellState *state, RbpControl *control, const RbpGrid *grid) {
  gsize size = rbp_grid_size(grid);
  *state = (RbpCellState){grid, rbp_kernels(),
                          .cell_kernels = grid->bare ? rbp_kernels()->capped_cells : rbp_kernels()->cells};
  state->all.second = grid->bare ? size : 0;
  state->pool = size >= RBP_MIN_CELLS_FOR_THREADS ? control->pool : NULL;
  state->widths = rbp_grid_cell_widths(grid);

  double **doubles[] = {&state->all.slack, &state->all.price,  &state->all.base,
                        &state->all.slope, &state->all.excess, &state->all.headroom};
  float **floats[] = {&state->all.strength,     &state->all.wanted,   &state->all.change,
                      &state->all.centre_price, &state->other_wanted, &state->other_change};
  gboolean complete = TRUE;
  for (gsize i = 0; complete && i < G_N_ELEMENTS(doubles) - (grid->bare ? 0 : 2); i++) {
    *doubles[i] = rbp_control_alloc(control, size, sizeof(double));
    complete = *doubles[i] != NULL;
  }
  for (gsize i = 0; complete && i < G_N_ELEMENTS(floats); i++) {
    gboolean is_wanted = floats[i] == &state->all.wanted || floats[i] == &state->other_wanted;
    *floats[i] = rbp_control_alloc(control, size + is_wanted * state->all.second, sizeof(float));
    complete = *floats[i] != NULL;
  }
  return complete;
}

void rbp_cells_clear(RbpCellState *state) {
  gpointer arrays[] = {state->all.slack,    state->all.price,        state->all.base,   state->all.slope,
                       state->all.strength, state->all.wanted,       state->all.change, state->other_wanted,
                       state->other_change, state->all.centre_price, state->widths,     state->all.excess,
                       state->all.headroom};
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

/* A column starts or ends. Its price is the running sum under it at its end, less that at its start. */
static void apply_event(Cursor *cursor, RbpEvent event) {
  const RbpCellState *state = cursor->pass->state;
  RbpRect rect = cursor->pass->traversal->columns[event.column];
  if (cursor->pass->column_weights)
    state->kernels->raise(cursor->coverage + rect.left, rbp_rect_width(rect),
                          event.sign * cursor->pass->column_weights[event.column]);
  if (cursor->column_prices)
    cursor->column_prices[event.column] -=
        event.sign *
        state->kernels->dot(cursor->prices + rect.left, state->widths + rect.left, rbp_rect_width(rect));
}

/* Writes the running sum of the stripe's weights, at each patch edge, below the stripe. */
static void gather_weights(Cursor *cursor, int stripe) {
  const RbpTraversal *traversal = cursor->pass->traversal;
  const int *patch_of = traversal->lattice->patch_of;
  const double *widths = cursor->pass->state->widths;
  double *row = rbp_summed_area_row(cursor->pass->weights, stripe + 1), sum = 0;
  int done = 0;
  for (int i = traversal->first_span[stripe]; i < traversal->first_span[stripe + 1]; i++) {
    RbpCellRange span = g_array_index(traversal->spans, RbpCellRange, i);
    while (done <= patch_of[span.first])
      row[done++] = sum;
    for (int x = span.first; x < span.end; x++) {
      sum += cursor->weights[x] * widths[x];
      cursor->weights[x] = 0;
      row[patch_of[x] + 1] = sum;
    }
    done = patch_of[span.end - 1] + 2;
  }
  while (done <= traversal->lattice->width)
    row[done++] = sum;
}

static void visit_stripe(Cursor *cursor, int stripe) {
  const Pass *pass = cursor->pass;
  const RbpTraversal *traversal = pass->traversal;
  const RbpLattice *lattice = traversal->lattice;
  const RbpGrid *grid = pass->state->grid;
  for (int i = lattice->first_event[stripe]; i < lattice->first_event[stripe + 1]; i++)
    apply_event(cursor, lattice->events[i]);
  for (cursor->y = lattice->ys[stripe]; cursor->y < lattice->ys[stripe + 1]; cursor->y++) {
    cursor->height = grid->ys[cursor->y + 1] - grid->ys[cursor->y];
    int done = 0;
    for (int i = traversal->first_span[stripe]; i < traversal->first_span[stripe + 1]; i++) {
      RbpCellRange span = g_array_index(traversal->spans, RbpCellRange, i);
      if (pass->skip)
        pass->skip(cursor, (RbpCellRange){done, span.first});
      pass->visit(cursor, span);
      done = span.end;
    }
    if (pass->skip)
      pass->skip(cursor, (RbpCellRange){done, grid->width});
  }
  if (pass->weights)
    gather_weights(cursor, stripe);
}

/* A column that crosses the slice's top or bottom starts or ends there, as far as this slice goes. */
static void visit_slice(gpointer data, int index, int worker) {
  const Pass *pass = data;
  const RbpSlice *slice = &pass->traversal->slices[index], *next = slice + 1;
  int width = pass->state->grid->width;
  g_autofree double *coverage = g_new0(double, width), *prices = g_new0(double, width),
                    *weights = g_new0(double, width);
  Cursor cursor = {.pass = pass, .coverage = coverage, .prices = prices, .weights = weights};
  for (guint i = 0; pass->column_weights && i < slice->entering->len; i++)
    apply_event(&cursor, (RbpEvent){g_array_index(slice->entering, int, i), 1});
  if (pass->column_prices)
    cursor.column_prices = pass->column_prices + (gsize)index * pass->traversal->lattice->count;
  for (int stripe = slice->first_stripe; stripe < next->first_stripe; stripe++)
    visit_stripe(&cursor, stripe);
  for (guint i = 0; pass->column_prices && i < next->entering->len; i++)
    apply_event(&cursor, (RbpEvent){g_array_index(next->entering, int, i), -1});
  pass->lowest[index] = cursor.lowest;
}

/* Returns the most negative relative changes over all slices. */
static RbpSteps run_pass(Pass pass, double *column_prices) {
  int slices = pass.traversal->slice_count, count = column_prices ? pass.traversal->lattice->count : 0;
  g_autofree double *parts = pass.column_prices = g_new0(double, (gsize)slices *count);
  g_autofree RbpSteps *each = pass.lowest = g_new(RbpSteps, slices);
  rbp_thread_pool_run(pass.state->pool, slices, visit_slice, &pass);
  RbpSteps lowest = {0};
  for (int slice = 0; slice < slices; slice++) {
    for (int i = 0; i < count; i++)
      column_prices[i] = (slice > 0 ? column_prices[i] : 0) + parts[(gsize)slice * count + i];
    lowest = (RbpSteps){MIN(lowest.primal, each[slice].primal), MIN(lowest.dual, each[slice].dual)};
  }
  return lowest;
}

static gsize offset_of(const Cursor *cursor, RbpCellRange span) {
  return (gsize)cursor->y * cursor->pass->state->grid->width + span.first;
}

static RbpCells cells_of(const Cursor *cursor, RbpCellRange span) {
  gsize at = offset_of(cursor, span);
  const RbpCells *all = &cursor->pass->state->all;
  return (RbpCells){all->slack + at,
                    all->price + at,
                    all->base + at,
                    all->slope + at,
                    all->strength + at,
                    all->wanted + at,
                    all->change + at,
                    all->centre_price + at,
                    all->excess ? all->excess + at : NULL,
                    all->headroom ? all->headroom + at : NULL,
                    all->second};
}

static void enter(Cursor *cursor, RbpCellRange span) {
  RbpCells cells = cells_of(cursor, span);
  for (int i = 0; i < span.end - span.first; i++) {
    if (cells.price[i] == 0 && !cells.headroom) {
      cells.price[i] = cursor->pass->target;
      cells.slack[i] = 1;
    }
    cursor->prices[span.first + i] += cursor->height * cells.price[i];
  }
}

static void leave(Cursor *cursor, RbpCellRange span) {
  memset(cells_of(cursor, span).price, 0, (span.end - span.first) * sizeof(double));
}

void rbp_cells_enter(RbpCellState *state, const RbpTraversal *traversal, double target,
                     double *column_prices) {
  run_pass((Pass){state, traversal, enter, leave, .target = target}, column_prices);
}

static void linearise(Cursor *cursor, RbpCellRange span) {
  const Pass *pass = cursor->pass;
  RbpCells cells = cells_of(cursor, span);
  pass->state->cell_kernels->linearise(&cells, span.end - span.first, cursor->coverage + span.first,
                                       pass->target, pass->proximal, cursor->height,
                                       cursor->weights + span.first, cursor->prices + span.first);
}

void rbp_cells_linearise(RbpCellState *state, const RbpTraversal *traversal, const double *column_weights,
                         double target, double proximal, RbpSummedArea *weights, double *column_prices) {
  run_pass((Pass){state, traversal, linearise, NULL, column_weights, weights, .target = target,
                  .proximal = proximal},
           column_prices);
  memset(weights->sums, 0, (weights->width + 1) * sizeof(double));
  for (int y = 1; y < weights->height; y++) {
    const double *above = rbp_summed_area_row(weights, y);
    double *below = rbp_summed_area_row(weights, y + 1);
    for (int x = 0; x <= weights->width; x++)
      below[x] += above[x];
  }
}

static void direct(Cursor *cursor, RbpCellRange span) {
  RbpCells cells = cells_of(cursor, span);
  cursor->pass->state->cell_kernels->direct(&cells, span.end - span.first, cursor->coverage + span.first,
                                            &cursor->lowest);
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

static void correct(Cursor *cursor, RbpCellRange span) {
  const Pass *pass = cursor->pass;
  RbpCells cells = cells_of(cursor, span);
  pass->state->cell_kernels->correct(&cells, span.end - span.first, pass->steps, pass->target, cursor->height,
                                     pass->state->other_wanted + offset_of(cursor, span),
                                     cursor->prices + span.first);
}

void rbp_cells_correct(RbpCellState *state, const RbpTraversal *traversal, RbpSteps longer, double target,
                       double *column_prices) {
  run_pass((Pass){state, traversal, correct, .target = target, .steps = longer}, column_prices);
  rbp_cells_swap_directions(state);
}

static void advance(Cursor *cursor, RbpCellRange span) {
  RbpCells cells = cells_of(cursor, span);
  cursor->pass->state->cell_kernels->advance(&cells, span.end - span.first, cursor->pass->steps);
}

void rbp_cells_advance(RbpCellState *state, const RbpTraversal *traversal, RbpSteps steps) {
  run_pass((Pass){state, traversal, advance, .steps = steps}, NULL);
}
