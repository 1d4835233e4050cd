/* The barrier master: an interior-point method that is solved only approximately each round.
 *
 * A simplex master puts all of a column's price on a few pixels. Pricing then finds near copies that leave
 * those pixels out, for hundreds of rounds. Interior prices are spread out, and a few dozen rounds suffice.
 * Each round seeks a point whose duality gap, the target gap, is a share of the gap that column generation
 * has left. */
#include "exact/master/barrier/newton.h"
#include "exact/master/barrier/proximal.h"
#include "exact/master/master.h"
#include "exact/numeric/spread.h"

#include <float.h>
#include <math.h>

#define GAP_SHRINK 2      /* the target gap is at most the remaining gap divided by this */
#define COLUMN_SHARE 0.33 /* of the target gap goes to the columns, and the rest to the pixels */
#define FIRST_GAP 0.3     /* of the base error */
#define SMALLEST_GAP 1e-7 /* beyond it the normal matrix is too ill-conditioned */
#define LONG_ENOUGH 0.45  /* a step this long ends the round */
#define MAX_STEPS 30
#define FIRST_PRICE 0.7    /* below the gain, so that the first pricing finds large rectangles */
#define FIRST_HEADROOM 0.3 /* below its cap, as a share of the unit of prices */

/* The target gap falls by these factors in a round with and without new columns, down to the shortfall. */
#define SHRINK_WITH_COLUMNS 2
#define SHRINK_WITHOUT 4

/* If the remaining gap is small, the target may fall further, but only to this share of the shortfall: a
 * child node inherits a small gap while its prices are still far from optimal. */
#define SHORTFALL_SHARE 0.2

/* The proximal term's weight is this scale times a pixel's share of the target gap. A large K needs more. */
#define FIRST_PROXIMAL_SCALE(k) CLAMP(0.06 * (k), 2, 24)
#define OVERLAP_PROXIMAL 0.2
#define COUNTING_PROXIMAL 0.01

/* As the proximal term weakens, prices fluctuate and bring in columns that end up unused, which slows a large
 * master down. So when its target gap falls by a factor, the scale grows by this power of that factor. The
 * scale is capped, so that the term still vanishes with the gap. */
#define PROXIMAL_GROWTH 0.75
#define MAX_PROXIMAL_SCALE 200
#define LARGE_MASTER 600

/* On a finer grid, the proximal term's centre moves this share of the way to the prices. */
#define FINER_RECENTRING 0.25

/* How near to zero warm prices and slacks may start, relative to a point where the two are equal. */
#define WARM_FLOOR 0.2

typedef struct {
  RbpMaster master;
  RbpControl *control;
  const RbpGrid *grid;
  const RbpSubproblem *subproblem;
  RbpCellState cells;
  RbpNewtonMemory memory;
  GArray *columns;
  GArray *x, *z; /* as in RbpPoint */
  GArray *feasible;
  GArray *fixed;     /* RbpRect */
  double price_unit; /* the scale on which a pixel's price varies */
  guint initialised; /* the columns before this index have their z */
  double proximal_scale;
  double target_gap; /* the duality gap of the point sought */
  gboolean is_cold, is_first_round;
} Barrier;

static double *doubles(const GArray *array) {
  return (double *)(void *)array->data;
}

static double scale_of(const Barrier *barrier) {
  const RbpGrid *grid = barrier->grid;
  return grid->fee ? barrier->subproblem->k : (double)MAX(grid->base_error, grid->unit);
}

/* Caps keep prices smooth by themselves, and where rectangles are counted no price is known to be good. */
static double proximal_share(const RbpGrid *grid) {
  if (grid->fee)
    return grid->bare ? 0 : COUNTING_PROXIMAL;
  return grid->bare ? OVERLAP_PROXIMAL : 1;
}

static RbpTargets targets_of(const Barrier *barrier) {
  double pixels = rbp_grid_area(barrier->grid, rbp_grid_frame(barrier->grid));
  double pixel = barrier->target_gap * (1 - COLUMN_SHARE) / pixels;
  double unit = barrier->price_unit;
  return (RbpTargets){barrier->target_gap * COLUMN_SHARE / MAX(barrier->columns->len, 1), pixel,
                      barrier->proximal_scale * pixel / (unit * unit)};
}

static void add_column(Barrier *barrier, RbpRect rect, double weight) {
  double unset = 0;
  g_array_insert_val(barrier->x, barrier->columns->len, weight);
  g_array_insert_val(barrier->z, barrier->columns->len, unset);
  g_array_append_val(barrier->columns, rect);
}

