/* The state of a master, for another to start from: at a child node, on a finer grid, or in a later run. It
 * is in pixel coordinates, so it fits any grid. Reference-counted; immutable once shared. */
#pragma once

#include "run/picture.h"

typedef struct {
  GArray *columns;        /* RbpColumn, heaviest first */
  RbpPrices prices;       /* it may have none */
  double rectangle_price; /* μ */
  double gap;             /* its estimated distance from the next optimum, in units of error */
} RbpWarmStart;

RbpWarmStart *rbp_warm_start_new(void);
RbpWarmStart *rbp_warm_start_ref(const RbpWarmStart *warm);
void rbp_warm_start_unref(RbpWarmStart *warm);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpWarmStart, rbp_warm_start_unref)

/* A copy with just the @most heaviest columns. */
RbpWarmStart *rbp_warm_start_copy(const RbpWarmStart *warm, int most);
