#include "exact/master/barrier/dense.h"

#include "exact/master/barrier/dissection.h"

#include <math.h>
#include <string.h>

/* Finishes @count columns of one panel, from column @first on. @pivots is the panel that has their diagonal,
 * and may be the same. */
static gboolean finish_columns(double *panel, const double *pivots, int first, int count) {
  double products[RBP_LANES][RBP_LANES];
  rbp_kernels()->multiply(panel, pivots, first, products);
  panel += (gsize)first * RBP_LANES;
  pivots += (gsize)first * RBP_LANES;
  for (int j = 0; j < count; j++) {
    double column[RBP_LANES];
    for (int lane = 0; lane < RBP_LANES; lane++)
      column[lane] = panel[j * RBP_LANES + lane] - products[j][lane];
    for (int earlier = 0; earlier < j; earlier++) {
      double factor = pivots[earlier * RBP_LANES + j];
#pragma omp simd
      for (int lane = 0; lane < RBP_LANES; lane++)
        column[lane] -= panel[earlier * RBP_LANES + lane] * factor;
    }
    if (panel == pivots && !(column[j] > 0))
      return FALSE;
    double inverse = panel == pivots ? 1 / sqrt(column[j]) : pivots[j * RBP_LANES + j];
    for (int lane = 0; lane < RBP_LANES; lane++)
      panel[j * RBP_LANES + lane] = column[lane] * inverse;
    for (int lane = 0; panel == pivots && lane <= j; lane++)
      panel[j * RBP_LANES + lane] = lane == j ? inverse : 0;
  }
  return TRUE;
}

gboolean rbp_dense_factor(const RbpDense *dense, int first, int end) {
  for (int panel = first; panel < end; panel++)
    for (int pivots = 0; pivots <= panel && pivots * RBP_LANES < dense->width; pivots++)
      if (!finish_columns(rbp_dense_panel(dense, panel), rbp_dense_panel(dense, pivots), pivots * RBP_LANES,
                          MIN(RBP_LANES, dense->width - pivots * RBP_LANES)))
        return FALSE;
  return TRUE;
}

void rbp_dense_forward(const RbpDense *dense, double *vector) {
  const RbpKernels *kernels = rbp_kernels();
  for (int index = 0; index < dense->panels; index++) {
    const double *panel = rbp_dense_panel(dense, index);
    int first = index * RBP_LANES;
    kernels->apply(panel, MIN(first, dense->width), vector, vector + first);
    for (int j = first; j < MIN(first + RBP_LANES, dense->width); j++) {
      vector[j] *= panel[j * RBP_LANES + j - first];
      for (int row = j + 1; row < first + RBP_LANES; row++)
        vector[row] -= panel[j * RBP_LANES + row - first] * vector[j];
    }
  }
}

void rbp_dense_backward(const RbpDense *dense, double *vector) {
  const RbpKernels *kernels = rbp_kernels();
  double sums[RBP_FRONT_WIDTH][RBP_LANES]; /* of each column, over the rows that are solved, lane by lane */
  memset(sums, 0, dense->width * sizeof sums[0]);
  for (int index = dense->panels - 1; index >= 0; index--) {
    const double *panel = rbp_dense_panel(dense, index);
    int first = index * RBP_LANES;
    for (int j = MIN(first + RBP_LANES, dense->width) - 1; j >= first; j--) {
      for (int lane = 0; lane < RBP_LANES; lane++)
        vector[j] -=
            sums[j][lane] + (first + lane > j ? panel[j * RBP_LANES + lane] * vector[first + lane] : 0);
      vector[j] *= panel[j * RBP_LANES + j - first];
    }
    kernels->accumulate(panel, MIN(first, dense->width), vector + first, sums);
  }
}