/* Brings a price at least @floor inside its range, and gives it a slack and an excess to match. */
static void centre_capped(const RbpCells *cells, gsize at, double cap, double floor, double target) {
  double least = MIN(MAX(floor, cap * DBL_EPSILON), cap / 2);
  cells->price[at] = CLAMP(cells->price[at], least, cap - least);
  cells->headroom[at] = MAX(least, cap - cells->price[at]);
  cells->slack[at] = cap > 0 ? target / cells->price[at] : 1;
  cells->excess[at] = cap > 0 ? target / cells->headroom[at] : 1;
}

/* The same for every cell. Those of fixed rectangles are held at their caps. */
static void cap_prices(Barrier *barrier, double floor) {
  const RbpGrid *grid = barrier->grid;
  const RbpCells *cells = &barrier->cells.all;
  double target = targets_of(barrier).pixel;
  for (int y = 0, at = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, at++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      centre_capped(cells, at, (double)rbp_grid_bare(grid, cell) / rbp_grid_area(grid, cell), floor, target);
    }
  RbpDecisions decisions = barrier->subproblem->decisions;
  if (decisions.count > 0 && decisions.items[decisions.count - 1].kind == RBP_DECISION_COVER) {
    RbpRect cell = decisions.items[decisions.count - 1].first; /* its bonus is new, and so is its cap */
    gsize at = (gsize)cell.top * grid->width + cell.left;
    double cap = cells->price[at] + cells->headroom[at];
    cells->price[at] = cap - MIN(cap / 2, FIRST_HEADROOM * barrier->target_gap / rbp_grid_area(grid, cell));
    centre_capped(cells, at, cap, 0, target);
  }
  for (guint i = 0; i < barrier->fixed->len; i++) {
    RbpRect rect = rbp_rects(barrier->fixed)[i];
    for (int y = rect.top; y < rect.bottom; y++)
      for (gsize at = (gsize)y * grid->width + rect.left; at < (gsize)y * grid->width + rect.right; at++) {
        cells->price[at] += cells->headroom[at];
        cells->headroom[at] = 0;
        cells->slack[at] = cells->excess[at] = 1;
      }
  }
}

static void fill_cold_prices(Barrier *barrier, double on_shape) {
  const RbpGrid *grid = barrier->grid;
  for (int y = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      gsize at = (gsize)y * grid->width + x;
      double density = (double)rbp_grid_sum(grid, cell) / rbp_grid_area(grid, cell);
      barrier->cells.all.price[at] =
          on_shape < 1 ? MAX(0, on_shape * density) : MAX(0.1 * barrier->price_unit, density);
      barrier->cells.all.slack[at] = 1;
    }
  if (grid->bare && on_shape == 1)
    cap_prices(barrier, MAX(FIRST_HEADROOM * barrier->price_unit, targets_of(barrier).pixel));
}

/* Takes each cell's price from the earlier prices at its centre, and gives it a slack to match. */
static void fill_warm_prices(Barrier *barrier, const RbpPrices *prices) {
  const RbpGrid *grid = barrier->grid;
  double target = targets_of(barrier).pixel;
  double floor = WARM_FLOOR * sqrt(target / barrier->price_unit);
  g_autofree int *source_x = g_new(int, grid->width);
  for (int x = 0; x < grid->width; x++)
    source_x[x] = rbp_edges_locate(prices->xs, prices->width, (grid->xs[x] + grid->xs[x + 1]) / 2);
  for (int y = 0; y < grid->height; y++) {
    int source_y = rbp_edges_locate(prices->ys, prices->height, (grid->ys[y] + grid->ys[y + 1]) / 2);
    for (int x = 0; x < grid->width; x++) {
      gboolean known = rbp_rect_holds((RbpRect){0, 0, prices->width, prices->height}, source_x[x], source_y);
      double price = known ? prices->values[(gsize)source_y * prices->width + source_x[x]] : 0;
      gsize at = (gsize)y * grid->width + x;
      barrier->cells.all.price[at] = MAX(price, floor * barrier->price_unit);
      barrier->cells.all.slack[at] = MAX(target / barrier->cells.all.price[at], floor);
    }
  }
  if (grid->bare)
    cap_prices(barrier, floor * barrier->price_unit);
}

