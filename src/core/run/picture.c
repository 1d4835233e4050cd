#include "run/picture.h"

#include <string.h>

/* The allocator's headers and the two arrays' own records. */
#define PICTURE_OVERHEAD 320

RbpPicture *rbp_picture_new(void) {
  RbpPicture *picture = g_atomic_rc_box_new0(RbpPicture);
  picture->columns = g_array_new(FALSE, FALSE, sizeof(RbpColumn));
  picture->added = rbp_rects_new();
  return picture;
}

RbpPicture *rbp_picture_new_reweighted(const RbpPicture *original, GArray *columns) {
  RbpPicture *picture = g_atomic_rc_box_new(RbpPicture);
  *picture = (RbpPicture){columns, g_array_ref(original->added), original->prices, rbp_picture_ref(original)};
  return picture;
}

RbpPicture *rbp_picture_ref(const RbpPicture *picture) {
  return g_atomic_rc_box_acquire((RbpPicture *)picture);
}

static void picture_clear(gpointer data) {
  RbpPicture *picture = data;
  g_array_unref(picture->columns);
  g_array_unref(picture->added);
  if (picture->original)
    rbp_picture_unref(picture->original);
  else
    rbp_prices_clear(&picture->prices);
}

void rbp_picture_unref(RbpPicture *picture) {
  g_atomic_rc_box_release_full(picture, picture_clear);
}

void rbp_picture_add_column(RbpPicture *picture, RbpRect rect, double weight) {
  RbpColumn column = {rect, weight};
  g_array_append_val(picture->columns, column);
}

float *rbp_prices_init(RbpPrices *prices, int width, int height, const int *xs, const int *ys) {
  float *values = g_try_new(float, (gsize)width *height);
  if (values)
    *prices = (RbpPrices){width, height, g_memdup2(xs, (width + 1) * sizeof(int)),
                          g_memdup2(ys, (height + 1) * sizeof(int)), values};
  return values;
}

void rbp_prices_copy(RbpPrices *copy, const RbpPrices *prices) {
  if (prices->values && rbp_prices_init(copy, prices->width, prices->height, prices->xs, prices->ys))
    memcpy(copy->values, prices->values, sizeof(float) * prices->width * prices->height);
}

void rbp_prices_clear(RbpPrices *prices) {
  g_free(prices->xs);
  g_free(prices->ys);
  g_free(prices->values);
}

gsize rbp_picture_size(const RbpPicture *picture) {
  const RbpPrices *prices = &picture->prices;
  /* A GArray may hold up to twice what it uses. */
  return PICTURE_OVERHEAD +
         2 * (picture->columns->len * sizeof(RbpColumn) + picture->added->len * sizeof(RbpRect)) +
         (gsize)prices->width * prices->height * sizeof(float) +
         (prices->width + prices->height) * sizeof(int);
}

double rbp_prices_sum(const RbpPrices *prices, RbpRect rect) {
  if (!prices->values)
    return 0;
  double sum = 0;
  int left = MAX(0, rbp_edges_locate(prices->xs, prices->width, rect.left));
  int top = MAX(0, rbp_edges_locate(prices->ys, prices->height, rect.top));
  for (int y = top; y < prices->height && prices->ys[y] < rect.bottom; y++)
    for (int x = left; x < prices->width && prices->xs[x] < rect.right; x++) {
      RbpRect cell = {prices->xs[x], prices->ys[y], prices->xs[x + 1], prices->ys[y + 1]};
      sum += (double)prices->values[(gsize)y * prices->width + x] *
             rbp_rect_area(rbp_rect_intersect(cell, rect));
    }
  return sum;
}
