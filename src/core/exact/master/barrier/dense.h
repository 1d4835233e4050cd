/* The dense part of a Cholesky factor L that belongs to one front.
 *
 * Its rows are the front's own columns, padded to a multiple of RBP_LANES, and then those that it is linked
 * to. Each RBP_LANES rows are interleaved as a panel, which is what the kernel multiplies. So unlike a BLAS,
 * this never copies a matrix, which for fronts this narrow would cost as much as the arithmetic. */
#pragma once

#include "exact/numeric/kernels.h"

typedef struct {
  double *entries; /* the diagonal holds the reciprocals of L's */
  int width;       /* the front's own columns */
  int panels;      /* including those of its own rows */
} RbpDense;

/* The panels that hold @rows rows. */
static inline int rbp_panels_for(int rows) {
  return (rows + RBP_LANES - 1) / RBP_LANES;
}

static inline double *rbp_dense_panel(const RbpDense *dense, int panel) {
  return dense->entries + (gsize)panel * dense->width * RBP_LANES;
}

/* Turns the panels from @first to before @end from the matrix's into L's. The own rows must be done first,
 * and together. FALSE if the matrix is not positive definite. */
gboolean rbp_dense_factor(const RbpDense *dense, int first, int end);

/* The front's part in solving with L, and with its transpose. @vector has an entry for each row. */
void rbp_dense_forward(const RbpDense *dense, double *vector);
void rbp_dense_backward(const RbpDense *dense, double *vector);
