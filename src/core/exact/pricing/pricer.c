#include "exact/pricing/pricer.h"

#include <string.h>

/* Two offers are alike if they share this much of their union. */
#define ALIKE 0.3

/* A round with fewer offers than this is mostly overhead. It is filled up with closer and closer copies. */
#define ENOUGH 40
#define SIMILAR 0.55
#define VERY_SIMILAR 0.8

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

/* Moves to the front, after the @kept that are there, those offers that resemble none in front. Returns their
 * new number, which stays within @limit. */
static int gather_unlike(GArray *offers, int kept, int limit, double share) {
  RbpOffer *items = (RbpOffer *)(void *)offers->data;
  for (guint i = kept; i < offers->len && kept < limit; i++)
    if (!rbp_offers_resemble(items, kept, items[i].rect, share)) {
      RbpOffer offer = items[i];
      memmove(items + kept + 1, items + kept, (i - kept) * sizeof offer);
      items[kept++] = offer;
    }
  return kept;
}

GPtrArray *rbp_offer_lists_new(const RbpThreadPool *pool) {
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (int i = 0; i < rbp_thread_pool_size(pool); i++)
    g_ptr_array_add(lists, g_array_new(FALSE, FALSE, sizeof(RbpOffer)));
  return lists;
}

double rbp_offer_lists_merge(GPtrArray *lists, const RbpPricing *pricing, GArray *offers) {
  int limit = pricing->limit;
  g_array_set_size(offers, 0);
  for (guint i = 0; i < lists->len; i++) {
    GArray *list = lists->pdata[i];
    g_array_append_vals(offers, list->data, list->len);
    g_array_set_size(list, 0);
  }
  rbp_offers_keep_best(offers, G_MAXINT);
  int kept = gather_unlike(offers, 0, limit, ALIKE);
  kept = gather_unlike(offers, kept, MIN(limit, ENOUGH), SIMILAR);
  kept = gather_unlike(offers, kept, MIN(limit, ENOUGH), VERY_SIMILAR);
  rbp_offers_keep_best(g_array_set_size(offers, kept), limit);
  return offers->len > 0 ? g_array_index(offers, RbpOffer, 0).worth : pricing->threshold;
}
