#include "exact/pricing/pricer.h"

#include <string.h>

/* Two candidates are alike if their intersection over union is at least this. */
#define ALIKE 0.3

/* A round with fewer candidates than this is mostly overhead. It is filled up with closer and closer
 * copies. */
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

void rbp_candidates_keep_best(GArray *candidates, int limit) {
  g_array_sort(candidates, compare_best_first);
  int count = 0;
  for (guint i = 0; i < candidates->len && count < limit; i++) {
    RbpOffer candidate = g_array_index(candidates, RbpOffer, i);
    if (count == 0 || !rbp_rect_equal(candidate.rect, g_array_index(candidates, RbpOffer, count - 1).rect))
      g_array_index(candidates, RbpOffer, count++) = candidate;
  }
  g_array_set_size(candidates, count);
}

gboolean rbp_candidates_resemble(const RbpOffer *candidates, int count, RbpRect rect, double share) {
  for (int i = 0; i < count; i++) {
    int both = rbp_rect_area(rbp_rect_intersect(candidates[i].rect, rect));
    if (both > 0 && both >= share * (rbp_rect_area(candidates[i].rect) + rbp_rect_area(rect) - both))
      return TRUE;
  }
  return FALSE;
}

/* Moves to the front, after the @kept that are there, those candidates that resemble none in front. Returns
 * their new number, which stays within @limit. */
static int gather_unlike(GArray *candidates, int kept, int limit, double share) {
  RbpOffer *items = (RbpOffer *)(void *)candidates->data;
  for (guint i = kept; i < candidates->len && kept < limit; i++)
    if (!rbp_candidates_resemble(items, kept, items[i].rect, share)) {
      RbpOffer candidate = items[i];
      memmove(items + kept + 1, items + kept, (i - kept) * sizeof candidate);
      items[kept++] = candidate;
    }
  return kept;
}

GPtrArray *rbp_candidate_lists_new(const RbpThreadPool *pool) {
  GPtrArray *lists = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  for (int i = 0; i < rbp_thread_pool_size(pool); i++)
    g_ptr_array_add(lists, g_array_new(FALSE, FALSE, sizeof(RbpOffer)));
  return lists;
}

double rbp_candidate_lists_merge(GPtrArray *lists, const RbpPricing *pricing, GArray *candidates) {
  int limit = pricing->limit;
  g_array_set_size(candidates, 0);
  for (guint i = 0; i < lists->len; i++) {
    GArray *list = lists->pdata[i];
    g_array_append_vals(candidates, list->data, list->len);
    g_array_set_size(list, 0);
  }
  rbp_candidates_keep_best(candidates, G_MAXINT);
  int kept =
      pricing->keeps_copies ? MIN((int)candidates->len, limit) : gather_unlike(candidates, 0, limit, ALIKE);
  kept = gather_unlike(candidates, kept, MIN(limit, ENOUGH), SIMILAR);
  kept = gather_unlike(candidates, kept, MIN(limit, ENOUGH), VERY_SIMILAR);
  rbp_candidates_keep_best(g_array_set_size(candidates, kept), limit);
  return candidates->len > 0 ? g_array_index(candidates, RbpOffer, 0).worth : pricing->threshold;
}
