#include "model/scale.h"

#include <string.h>

/* In units where an old pixel is @to long and a new one @from: how much of the two coincides. */
static int shared_length(int old_index, int new_index, int from, int to) {
  return MIN((old_index + 1) * to, (new_index + 1) * from) - MAX(old_index * to, new_index * from);
}

RbpMask *rbp_mask_scale(const RbpMask *mask, int width, int height) {
  RbpMask *scaled = rbp_mask_new(width, height);
  g_autofree int *column_sums = g_new(int, mask->width);
  for (int y = 0; y < height; y++) {
    memset(column_sums, 0, mask->width * sizeof(int));
    for (int old = y * mask->height / height; old * height < (y + 1) * mask->height; old++) {
      int share = shared_length(old, y, mask->height, height);
      for (int x = 0; x < mask->width; x++)
        column_sums[x] += share * rbp_mask_row(mask, old)[x];
    }
    for (int x = 0; x < width; x++) {
      gsize area = 0;
      for (int old = x * mask->width / width; old * width < (x + 1) * mask->width; old++)
        area += (gsize)column_sums[old] * shared_length(old, x, mask->width, width);
      scaled->pixels[(gsize)y * width + x] = 2 * area >= rbp_mask_size(mask);
    }
  }
  return scaled;
}

RbpMask *rbp_mask_fit(const RbpMask *mask, int max_size) {
  int longest = MAX(mask->width, mask->height);
  if (longest <= max_size)
    return rbp_mask_ref(mask);
  return rbp_mask_scale(mask, MAX(1, (mask->width * max_size + longest / 2) / longest),
                        MAX(1, (mask->height * max_size + longest / 2) / longest));
}
