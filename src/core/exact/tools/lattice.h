/* The coarse grid drawn by the edges of a set of columns.
 *
 * Coverage is constant on each of its tiles, and every column is a union of tiles. So whatever concerns only
 * the columns is computed here, at a cost that does not grow with the mask. */
#pragma once

#include "exact/tools/table.h"

typedef struct {
  int width, height; /* in tiles */
  int *xs, *ys;      /* the cell position of each tile edge */
  int *tile_of;      /* for each column of cells */
  int count;
  RbpRect *columns; /* in tiles */
  int *events;      /* i where column i starts and ~i where it ends, row by row */
  int *first_event; /* of each row of tiles, and of the end */
} RbpLattice;

/* Spans @frame, whose corner is at the origin. No tile is more than @max_rows cells high. */
RbpLattice *rbp_lattice_new(RbpRect frame, const RbpRect *columns, int count, int max_rows);
void rbp_lattice_free(RbpLattice *lattice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpLattice, rbp_lattice_free)

static inline RbpRect rbp_lattice_tile(const RbpLattice *lattice, int x, int y) {
  return (RbpRect){lattice->xs[x], lattice->ys[y], lattice->xs[x + 1], lattice->ys[y + 1]};
}

/* Sets entry x of row y of @coverage, a table of the lattice's size, to the weight that covers tile (x, y).
 */
void rbp_lattice_cover(const RbpLattice *lattice, const double *weights, RbpTable *coverage);

/* Writes the highest coverage under each column to @most. */
void rbp_lattice_highest(const RbpLattice *lattice, const RbpTable *coverage, double *most);
