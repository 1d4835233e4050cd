#include "exact/cholesky.h"

#include <cblas.h>

/* OpenBLAS has LAPACK built in, but no header for it. */
void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             gsize length);

#define BLOCK 256

gboolean rbp_cholesky_factor(RbpJob *job, double *matrix, int size) {
  openblas_set_num_threads(1);
  for (int done = 0; done < size; done += BLOCK) {
    int width = MIN(BLOCK, size - done), below = size - done - width, info = 0;
    double *corner = matrix + (gsize)done * size + done;
    dpotrf_("L", &width, corner, &size, &info, 1);
    if (info != 0 || rbp_job_should_stop(job))
      return FALSE;
    if (below == 0)
      break;
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, below, width, 1, corner,
                size, corner + width, size);
    cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, below, width, -1, corner + width, size, 1,
                corner + (gsize)width * size + width, size);
  }
  return TRUE;
}

void rbp_cholesky_solve(const double *factor, int size, double *vector) {
  cblas_dtrsv(CblasColMajor, CblasLower, CblasNoTrans, CblasNonUnit, size, factor, size, vector, 1);
  cblas_dtrsv(CblasColMajor, CblasLower, CblasTrans, CblasNonUnit, size, factor, size, vector, 1);
}
