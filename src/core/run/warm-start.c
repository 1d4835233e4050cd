#include "run/warm-start.h"

#include <string.h>

RbpWarmStart *rbp_warm_start_new(void) {
  RbpWarmStart *warm = g_atomic_rc_box_new0(RbpWarmStart);
  warm->columns = g_array_new(FALSE, FALSE, sizeof(RbpColumn));
  return warm;
}

RbpWarmStart *rbp_warm_start_ref(const RbpWarmStart *warm) {
  return g_atomic_rc_box_acquire((RbpWarmStart *)warm);
}

static void warm_start_clear(gpointer data) {
  RbpWarmStart *warm = data;
  g_array_unref(warm->columns);
  rbp_prices_clear(&warm->prices);
}

void rbp_warm_start_unref(RbpWarmStart *warm) {
  g_atomic_rc_box_release_full(warm, warm_start_clear);
}

RbpWarmStart *rbp_warm_start_copy(const RbpWarmStart *warm, double least_weight) {
  RbpWarmStart *copy = rbp_warm_start_new();
  copy->rectangle_price = warm->rectangle_price;
  copy->gap = warm->gap;
  for (guint i = 0; i < warm->columns->len; i++)
    if (g_array_index(warm->columns, RbpColumn, i).weight >= least_weight)
      g_array_append_val(copy->columns, g_array_index(warm->columns, RbpColumn, i));
  const RbpPrices *prices = &warm->prices;
  if (prices->values && rbp_prices_init(&copy->prices, prices->width, prices->height, prices->xs, prices->ys))
    memcpy(copy->prices.values, prices->values, sizeof(float) * prices->width * prices->height);
  return copy;
}
