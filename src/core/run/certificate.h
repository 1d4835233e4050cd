/* The dual certificate of a node, which a proof needs: the prices that gave it its bound. Free it with
 * g_free(). */
#pragma once

#include "model/problem.h"

typedef struct {
  double bound;    /* on the error */
  double ceiling;  /* at these prices, no allowed rectangle is worth more */
  double reserve;  /* the true bound is higher by at least this, which may be spent on rounding the prices */
  RbpScore bonus;  /* of the grid at that time */
  gsize count;     /* of the prices: the cells of the grid, or 0 if every price is 0 */
  double prices[]; /* of one pixel of each cell */
} RbpCertificate;

static inline gsize rbp_certificate_size(gsize count) {
  return sizeof(RbpCertificate) + count * sizeof(double);
}
