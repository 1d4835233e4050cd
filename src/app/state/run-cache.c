#include "state/run-cache.h"

#include "edit/problem-edit.h"

#define MOST_RUNS 32

typedef struct {
  RbpRun *run;
  RbpOptions options;
} Item;

static void item_free(gpointer data) {
  rbp_run_unref(((Item *)data)->run);
  g_free(data);
}

static gsize size_of(const RbpShelf *shelf) {
  gsize size = 0;
  for (const GList *link = shelf->items.head; link; link = link->next) {
    RbpRun *run = ((const Item *)link->data)->run;
    size += rbp_run_size(run);
    for (RbpSheet sheet = 0; sheet < RBP_SHEETS; sheet++)
      size += rbp_problem_sheet(rbp_run_problem(run), sheet) ? rbp_mask_size(rbp_run_mask(run)) : 0;
  }
  return size;
}

void rbp_shelf_put(RbpShelf *shelf, RbpRun *run, const RbpOptions *options) {
  Item item = {rbp_run_ref(run), *options};
  for (GList *link = shelf->items.head; link; link = link->next)
    if (((Item *)link->data)->run == run) {
      item_free(link->data);
      g_queue_delete_link(&shelf->items, link);
      break;
    }
  g_queue_push_head(&shelf->items, g_memdup2(&item, sizeof item));
  while (shelf->items.length > MOST_RUNS || (shelf->items.length > 1 && size_of(shelf) > RBP_FRAME_BUDGET))
    item_free(g_queue_pop_tail(&shelf->items));
}

RbpRun *rbp_shelf_find(const RbpShelf *shelf, const RbpProblem *problem, const RbpOptions *options) {
  for (const GList *link = shelf->items.head; link; link = link->next) {
    const Item *item = link->data;
    if (rbp_options_equal(&item->options, options) &&
        rbp_origin_equal(&rbp_run_mask(item->run)->origin, &problem->mask->origin) &&
        rbp_problem_equal(rbp_run_problem(item->run), problem))
      return item->run;
  }
  return NULL;
}

void rbp_shelf_clear(RbpShelf *shelf) {
  g_queue_clear_full(&shelf->items, item_free);
}
