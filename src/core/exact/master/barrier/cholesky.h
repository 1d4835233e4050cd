/* The Cholesky factor of the normal matrix AᵀDA + diagonal, front by front through LAPACK.
 * Two rectangles meet in a rectangle, so each entry of AᵀDA is four look-ups in the table of D. */
#pragma once

#include "exact/master/barrier/dissection.h"
#include "model/grid.h"
#include "run/control.h"

typedef struct {
  RbpControl *control;
  const RbpLattice *lattice;
  const RbpDissection *dissection;
  const RbpTable *weights; /* of D */
  const double *diagonal;
  double ridge; /* this share of the table's total, to which its rounding errors are in proportion, raises the
                   diagonal */
  double *memory; /* of rbp_cholesky_size() numbers */
} RbpCholesky;

/* Call it before the rest, as early as may be. */
void rbp_cholesky_prepare(void);

gsize rbp_cholesky_size(const RbpDissection *dissection, int count);

/* FALSE if the matrix is not positive definite, or if the work stopped. */
gboolean rbp_cholesky_factor(const RbpCholesky *cholesky);

/* Replaces the right-hand side @vector by the solution. */
void rbp_cholesky_solve(const RbpCholesky *cholesky, double *vector);
