/* Newton's method for the barrier master, on one fixed set of columns. */
#pragma once

#include "exact/master/barrier/cells.h"
#include "exact/numeric/scratch.h"

/* A point inside the master and its dual. x and z have one entry after the columns': the spare rectangles,
 * and their price μ. */
typedef struct {
  RbpCellState *cells;
  int count;
  const RbpRect *columns;
  double *x; /* weights */
  double *z; /* how much each column is priced above its gain */
  int k;
  const GArray *fixed; /* RbpRect: what the node fixes */
} RbpPoint;

/* The target for the product of each variable and its dual. */
typedef struct {
  double column, pixel;
  double proximal; /* the weight of the proximal term, for a cell of strength 1 */
} RbpTargets;

/* Memory that is reused from one RbpNewton to the next. */
typedef struct {
  RbpScratch table, factor;
} RbpNewtonMemory;

typedef struct RbpNewton RbpNewton;

/* Moves the caller's point, which has at least one column. NULL after failing. */
RbpNewton *rbp_newton_new(RbpControl *control, RbpPoint point, RbpNewtonMemory *memory);
void rbp_newton_free(RbpNewton *newton);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpNewton, rbp_newton_free)

/* Comes before the first step. Returns the price of each column's cells, which lasts until that step. */
const double *rbp_newton_begin(RbpNewton *newton, RbpTargets targets);

/* Takes one step toward @targets. Returns the share of the way that it went, or 0 if the work stopped. */
double rbp_newton_step(RbpNewton *newton, RbpTargets targets);

/* Writes the weights, each scaled down to break no constraint, to @feasible. Returns their gain. */
double rbp_newton_make_feasible(RbpNewton *newton, double *feasible);
