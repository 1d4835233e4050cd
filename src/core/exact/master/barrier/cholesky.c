/* Each front is a dense matrix in column order, of which the lower triangle counts. Its own columns become
 * part of the factor. The rest is an update, which is added to its parent's matrix. */
#include "exact/master/barrier/cholesky.h"

#include <cblas.h>
#include <string.h>

/* OpenBLAS has LAPACK built in, but no header for it. */
void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *info,
             gsize length);

/* Wide fronts are factored in panels of this many columns, so that they can be stopped in between. */
#define PANEL 128

/* Only in builds of OpenBLAS that have threads. */
__attribute__((weak)) int blas_thread_shutdown_(void);

/* OpenBLAS's threads would fight ours and those of other runs, and they spin on a core even when idle. */
static gpointer dismiss_blas_threads(gpointer unused) {
  openblas_set_num_threads(1);
  if (blas_thread_shutdown_)
    blas_thread_shutdown_();
  return NULL;
}

void rbp_cholesky_prepare(void) {
  static GOnce once = G_ONCE_INIT;
  g_once(&once, dismiss_blas_threads, NULL);
}

gsize rbp_cholesky_size(const RbpDissection *dissection, int count) {
  return dissection->factor_size + dissection->stack_size + count;
}

static void assemble(const RbpCholesky *self, const RbpFront *front, double *factor) {
  const RbpRect *columns = self->lattice->columns;
  double ridge = self->ridge * rbp_table_row(self->weights, self->weights->height)[self->weights->width];
  for (int j = 0; j < front->own; j++) {
    double *entries = factor + (gsize)j * front->size;
    RbpRect column = columns[front->members[j]];
    for (int i = j; i < front->size; i++) {
      RbpRect both = rbp_rect_intersect(column, columns[front->members[i]]);
      both.right = MAX(both.right, both.left); /* an empty one sums to exactly 0, with no branch */
      both.bottom = MAX(both.bottom, both.top);
      entries[i] = rbp_table_sum(self->weights, both);
    }
    entries[j] += self->diagonal[front->members[j]] + ridge;
  }
}

static void add_update(const RbpFront *front, double *factor, double *update, const RbpFront *child,
                       const double *from) {
  int count = child->size - child->own, rest = front->size - front->own;
  for (int j = 0; j < count; j++, from += count) {
    int place = child->places[j], first = place < front->own ? 0 : front->own;
    double *to =
        place >= front->own ? update + (gsize)(place - first) * rest : factor + (gsize)place * front->size;
    for (int i = j; i < count; i++)
      to[child->places[i] - first] += from[i];
  }
}

static gboolean eliminate(RbpControl *control, const RbpFront *front, double *factor, double *update) {
  int size = front->size, rest = size - front->own;
  for (int done = 0; done < front->own; done += PANEL) {
    int width = MIN(PANEL, front->own - done), later = front->own - done - width, info = 0;
    double *corner = factor + (gsize)done * size + done, *below = corner + width,
           *next = below + (gsize)width * size;
    dpotrf_("L", &width, corner, &size, &info, 1);
    if (info != 0 || (size > PANEL && rbp_control_should_stop(control)))
      return FALSE;
    cblas_dtrsm(CblasColMajor, CblasRight, CblasLower, CblasTrans, CblasNonUnit, later + rest, width, 1,
                corner, size, below, size);
    if (later > 0) {
      cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, later, width, -1, below, size, 1, next, size);
      cblas_dgemm(CblasColMajor, CblasNoTrans, CblasTrans, rest, later, width, -1, below + later, size, below,
                  size, 1, next + later, size);
    }
    if (rest > 0)
      cblas_dsyrk(CblasColMajor, CblasLower, CblasNoTrans, rest, width, -1, below + later, size, 1, update,
                  rest);
  }
  return TRUE;
}

static gboolean factor_front(const RbpCholesky *self, const RbpFront *front, double *update) {
  gsize rest = front->size - front->own;
  double *factor = self->memory + front->offset, *child_update = update + rest * rest;
  assemble(self, front, factor);
  for (gsize j = 0; j < rest; j++)
    memset(update + j * rest + j, 0, (rest - j) * sizeof(double));
  for (int i = 0; i < 2; i++) {
    const RbpFront *child =
        front->children[i] >= 0 ? rbp_front_at(self->dissection, front->children[i]) : NULL;
    if (child && !factor_front(self, child, child_update))
      return FALSE;
    if (child)
      add_update(front, factor, update, child, child_update);
  }
  return eliminate(self->control, front, factor, update);
}

gboolean rbp_cholesky_factor(const RbpCholesky *cholesky) {
  const RbpDissection *dissection = cholesky->dissection;
  return factor_front(cholesky, rbp_front_at(dissection, (int)dissection->fronts->len - 1),
                      cholesky->memory + dissection->factor_size);
}

static void substitute(const RbpCholesky *self, const RbpFront *front, double *vector, gboolean is_backward) {
  const double *factor = self->memory + front->offset;
  double *local = self->memory + self->dissection->factor_size + self->dissection->stack_size;
  int own = front->own, rest = front->size - own;
  if (own == 0)
    return;
  for (int i = 0; i < front->size; i++)
    local[i] = vector[front->members[i]];
  if (is_backward)
    cblas_dgemv(CblasColMajor, CblasTrans, rest, own, -1, factor + own, front->size, local + own, 1, 1, local,
                1);
  cblas_dtrsv(CblasColMajor, CblasLower, is_backward ? CblasTrans : CblasNoTrans, CblasNonUnit, own, factor,
              front->size, local, 1);
  if (!is_backward)
    cblas_dgemv(CblasColMajor, CblasNoTrans, rest, own, -1, factor + own, front->size, local, 1, 1,
                local + own, 1);
  for (int i = 0; i < front->size; i++)
    vector[front->members[i]] = local[i];
}

void rbp_cholesky_solve(const RbpCholesky *cholesky, double *vector) {
  int count = (int)cholesky->dissection->fronts->len;
  for (int i = 0; i < count; i++)
    substitute(cholesky, rbp_front_at(cholesky->dissection, i), vector, FALSE);
  for (int i = count - 1; i >= 0; i--)
    substitute(cholesky, rbp_front_at(cholesky->dissection, i), vector, TRUE);
}
