#include "exact/pricing/pricer.h"

static int compare_best_first(gconstpointer a, gconstpointer b) {
  const RbpOffer *first = a, *second = b;
  if (first->worth != second->worth)
    return first->worth > second->worth ? -1 : 1;
  gint64 difference = rbp_rect_key(first->rect) - rbp_rect_key(second->rect);
  return (difference > 0) - (difference < 0);
}

void rbp_offers_keep_best(GArray *offers, int limit) {
  g_array_sort(offers, compare_best_first);
  int count = 0;
  for (guint i = 0; i < offers->len && count < limit; i++) {
    RbpOffer offer = g_array_index(offers, RbpOffer, i);
    if (count == 0 || !rbp_rect_equal(offer.rect, g_array_index(offers, RbpOffer, count - 1).rect))
      g_array_index(offers, RbpOffer, count++) = offer;
  }
  g_array_set_size(offers, count);
}
