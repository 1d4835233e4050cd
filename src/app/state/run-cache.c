#include "state/run-cache.h"

#include "edit/problem-edit.h"

#define MAX_RUNS 32

typedef struct {
  RbpRun *run;
  RbpOptions options;
} Item;

static void item_free(gpointer data) {
  rbp_run_unref(((Item *)data)->run);
  g_free(data);
}

static gsize size_of(const RbpRunCache *cache) {
  gsize size = 0;
  for (const GList *link = cache->items.head; link; link = link->next) {
    RbpRun *run = ((const Item *)link->data)->run;
    size += rbp_run_size(run);
    for (RbpPlane plane = 0; plane < RBP_PLANES; plane++)
      size += rbp_problem_plane(rbp_run_problem(run), plane) ? rbp_mask_size(rbp_run_mask(run)) : 0;
  }
  return size;
}

void rbp_run_cache_put(RbpRunCache *cache, RbpRun *run, const RbpOptions *options) {
  Item item = {rbp_run_ref(run), *options};
  for (GList *link = cache->items.head; link; link = link->next)
    if (((Item *)link->data)->run == run) {
      item_free(link->data);
      g_queue_delete_link(&cache->items, link);
      break;
    }
  g_queue_push_head(&cache->items, g_memdup2(&item, sizeof item));
  while (cache->items.length > MAX_RUNS || (cache->items.length > 1 && size_of(cache) > RBP_FRAME_BUDGET))
    item_free(g_queue_pop_tail(&cache->items));
}

RbpRun *rbp_run_cache_find(const RbpRunCache *cache, const RbpProblem *problem, const RbpOptions *options) {
  for (const GList *link = cache->items.head; link; link = link->next) {
    const Item *item = link->data;
    if (rbp_options_equal(&item->options, options) &&
        rbp_origin_equal(&rbp_run_mask(item->run)->origin, &problem->mask->origin) &&
        rbp_problem_equal(rbp_run_problem(item->run), problem))
      return item->run;
  }
  return NULL;
}

void rbp_run_cache_clear(RbpRunCache *cache) {
  g_queue_clear_full(&cache->items, item_free);
}
