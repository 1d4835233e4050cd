/* One primal-dual Newton step. With coverage c = Ax, the equations are
 *
 *   c + s = 1 + e·(π - r)   s·π = pixel target        for each cell
 *   Σx + spare = K          spare·μ = column target
 *   Aᵀπ + μ - z = gain      x·z = column target       for each column
 *
 * The proximal term has centre r and weight e.
 *
 * A cell's two equations give its change of price as drift + D·Δc, where D = 1 / (s/π + e). That leaves
 *
 *   (AᵀDA + diag(z/x)) Δx = gain - Aᵀ(π + drift) - μ - Δμ + column target / x
 *
 * The matrix is sparse, since distant columns do not overlap. The row of K would fill it, so it is kept out:
 * Δx is solved for as if Δμ were 0, and for a Δμ of 1, and that row then fixes the mixture. */
#include "exact/master/barrier/newton.h"

#include "exact/master/barrier/cholesky.h"
#include "exact/master/coverage.h"

#include <glib/gi18n-lib.h>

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
  RbpTraversal *traversal;
  RbpSummedArea table; /* of D; at the end, of the coverage */
  RbpCholesky *cholesky;

  /* For each column. */
  double *gains, *diagonal;
  double *prices;   /* after a step that leaves the coverage as it is */
  double *response; /* how Δx falls as Δμ rises */
  Direction directions[2];
  double *numbers; /* the memory of all those arrays */
};

RbpNewton *rbp_newton_new(RbpControl *control, RbpPoint point, RbpNewtonMemory *memory) {
  const RbpGrid *grid = point.cells->grid;
  g_autoptr(RbpNewton) newton = g_new0(RbpNewton, 1);
  newton->control = control;
  newton->point = point;
  newton->traversal = rbp_traversal_new(grid, point.columns, point.count);
  Direction *first = &newton->directions[0], *second = &newton->directions[1];
  double **arrays[] = {&newton->gains, &newton->diagonal, &newton->prices, &newton->response, &first->wanted,
                       &first->dx,     &first->dz,        &second->wanted, &second->dx,       &second->dz};
  newton->numbers = g_new(double, G_N_ELEMENTS(arrays) * (point.count + 1));
  for (gsize i = 0; i < G_N_ELEMENTS(arrays); i++)
    *arrays[i] = newton->numbers + i * (point.count + 1);
  for (int i = 0; i < point.count; i++)
    newton->gains[i] = (double)rbp_grid_net_gain(grid, point.columns[i]);

  const RbpLattice *lattice = newton->traversal->lattice;
  double *sums =
      rbp_scratch_reserve(&memory->table, control, rbp_summed_area_size(lattice->width, lattice->height));
  newton->table = (RbpSummedArea){lattice->width, lattice->height, sums};
  newton->cholesky = sums ? rbp_cholesky_new(control, lattice, &memory->factor) : NULL;
  return newton->cholesky ? g_steal_pointer(&newton) : NULL;
}

void rbp_newton_free(RbpNewton *newton) {
  g_clear_pointer(&newton->cholesky, rbp_cholesky_free);
  rbp_traversal_free(newton->traversal);
  g_free(newton->numbers);
  g_free(newton);
}

const double *rbp_newton_begin(RbpNewton *newton, RbpTargets targets) {
  rbp_cells_enter(newton->point.cells, newton->traversal, targets.pixel, newton->prices);
  return newton->prices;
}

static double total(const double *values, int count) {
  double sum = 0;
  for (int i = 0; i < count; i++)
    sum += values[i];
  return sum;
}

/* Rounding errors in the table of D are in proportion to its total, and may spoil the matrix. So a small
 * share of that total, the ridge, is added to the diagonal. */
static gboolean factor_matrix(RbpNewton *newton) {
  double all = rbp_summed_area_row(&newton->table, newton->table.height)[newton->table.width],
         ridge = FIRST_RIDGE;
  while (ridge < 1 && !rbp_control_should_stop(newton->control)) {
    for (int i = 0; i < newton->point.count; i++) {
      newton->diagonal[i] = newton->point.z[i] / newton->point.x[i] + ridge * all;
      newton->response[i] = 1;
    }
    if (rbp_cholesky_factor(newton->cholesky, &newton->table, newton->diagonal)) {
      rbp_cholesky_solve(newton->cholesky, newton->response);
      return TRUE;
    }
    ridge *= RIDGE_GROWTH;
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
    dx[i] = newton->gains[i] - newton->prices[i] - z[count] + z[i] + wanted[i] / x[i];
  rbp_cholesky_solve(newton->cholesky, dx);
  double d_mu = (total(dx, count) - unused + wanted[count] / z[count]) /
                (total(newton->response, count) + x[count] / z[count]);
  for (int i = 0; i < count; i++)
    dx[i] -= d_mu * newton->response[i];
  dx[count] = (wanted[count] - x[count] * d_mu) / z[count];

  RbpSteps lowest = rbp_cells_direct(newton->point.cells, newton->traversal, dx);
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

/* Gondzio's corrector: suppose a longer step, and correct the products that it would leave far off target. */
static void correct_direction(RbpNewton *newton, const Direction *from, Direction *to, RbpTargets targets) {
  const RbpPoint *point = &newton->point;
  RbpSteps longer = {MIN(1, 1.5 * from->steps.primal + 0.2), MIN(1, 1.5 * from->steps.dual + 0.2)};
  for (int i = 0; i <= point->count; i++) {
    double product = (point->x[i] + longer.primal * from->dx[i]) * (point->z[i] + longer.dual * from->dz[i]);
    to->wanted[i] = from->wanted[i] + rbp_centrality_correction(product, targets.column);
  }
  rbp_cells_correct(point->cells, newton->traversal, longer, targets.pixel, newton->prices);
  find_direction(newton, to);
}

double rbp_newton_step(RbpNewton *newton, RbpTargets targets) {
  const RbpPoint *point = &newton->point;
  rbp_cells_linearise(point->cells, newton->traversal, point->x, targets.pixel, targets.proximal,
                      &newton->table, newton->prices);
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
      rbp_cells_swap_directions(point->cells);
      break;
    }
    chosen = corrected;
  }

  for (int i = 0; i <= point->count; i++) {
    point->x[i] += chosen->steps.primal * chosen->dx[i];
    point->z[i] += chosen->steps.dual * chosen->dz[i];
  }
  rbp_cells_advance(point->cells, newton->traversal, chosen->steps);
  return shorter(chosen->steps);
}

/* Overlaps break no constraint, so only K can. */
static double make_overlapping_feasible(RbpNewton *newton, double *feasible) {
  const RbpPoint *point = &newton->point;
  const RbpGrid *grid = point->cells->grid;
  double factor = MAX(1, total(point->x, point->count) / point->k), cost = 0;
  for (int i = 0; i < point->count; i++) {
    feasible[i] = MIN(1, point->x[i] / factor);
    cost += feasible[i] * (double)(rbp_grid_overflow(grid, point->columns[i]) + grid->fee);
  }
  return rbp_coverage_of(grid, newton->traversal->lattice, feasible, point->fixed, &newton->table).gain -
         cost;
}

double rbp_newton_make_feasible(RbpNewton *newton, double *feasible) {
  const RbpPoint *point = &newton->point;
  if (point->cells->grid->bare)
    return make_overlapping_feasible(newton, feasible);
  g_autofree double *most = g_new(double, point->count);
  rbp_lattice_cover(newton->traversal->lattice, point->x, &newton->table);
  rbp_lattice_highest(newton->traversal->lattice, &newton->table, most);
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
