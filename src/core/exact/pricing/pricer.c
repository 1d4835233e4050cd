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

gboolean rbp_offers_resemble(const RbpOffer *offers, int count, RbpRect rect, double share) {
  for (int i = 0; i < count; i++) {
    int both = rbp_rect_area(rbp_rect_intersect(offers[i].rect, rect));
    if (both > 0 && both >= share * (rbp_rect_area(offers[i].rect) + rbp_rect_area(rect) - both))
      return TRUE;
  }
  return FALSE;
}
