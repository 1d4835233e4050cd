#include "exact/numeric/kernels.h"

extern const RbpKernels rbp_kernels_portable, rbp_kernels_avx2, rbp_kernels_avx512;

const RbpKernels *rbp_kernels_nth(int index) {
#ifdef __x86_64__
  if (index == 1 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return &rbp_kernels_avx2;
  if (index == 2 && __builtin_cpu_supports("avx512f"))
    return &rbp_kernels_avx512;
#endif
  return index == 0 ? &rbp_kernels_portable : NULL;
}

const RbpKernels *rbp_kernels(void) {
  int index = 0;
  while (rbp_kernels_nth(index + 1))
    index++;
  return rbp_kernels_nth(index);
}
