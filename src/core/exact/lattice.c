#include "exact/lattice.h"

#include <string.h>

/* @index marks positions from 0 to @length. Replaces each mark by its rank, and lists the marked positions.
 */
static int *rank_marks(int *index, int length, int *tiles) {
  int *edges = g_new(int, length + 1), count = 0;
  index[0] = index[length] = 1;
  for (int position = 0; position <= length; position++)
    if (index[position]) {
      index[position] = count;
      edges[count++] = position;
    }
  *tiles = count - 1;
  return edges;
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
  return lattice;
}

void rbp_lattice_free(RbpLattice *lattice) {
  g_free(lattice->xs);
  g_free(lattice->ys);
  g_free(lattice->columns);
  g_free(lattice);
}

double rbp_lattice_cover(const RbpLattice *lattice, const double *weights, RbpTable *coverage) {
  memset(coverage->sums, 0, rbp_table_size(lattice->width, lattice->height) * sizeof(double));
  for (int i = 0; i < lattice->count; i++) {
    RbpRect column = lattice->columns[i];
    double *top = rbp_table_row(coverage, column.top), *bottom = rbp_table_row(coverage, column.bottom);
    top[column.left] += weights[i];
    top[column.right] -= weights[i];
    bottom[column.left] -= weights[i];
    bottom[column.right] += weights[i];
  }
  double most = 0;
  for (int y = 0; y < lattice->height; y++) {
    double *row = rbp_table_row(coverage, y), in_row = 0;
    const double *above = y > 0 ? rbp_table_row(coverage, y - 1) : NULL;
    for (int x = 0; x < lattice->width; x++) {
      in_row += row[x];
      row[x] = above ? above[x] + in_row : in_row;
      most = MAX(most, row[x]);
    }
  }
  return most;
}
