/* Cholesky's factorisation through LAPACK, in pieces so that it can be stopped. */
#pragma once

#include "run/job.h"

/* Factors, in place, the symmetric matrix whose row i starts at matrix[i × size] and is filled from the
 * diagonal on. FALSE if it is not positive definite, or if the job stopped. */
gboolean rbp_cholesky_factor(RbpJob *job, double *matrix, int size);

/* Replaces the right-hand side @vector by the solution. */
void rbp_cholesky_solve(const double *factor, int size, double *vector);
