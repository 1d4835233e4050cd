#include "model/scale.h"

#include <string.h>

/* The length that an old pixel and a new one share, in units where the old is @to long and the new @from. */
static int shared_length(int old_index, int new_index, int from, int to) {
  return MIN((old_index + 1) * to, (new_index + 1) * from) - MAX(old_index * to, new_index * from);
}

RbpMask *rbp_pixel_buffer_scale_window(RbpPixelBuffer source, int width, int height, RbpScaling scaling,
                                       RbpRect window) {
  RbpMask *scaled = rbp_mask_new(rbp_rect_width(window), rbp_rect_height(window));
  gsize whole = (gsize)source.width * source.height;
  gsize least[] = {[RBP_SCALING_HALF] = (whole + 1) / 2, [RBP_SCALING_ALL] = whole, [RBP_SCALING_ANY] = 1};
  scaled->origin = rbp_origin_through(
      rbp_origin_through(source.origin,
                         rbp_affine_scaling((double)source.width / width, (double)source.height / height)),
      (RbpAffine){1, 0, window.left, 0, 1, window.top});
  guint8 *pixel = scaled->pixels;
  if (width == source.width && height == source.height) {
    for (int y = window.top; y < window.bottom; y++, pixel += scaled->width)
      memcpy(pixel, source.pixels + (gsize)y * width + window.left, scaled->width);
    return scaled;
  }
  int first = (int)((gint64)window.left * source.width / width),
      count = (int)(((gint64)window.right * source.width + width - 1) / width) - first;
  g_autofree int *column_sums = g_new(int, count);
  for (int y = window.top; y < window.bottom; y++) {
    memset(column_sums, 0, count * sizeof(int));
    for (int old = y * source.height / height; old * height < (y + 1) * source.height; old++) {
      int share = shared_length(old, y, source.height, height);
      for (int x = 0; x < count; x++)
        column_sums[x] += share * source.pixels[(gsize)old * source.width + first + x];
    }
    for (int x = window.left; x < window.right; x++) {
      gsize area = 0;
      for (int old = x * source.width / width; old * width < (x + 1) * source.width; old++)
        area += (gsize)column_sums[old - first] * shared_length(old, x, source.width, width);
      *pixel++ = scaling == RBP_SCALING_MEAN ? (guint8)((area + whole / 2) / whole) : area >= least[scaling];
    }
  }
  return scaled;
}

RbpMask *rbp_pixel_buffer_scale(RbpPixelBuffer source, int width, int height, RbpScaling scaling) {
  return rbp_pixel_buffer_scale_window(source, width, height, scaling, (RbpRect){0, 0, width, height});
}

RbpMask *rbp_mask_scale(const RbpMask *mask, int width, int height, RbpScaling scaling) {
  return rbp_pixel_buffer_scale((RbpPixelBuffer){mask->width, mask->height, mask->origin, mask->pixels},
                                width, height, scaling);
}

void rbp_size_fit(int *width, int *height, int max_size) {
  int longest = MAX(*width, *height);
  if (max_size == 0 || longest <= max_size)
    return;
  *width = MAX(1, (*width * max_size + longest / 2) / longest);
  *height = MAX(1, (*height * max_size + longest / 2) / longest);
}

RbpMask *rbp_mask_fit(const RbpMask *mask, int max_size) {
  int width = mask->width, height = mask->height;
  rbp_size_fit(&width, &height, max_size);
  return width == mask->width && height == mask->height
             ? rbp_mask_ref(mask)
             : rbp_mask_scale(mask, width, height, RBP_SCALING_HALF);
}
