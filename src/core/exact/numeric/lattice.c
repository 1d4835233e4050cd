#include "exact/numeric/lattice.h"

#include "exact/numeric/kernels.h"

#include <string.h>

#define COARSE_ROWS 48

/* Replaces each mark in @index, from 0 to @length, by its rank. Returns the marked positions. */
static int *rank_marks(int *index, int length, int *patches) {
  int *edges = g_new(int, length + 1), count = 0;
  index[0] = index[length] = 1;
  for (int position = 0; position <= length; position++)
    if (index[position]) {
      index[position] = count;
      edges[count++] = position;
    }
  *patches = count - 1;
  return edges;
}

static void list_events(RbpLattice *lattice) {
  int *first = g_new0(int, lattice->height + 3);
  for (int i = 0; i < lattice->count; i++) {
    first[lattice->columns[i].top + 2]++;
    first[lattice->columns[i].bottom + 2]++;
  }
  for (int y = 2; y < lattice->height + 2; y++)
    first[y + 1] += first[y];
  lattice->events = g_new(RbpEvent, 2 * (gsize)lattice->count);
  for (int i = 0; i < lattice->count; i++) {
    lattice->events[first[lattice->columns[i].top + 1]++] = (RbpEvent){i, 1};
    lattice->events[first[lattice->columns[i].bottom + 1]++] = (RbpEvent){i, -1};
  }
  lattice->first_event = first;
}

RbpLattice *rbp_lattice_new(RbpRect frame, const RbpRect *columns, int count, int max_rows) {
  g_autofree int *x_index = g_new0(int, frame.right + 1), *y_index = g_new0(int, frame.bottom + 1);
  for (int i = 0; i < count; i++) {
    x_index[columns[i].left] = x_index[columns[i].right] = 1;
    y_index[columns[i].top] = y_index[columns[i].bottom] = 1;
  }
  for (int y = 1, rows = 1; y < frame.bottom; y++, rows++)
    if (y_index[y] || rows == max_rows) {
      y_index[y] = 1;
      rows = 0;
    }
  RbpLattice *lattice = g_new0(RbpLattice, 1);
  lattice->xs = rank_marks(x_index, frame.right, &lattice->width);
  lattice->ys = rank_marks(y_index, frame.bottom, &lattice->height);
  lattice->count = count;
  lattice->columns = g_new(RbpRect, count);
  for (int i = 0; i < count; i++)
    lattice->columns[i] = (RbpRect){x_index[columns[i].left], y_index[columns[i].top],
                                    x_index[columns[i].right], y_index[columns[i].bottom]};
  for (int x = 1; x < frame.right; x++)
    x_index[x] = MAX(x_index[x], x_index[x - 1]);
  lattice->patch_of = g_steal_pointer(&x_index);
  list_events(lattice);
  return lattice;
}

void rbp_lattice_free(RbpLattice *lattice) {
  g_free(lattice->xs);
  g_free(lattice->ys);
  g_free(lattice->patch_of);
  g_free(lattice->events);
  g_free(lattice->first_event);
  g_free(lattice->columns);
  g_free(lattice);
}

void rbp_lattice_cover(const RbpLattice *lattice, const double *weights, RbpSummedArea *coverage) {
  const RbpKernels *kernels = rbp_kernels();
  memset(coverage->sums, 0, lattice->width * sizeof(double));
  for (int y = 0; y < lattice->height; y++) {
    double *row = rbp_summed_area_row(coverage, y);
    if (y > 0)
      memcpy(row, rbp_summed_area_row(coverage, y - 1), lattice->width * sizeof(double));
    for (int i = lattice->first_event[y]; i < lattice->first_event[y + 1]; i++) {
      RbpEvent event = lattice->events[i];
      RbpRect column = lattice->columns[event.column];
      kernels->raise(row + column.left, rbp_rect_width(column), event.sign * weights[event.column]);
    }
  }
}

/* Takes the maximum over a few rows at a time. That may overestimate a little, but is much faster. */
void rbp_lattice_highest(const RbpLattice *lattice, const RbpSummedArea *coverage, double *most) {
  g_autofree double *joined = g_new(double, lattice->width);
  const RbpKernels *kernels = rbp_kernels();
  int rows = 1 + lattice->height / COARSE_ROWS;
  memset(most, 0, lattice->count * sizeof(double));
  for (int top = 0; top < lattice->height; top += rows) {
    memset(joined, 0, lattice->width * sizeof(double));
    for (int y = top; y < MIN(top + rows, lattice->height); y++)
      for (int x = 0; x < lattice->width; x++)
        joined[x] = MAX(joined[x], rbp_summed_area_row(coverage, y)[x]);
    for (int i = 0; i < lattice->count; i++) {
      RbpRect column = lattice->columns[i];
      if (column.top < top + rows && column.bottom > top)
        most[i] = kernels->highest(joined + column.left, rbp_rect_width(column), most[i]);
    }
  }
}
