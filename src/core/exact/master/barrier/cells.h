/* The barrier master's variables for each cell, and its passes over them.
 *
 * A pass goes through the rows of the columns' lattice, which are independent and so may run in threads.
 * Sums come back as summed-area tables of the lattice, weighted by the cells' pixels. */
#pragma once

#include "exact/tools/kernels.h"
#include "exact/tools/lattice.h"
#include "model/grid.h"
#include "run/control.h"

typedef struct {
  const RbpGrid *grid;
  const RbpKernels *kernels;
  int threads;
  RbpCells all;
  float *other_wanted, *other_change; /* the direction before the latest correction */
  double *widths;                     /* of each column of cells, in pixels */
} RbpCellState;

/* FALSE after failing. Clear the state in either case. */
gboolean rbp_cells_init(RbpCellState *state, RbpControl *control, const RbpGrid *grid);
void rbp_cells_clear(RbpCellState *state);

/* These apply the kernels of the same names to every cell. */
void rbp_cells_linearise(RbpCellState *state, const RbpLattice *lattice, const RbpTable *coverage,
                         double target, double pull, RbpTable *weights, RbpTable *prices);
RbpSteps rbp_cells_direct(RbpCellState *state, const RbpLattice *lattice, const RbpTable *coverage_change);
void rbp_cells_correct(RbpCellState *state, const RbpLattice *lattice, RbpSteps bold, double target,
                       RbpTable *prices);
void rbp_cells_advance(RbpCellState *state, RbpSteps steps);

/* Goes back to the direction before the latest correction. */
void rbp_cells_undo_correction(RbpCellState *state);

/* Sums the current prices. */
void rbp_cells_sum_prices(const RbpCellState *state, const RbpLattice *lattice, RbpTable *prices);
