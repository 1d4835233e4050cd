/* Memory that is kept from round to round, since fresh pages cost as much as a pass over them. */
#pragma once

#include "run/control.h"

/* It starts as all zeros. */
typedef struct {
  double *numbers; /* aligned for the kernels */
  gsize size;
  gpointer allocation;
} RbpScratch;

/* Makes room for @size numbers, whose values are arbitrary. Returns them, or NULL after failing. */
double *rbp_scratch_reserve(RbpScratch *scratch, RbpControl *control, gsize size);
void rbp_scratch_clear(RbpScratch *scratch);
