#include "exact/numeric/scratch.h"

#include "exact/numeric/kernels.h"

double *rbp_scratch_reserve(RbpScratch *scratch, RbpControl *control, gsize size) {
  if (scratch->numbers && size <= scratch->size)
    return scratch->numbers;
  gsize room = scratch->numbers ? size + size / 2 : size; /* what has grown once will grow again */
  rbp_scratch_clear(scratch);
  char *allocation = rbp_control_alloc(control, room + RBP_ALIGNMENT / sizeof(double), sizeof(double));
  if (allocation)
    *scratch = (RbpScratch){(double *)(void *)(allocation + -(guintptr)allocation % RBP_ALIGNMENT), room,
                            allocation};
  return scratch->numbers;
}

void rbp_scratch_clear(RbpScratch *scratch) {
  g_free(scratch->allocation);
  *scratch = (RbpScratch){0};
}
