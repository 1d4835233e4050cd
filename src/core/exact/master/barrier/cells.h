/* The barrier master's variables for each cell, and its passes over them.
 *
 * Arrays named for columns have an entry for each column of the traversal. A column's price is the sum over
 * its pixels. */
#pragma once

#include "exact/master/barrier/traversal.h"
#include "exact/numeric/kernels.h"
#include "run/control.h"

typedef struct {
  const RbpGrid *grid;
  const RbpKernels *kernels;
  const RbpCellKernels *cell_kernels;
  RbpThreadPool *pool;
  RbpCells all;
  float *other_wanted, *other_change; /* the direction before the latest correction */
  double *widths;                     /* of the cells of a row, in pixels */
} RbpCellState;

/* FALSE after failing. Clear the state in either case. */
gboolean rbp_cells_init(RbpCellState *state, RbpControl *control, const RbpGrid *grid);
void rbp_cells_clear(RbpCellState *state);

/* Starts a new traversal. Cells that it skips get the price 0, and those that it newly visits @target. */
void rbp_cells_enter(RbpCellState *state, const RbpTraversal *traversal, double target,
                     double *column_prices);

/* These apply the kernels of the same names to every visited cell. @weights becomes the table of D. */
void rbp_cells_linearise(RbpCellState *state, const RbpTraversal *traversal, const double *column_weights,
                         double target, double proximal, RbpSummedArea *weights, double *column_prices);
RbpSteps rbp_cells_direct(RbpCellState *state, const RbpTraversal *traversal, const double *column_changes);
void rbp_cells_correct(RbpCellState *state, const RbpTraversal *traversal, RbpSteps longer, double target,
                       double *column_prices);
void rbp_cells_advance(RbpCellState *state, const RbpTraversal *traversal, RbpSteps steps);

/* Swaps the latest direction with the one before it, which undoes a correction. */
void rbp_cells_swap_directions(RbpCellState *state);
