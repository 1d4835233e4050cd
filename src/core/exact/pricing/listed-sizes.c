/* Pricing under listed sizes: one pass over the summed-area table for each size. As in the sweep, only the
 * positions that are no worse than their neighbours become candidates. */
#include "exact/numeric/summed-area.h"
#include "exact/pricing/pricer.h"

#include <math.h>

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  const RbpGrid *grid;
  RbpSummedArea table;
  double *worth;    /* of one size at each top left corner, with a border; 0 where it is no candidate */
  GPtrArray *found; /* one list of candidates */
} Lister;

static gboolean is_peak(const double *at, gssize stride) {
  double before = MAX(MAX(at[-stride - 1], at[-stride]), MAX(at[-stride + 1], at[-1]));
  double after = MAX(MAX(at[1], at[stride - 1]), MAX(at[stride], at[stride + 1]));
  return *at > before && *at >= after;
}

static void price_size(Lister *self, const RbpPricing *pricing, RbpSize size) {
  const RbpGrid *grid = self->grid;
  g_autofree int *rights = rbp_edges_after(grid->xs, grid->width, size.width),
                 *bottoms = rbp_edges_after(grid->ys, grid->height, size.height);
  gssize stride = grid->width + 2;
  for (int top = 0; top < grid->height; top++)
    for (int left = 0; left < grid->width; left++) {
      RbpRect rect = {left, top, rights[left], bottoms[top]};
      double worth = rect.right && rect.bottom ? rbp_summed_area_sum(&self->table, rect) : 0;
      self->worth[(top + 1) * stride + left + 1] =
          worth > pricing->threshold && rbp_decisions_allow(pricing->decisions, rect) ? worth : 0;
    }
  for (int top = 0; top < grid->height; top++)
    for (int left = 0; left < grid->width; left++) {
      const double *at = &self->worth[(top + 1) * stride + left + 1];
      if (*at > 0 && is_peak(at, stride))
        g_array_append_val(self->found->pdata[0], ((RbpOffer){{left, top, rights[left], bottoms[top]}, *at}));
    }
}

static gboolean lister_price(RbpPricer *pricer, const RbpPricing *pricing, GArray *candidates,
                             double *ceiling) {
  Lister *self = (Lister *)pricer;
  const RbpRules *rules = &self->grid->sizes;
  rbp_summed_area_fill(&self->table, pricing->worth, -INFINITY, INFINITY);
  for (const RbpSize *size = rules->listed.items; size < rules->listed.items + rules->listed.count; size++)
    if (rbp_rules_allow_size(rules, size->width, size->height) && !rbp_control_should_stop(self->control))
      price_size(self, pricing, *size);
  *ceiling = rbp_candidate_lists_merge(self->found, pricing, candidates);
  return !rbp_control_should_stop(self->control);
}

static void lister_free(RbpPricer *pricer) {
  Lister *self = (Lister *)pricer;
  g_ptr_array_unref(self->found);
  g_free(self->table.sums);
  g_free(self);
}

RbpPricer *rbp_listed_size_pricer_new(RbpControl *control, const RbpGrid *grid) {
  gsize size = rbp_summed_area_size(grid->width + 1, grid->height + 1);
  double *numbers = rbp_control_alloc(control, 2 * size, sizeof(double));
  if (!numbers)
    return NULL;
  Lister *self = g_new(Lister, 1);
  *self = (Lister){{lister_price, lister_free},          control,        grid,
                   {grid->width, grid->height, numbers}, numbers + size, rbp_candidate_lists_new(NULL)};
  return &self->pricer;
}
