#include "run/warm-start.h"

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

RbpWarmStart *rbp_warm_start_copy(const RbpWarmStart *warm, int most) {
  RbpWarmStart *copy = rbp_warm_start_new();
  copy->rectangle_price = warm->rectangle_price;
  copy->gap = warm->gap;
  g_array_append_vals(copy->columns, warm->columns->data, MIN(warm->columns->len, (guint)most));
  rbp_prices_copy(&copy->prices, &warm->prices);
  return copy;
}
