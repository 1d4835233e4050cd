/* The coarse grid made by the edges of a set of columns. Its cells are called patches.
 *
 * Coverage is constant on each of its patches, and every column is a union of patches. So whatever concerns
 * only the columns is computed here, at a cost that does not grow with the mask. */
#pragma once

#include "exact/numeric/summed-area.h"

/* A column starts, with a sign of 1, or ends, with -1. */
typedef struct {
  int column, sign;
} RbpEvent;

typedef struct {
  int width, height; /* in patches */
  int *xs, *ys;      /* the cell position of each patch edge */
  int *patch_of;     /* for each column of cells */
  int count;
  RbpRect *columns; /* in patches */
  RbpEvent *events; /* row by row */
  int *first_event; /* of each row of patches, and of the end */
} RbpLattice;

/* Spans @frame, whose corner is at the origin. No patch is more than @max_rows cells high. */
RbpLattice *rbp_lattice_new(RbpRect frame, const RbpRect *columns, int count, int max_rows);
void rbp_lattice_free(RbpLattice *lattice);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpLattice, rbp_lattice_free)

static inline RbpRect rbp_lattice_patch(const RbpLattice *lattice, int x, int y) {
  return (RbpRect){lattice->xs[x], lattice->ys[y], lattice->xs[x + 1], lattice->ys[y + 1]};
}

/* Fills @coverage, a table of the lattice's size, with the weight that covers each patch. */
void rbp_lattice_cover(const RbpLattice *lattice, const double *weights, RbpSummedArea *coverage);

/* Writes the highest coverage under each column to @most. */
void rbp_lattice_highest(const RbpLattice *lattice, const RbpSummedArea *coverage, double *most);