static void barrier_start(RbpMaster *master, const RbpSubproblem *subproblem, const RbpWarmStart *warm) {
  Barrier *barrier = (Barrier *)master;
  const RbpGrid *grid = barrier->grid;
  barrier->subproblem = subproblem;
  g_array_unref(barrier->fixed);
  barrier->fixed = rbp_decisions_fixed(subproblem->decisions);
  barrier->price_unit =
      grid->fee ? subproblem->k / (double)MAX(1, rbp_grid_required(grid, rbp_grid_frame(grid))) : grid->unit;
  barrier->initialised = 0;
  barrier->proximal_scale = FIRST_PROXIMAL_SCALE(subproblem->k) * proximal_share(grid);
  barrier->is_first_round = TRUE;
  barrier->is_cold = !warm || !warm->prices.values;
  barrier->target_gap = barrier->is_cold ? FIRST_GAP * scale_of(barrier) : warm->gap;
  g_array_set_size(barrier->columns, 0);
  g_array_set_size(barrier->x, 1);
  g_array_set_size(barrier->z, 1);
  g_autoptr(GArray) columns = rbp_warm_start_columns(warm, barrier->grid, subproblem);
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    add_column(barrier, column.rect, barrier->is_cold ? 0 : column.weight);
  }

  double *spare = doubles(barrier->x) + columns->len, *mu = doubles(barrier->z) + columns->len;
  rbp_proximal_fill(barrier->grid, subproblem->decisions, &barrier->cells.all);
  if (barrier->is_cold) {
    *spare = subproblem->k;
    *mu = 0.1 * scale_of(barrier) / subproblem->k;
  } else {
    double target = targets_of(barrier).column;
    *mu = MAX(warm->rectangle_price - grid->fee, sqrt(target * barrier->grid->unit));
    *spare = target / *mu;
    fill_warm_prices(barrier, &warm->prices);
  }
}

/* Starts each new column on the central path, as far from its bound as its reduced cost suggests. */
static void initialise_columns(Barrier *barrier, const double *prices, double target) {
  guint count = barrier->columns->len;
  double *x = doubles(barrier->x), *z = doubles(barrier->z);
  for (guint i = barrier->initialised; i < count; i++) {
    double profit =
        (double)rbp_grid_net_gain(barrier->grid, rbp_rects(barrier->columns)[i]) - prices[i] - z[count];
    z[i] = MAX(fabs(profit), sqrt(target * barrier->grid->unit));
    x[i] = MAX(x[i], MIN(target / z[i], 1));
  }
  barrier->initialised = count;
}

static gboolean centre(Barrier *barrier, double *gain) {
  RbpPoint point = {&barrier->cells,     (int)barrier->columns->len, rbp_rects(barrier->columns),
                    doubles(barrier->x), doubles(barrier->z),        barrier->subproblem->k,
                    barrier->fixed};
  g_autoptr(RbpNewton) newton = rbp_newton_new(barrier->control, point, &barrier->memory);
  if (!newton)
    return FALSE;
  RbpTargets targets = targets_of(barrier);
  initialise_columns(barrier, rbp_newton_begin(newton, targets), targets.column);
  for (int i = 0; i < MAX_STEPS; i++) {
    double step = rbp_newton_step(newton, targets);
    if (rbp_control_should_stop(barrier->control))
      return FALSE;
    if (step > LONG_ENOUGH)
      break;
  }
  *gain = rbp_newton_make_feasible(newton, doubles(barrier->feasible));
  return TRUE;
}

static void lower_target_gap(Barrier *barrier, int new_columns, double gap) {
  double before = barrier->target_gap;
  double shortfall = barrier->master.shortfall;
  double usual = MAX(before / (new_columns > 0 ? SHRINK_WITH_COLUMNS : SHRINK_WITHOUT), shortfall);
  double needed = MAX(gap / GAP_SHRINK, SHORTFALL_SHARE * shortfall);
  barrier->target_gap = MAX(MIN(before, MIN(usual, needed)), SMALLEST_GAP);
  gboolean was_guess = before >= FIRST_GAP * scale_of(barrier);
  if (barrier->columns->len > LARGE_MASTER && barrier->target_gap < before && !was_guess &&
      barrier->proximal_scale > 0 && barrier->proximal_scale < MAX_PROXIMAL_SCALE) {
    double factor = fmin(pow(before / barrier->target_gap, PROXIMAL_GROWTH),
                         MAX_PROXIMAL_SCALE / barrier->proximal_scale);
    barrier->proximal_scale *= factor;
    rbp_proximal_recentre(barrier->grid, &barrier->cells.all, factor);
  }
}

static gboolean barrier_solve(RbpMaster *master, const RbpRect *columns, int count, double gap,
                              RbpSolution *solution) {
  Barrier *barrier = (Barrier *)master;
  for (int i = 0; i < count; i++)
    add_column(barrier, columns[i], 0);
  g_array_set_size(barrier->feasible, barrier->columns->len);
  *solution = (RbpSolution){.count = (int)barrier->columns->len,
                            .columns = rbp_rects(barrier->columns),
                            .weights = doubles(barrier->x),
                            .feasible = doubles(barrier->feasible),
                            .prices = barrier->cells.all.price,
                            .rectangle_price = barrier->grid->fee};
  if (solution->count == 0) {
    /* With no columns, 0 is the exact price of everything; FIRST_PRICE is just a better first guess. */
    fill_cold_prices(barrier, barrier->is_first_round ? FIRST_PRICE : 0);
    barrier->is_cold = TRUE;
    barrier->is_first_round = FALSE;
    return TRUE;
  }

  if (barrier->is_cold)
    fill_cold_prices(barrier, 1);
  else if (!barrier->is_first_round)
    lower_target_gap(barrier, count, gap);
  barrier->is_cold = barrier->is_first_round = FALSE;
  if (!centre(barrier, &solution->gain))
    return FALSE;
  solution->duality_gap = barrier->target_gap;
  solution->rectangle_price += doubles(barrier->z)[solution->count];
  return TRUE;
}

