/* The Cholesky factor of the normal matrix AᵀDA + diagonal, by the multifrontal method. D is the diagonal
 * matrix that newton.c defines. Two rectangles meet in a rectangle, so each entry of AᵀDA is four look-ups in
 * the table of D. */
#pragma once

#include "exact/numeric/lattice.h"
#include "exact/numeric/scratch.h"

typedef struct RbpCholesky RbpCholesky;

/* Plans for the columns of @lattice, of which there is at least one. The factor will be in @memory. NULL
 * after failing. */
RbpCholesky *rbp_cholesky_new(RbpControl *control, const RbpLattice *lattice, RbpScratch *memory);
void rbp_cholesky_free(RbpCholesky *cholesky);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpCholesky, rbp_cholesky_free)

/* @weights sums D over the lattice, and @diagonal has an entry for each column. FALSE if the matrix is not
 * positive definite, or if the work stopped. */
gboolean rbp_cholesky_factor(RbpCholesky *cholesky, const RbpSummedArea *weights, const double *diagonal);

/* Replaces the right-hand side @vector by the solution. */
void rbp_cholesky_solve(const RbpCholesky *cholesky, double *vector);
