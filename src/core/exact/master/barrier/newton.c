/* One primal-dual Newton step. With coverage c = Ax, the equations are
 *
 *   c + s = 1 + e·(π - 1)   s·π = pixel target      for each cell; e is the anchor's pull
 *   Σx + spare = K          spare·μ = column target
 *   Aᵀπ + μ - z = gain      x·z = column target     for each column
 *
 * A cell's two equations give its change of price as drift + D·Δc, where D = 1 / (s/π + e). That leaves
 *
 *   (AᵀDA + diag(z/x)) Δx = gain - Aᵀ(π + drift) - μ - Δμ + column target / x
 *
 * The matrix is sparse, since distant columns do not overlap. The row of K would fill it, so it is kept out:
 * Δx is solved for as if Δμ were 0, and for a Δμ of 1, and that row then fixes the mixture. */
#include "exact/master/barrier/newton.h"

#include "exact/master/barrier/cholesky.h"

#include <glib/gi18n-lib.h>

#define STRIPE_ROWS 16      /* short enough to share evenly between threads */
#define CORRECTORS 2        /* each costs a third of a step, and they halve the factorisations */
#define TO_BOUNDARY 0.9     /* the share of the way to zero that a variable may go */
#define GOOD_STEP 0.9       /* too long to be worth correcting */
#define FIRST_RIDGE 1e-14   /* some dozens of rounding errors */
#define RIDGE_GROWTH 1000.0 /* after each failed factorisation */

typedef struct {
  double *wanted; /* the change wanted of each x·z */
  double *dx, *dz;
  RbpSteps steps;
} Direction;

struct RbpNewton {
  RbpControl *control;
  RbpPoint point;
  RbpLattice *lattice;
  RbpTable coverage, weights, prices;
  RbpDissection *dissection;
  RbpCholesky cholesky;
  double *gains, *diagonal;
  double *response; /* how Δx falls as Δμ rises */
  Direction directions[2];
};

/* Fresh pages cost as much as a pass over them, so the memory is kept from round to round. */
static double *reserve(RbpControl *control, RbpScratch *scratch, gsize size) {
  if (size > scratch->size || !scratch->numbers) {
    g_free(scratch->numbers);
    scratch->size = size + size / 2;
    scratch->numbers = rbp_control_alloc(control, scratch->size, sizeof(double));
  }
  return scratch->numbers;
}

RbpNewton *rbp_newton_new(RbpControl *control, RbpPoint point, RbpScratch *scratch) {
  const RbpGrid *grid = point.cells->grid;
  g_autoptr(RbpNewton) newton = g_new0(RbpNewton, 1);
  newton->control = control;
  newton->point = point;
  RbpLattice *lattice = rbp_lattice_new(rbp_grid_frame(grid), point.columns, point.count, STRIPE_ROWS);
  newton->lattice = lattice;
  gsize patches = rbp_table_size(lattice->width, lattice->height), length = point.count + 1;
  newton->dissection = rbp_dissection_new(lattice);
  double *memory = reserve(control, scratch,
                           3 * patches + 9 * length + rbp_cholesky_size(newton->dissection, point.count));
  if (!memory)
    return NULL;

  RbpTable *tables[] = {&newton->coverage, &newton->weights, &newton->prices};
  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++, memory += patches)
    *tables[i] = (RbpTable){lattice->width, lattice->height, memory};
  for (int i = 0; i < 2; i++, memory += 3 * length)
    newton->directions[i] = (Direction){.wanted = memory, .dx = memory + length, .dz = memory + 2 * length};
  newton->gains = memory;
  newton->diagonal = memory + length;
  newton->response = memory + 2 * length;
  newton->cholesky = (RbpCholesky){control,          lattice, newton->dissection, &newton->weights,
                                   newton->diagonal, 0,       memory + 3 * length};
  for (int i = 0; i < point.count; i++)
    newton->gains[i] = rbp_grid_gain(grid, point.columns[i]);
  return g_steal_pointer(&newton);
}

void rbp_newton_free(RbpNewton *newton) {
  rbp_lattice_free(newton->lattice);
  rbp_dissection_free(newton->dissection);
  g_free(newton);
}

void rbp_newton_price_columns(RbpNewton *newton, double *prices) {
  rbp_cells_sum_prices(newton->point.cells, newton->lattice, &newton->prices);
  for (int i = 0; i < newton->point.count; i++)
    prices[i] = rbp_table_sum(&newton->prices, newton->lattice->columns[i]);
}

static double total(const double *values, int count) {
  double sum = 0;
  for (int i = 0; i < count; i++)
    sum += values[i];
  return sum;
}

static gboolean factor_matrix(RbpNewton *newton) {
  RbpCholesky *cholesky = &newton->cholesky;
  for (int i = 0; i < newton->point.count; i++) {
    newton->diagonal[i] = newton->point.z[i] / newton->point.x[i];
    newton->response[i] = 1;
  }
  cholesky->ridge = FIRST_RIDGE;
  while (cholesky->ridge < 1 && !rbp_control_should_stop(newton->control)) {
    if (rbp_cholesky_factor(cholesky)) {
      rbp_cholesky_solve(cholesky, newton->response);
      return TRUE;
    }
    cholesky->ridge *= RIDGE_GROWTH;
  }
  if (!rbp_control_should_stop(newton->control))
    rbp_control_fail(newton->control,
                     _("The barrier master lost its precision, so this is the best blanket so far. "
                       "The simplex master may get further."));
  return FALSE;
}