/* The prices are spread already. A cell whose gain per pixel is that of its coarse cell takes over all of
 * that cell's variables. Any other keeps its share of the price, and gets a slack to match. */
static void inherit_cells(const Barrier *barrier, const RbpCellState *old) {
  const RbpGrid *grid = barrier->grid, *coarse = old->grid;
  const RbpCells *cells = &barrier->cells.all, *from = &old->all;
  g_autofree int *columns = rbp_cells_locate(grid->xs, grid->width, coarse->xs),
                 *rows = rbp_cells_locate(grid->ys, grid->height, coarse->ys);
  double target = targets_of(barrier).pixel, floor = WARM_FLOOR * sqrt(target / grid->unit);
  for (int y = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++) {
      RbpRect cell = rbp_rect_of_pixel(x, y), holder = rbp_rect_of_pixel(columns[x], rows[y]);
      gsize at = (gsize)y * grid->width + x, source = (gsize)rows[y] * coarse->width + columns[x];
      if (from->price[source] == 0) {
        cells->price[at] = 0;
        cells->slack[at] = from->slack[source];
        continue;
      }
      if (rbp_grid_sum(grid, cell) * rbp_grid_area(coarse, holder) ==
          rbp_grid_sum(coarse, holder) * rbp_grid_area(grid, cell)) {
        cells->price[at] = from->price[source];
        cells->slack[at] = from->slack[source];
        cells->strength[at] = from->strength[source];
        cells->centre_price[at] = from->centre_price[source];
      } else {
        cells->price[at] = MAX(cells->price[at], floor * grid->unit);
        cells->slack[at] = MAX(target / cells->price[at], floor);
      }
      cells->centre_price[at] += (float)(FINER_RECENTRING * (cells->price[at] - cells->centre_price[at]));
    }
}

gboolean rbp_barrier_master_refine(RbpMaster *master, const RbpGrid *finer, double gap) {
  Barrier *barrier = (Barrier *)master;
  RbpCellState old = barrier->cells;
  barrier->grid = finer;
  barrier->target_gap = MAX(barrier->target_gap, gap);
  gboolean has_room = rbp_cells_init(&barrier->cells, barrier->control, finer);
  if (has_room) {
    RbpRect *columns = rbp_rects(barrier->columns);
    for (guint i = 0; i < barrier->columns->len; i++)
      columns[i] = rbp_grid_from_pixels(finer, rbp_grid_to_pixels(old.grid, columns[i]));
    rbp_proximal_fill(finer, barrier->subproblem->decisions, &barrier->cells.all);
    rbp_prices_spread(barrier->cells.pool, old.grid, old.all.price, finer, barrier->cells.all.price);
    inherit_cells(barrier, &old);
  }
  rbp_cells_clear(&old);
  return has_room;
}

static void barrier_free(RbpMaster *master) {
  Barrier *barrier = (Barrier *)master;
  rbp_cells_clear(&barrier->cells);
  rbp_scratch_clear(&barrier->memory.table);
  rbp_scratch_clear(&barrier->memory.factor);
  g_array_unref(barrier->columns);
  g_array_unref(barrier->x);
  g_array_unref(barrier->z);
  g_array_unref(barrier->feasible);
  g_array_unref(barrier->fixed);
  g_free(barrier);
}

RbpMaster *rbp_barrier_master_new(RbpControl *control, const RbpGrid *grid) {
  Barrier *barrier = g_new0(Barrier, 1);
  barrier->master = (RbpMaster){.start = barrier_start, .solve = barrier_solve, .free = barrier_free};
  barrier->control = control;
  barrier->grid = grid;
  barrier->columns = rbp_rects_new();
  barrier->fixed = rbp_rects_new();
  barrier->x = g_array_new(FALSE, TRUE, sizeof(double));
  barrier->z = g_array_new(FALSE, TRUE, sizeof(double));
  barrier->feasible = g_array_new(FALSE, TRUE, sizeof(double));
  if (rbp_cells_init(&barrier->cells, control, grid))
    return &barrier->master;
  barrier_free(&barrier->master);
  return NULL;
}