/* Solves for the direction's wanted changes, and finds how far it can be followed. */
static void find_direction(RbpNewton *newton, Direction *direction) {
  const double *x = newton->point.x, *z = newton->point.z, *wanted = direction->wanted;
  double *dx = direction->dx, *dz = direction->dz;
  int count = newton->point.count;
  double unused = newton->point.k - total(x, count + 1);
  for (int i = 0; i < count; i++)
    dx[i] = newton->gains[i] - rbp_table_sum(&newton->prices, newton->lattice->columns[i]) - z[count] + z[i] +
            wanted[i] / x[i];
  rbp_cholesky_solve(&newton->cholesky, dx);
  double d_mu = (total(dx, count) - unused + wanted[count] / z[count]) /
                (total(newton->response, count) + x[count] / z[count]);
  for (int i = 0; i < count; i++)
    dx[i] -= d_mu * newton->response[i];
  dx[count] = (wanted[count] - x[count] * d_mu) / z[count];

  rbp_lattice_cover(newton->lattice, dx, &newton->coverage);
  RbpSteps lowest = rbp_cells_direct(newton->point.cells, newton->lattice, &newton->coverage);
  for (int i = 0; i <= count; i++) {
    dz[i] = (wanted[i] - z[i] * dx[i]) / x[i];
    lowest.primal = MIN(lowest.primal, dx[i] / x[i]);
    lowest.dual = MIN(lowest.dual, dz[i] / z[i]);
  }
  direction->steps = (RbpSteps){TO_BOUNDARY / MAX(TO_BOUNDARY, -lowest.primal),
                                TO_BOUNDARY / MAX(TO_BOUNDARY, -lowest.dual)};
}

static double shorter(RbpSteps steps) {
  return MIN(steps.primal, steps.dual);
}

/* Gondzio: imagine a bolder step, and ask for the products that it would leave far off target to be mended.
 */
static void correct_direction(RbpNewton *newton, const Direction *from, Direction *to, RbpTargets targets) {
  const RbpPoint *point = &newton->point;
  RbpSteps bold = {MIN(1, 1.5 * from->steps.primal + 0.2), MIN(1, 1.5 * from->steps.dual + 0.2)};
  for (int i = 0; i <= point->count; i++) {
    double product = (point->x[i] + bold.primal * from->dx[i]) * (point->z[i] + bold.dual * from->dz[i]);
    to->wanted[i] = from->wanted[i] + rbp_centrality_correction(product, targets.column);
  }
  rbp_cells_correct(point->cells, newton->lattice, bold, targets.pixel, &newton->prices);
  find_direction(newton, to);
}

double rbp_newton_step(RbpNewton *newton, RbpTargets targets) {
  const RbpPoint *point = &newton->point;
  rbp_lattice_cover(newton->lattice, point->x, &newton->coverage);
  rbp_cells_linearise(point->cells, newton->lattice, &newton->coverage, targets.pixel, targets.pull,
                      &newton->weights, &newton->prices);
  if (!factor_matrix(newton))
    return 0;

  Direction *chosen = &newton->directions[0];
  for (int i = 0; i <= point->count; i++)
    chosen->wanted[i] = targets.column - point->x[i] * point->z[i];
  find_direction(newton, chosen);
  for (int i = 1; i <= CORRECTORS && shorter(chosen->steps) <= GOOD_STEP; i++) {
    if (rbp_control_should_stop(newton->control))
      return 0;
    Direction *corrected = &newton->directions[i % 2];
    correct_direction(newton, chosen, corrected, targets);
    if (shorter(corrected->steps) < shorter(chosen->steps)) {
      rbp_cells_undo_correction(point->cells);
      break;
    }
    chosen = corrected;
  }

  for (int i = 0; i <= point->count; i++) {
    point->x[i] += chosen->steps.primal * chosen->dx[i];
    point->z[i] += chosen->steps.dual * chosen->dz[i];
  }
  rbp_cells_advance(point->cells, chosen->steps);
  return shorter(chosen->steps);
}

double rbp_newton_make_feasible(RbpNewton *newton, double *feasible) {
  const RbpPoint *point = &newton->point;
  g_autofree double *most = g_new(double, point->count);
  rbp_lattice_cover(newton->lattice, point->x, &newton->coverage);
  rbp_lattice_highest(newton->lattice, &newton->coverage, most);
  double gain = 0, used = 0;
  for (int i = 0; i < point->count; i++) {
    feasible[i] = MIN(1, point->x[i] / MAX(1, most[i]));
    gain += newton->gains[i] * feasible[i];
    used += feasible[i];
  }
  for (int i = 0; i < point->count; i++)
    feasible[i] /= MAX(1, used / point->k);
  return gain / MAX(1, used / point->k);
}
