/* Pricing under limits on size, on a snapped grid whose last column or row the frame cuts short. The sweep
 * counts sizes in cells, so it gets just the whole ones. The rectangles that end on a short cell are tried
 * one by one. */
#include "exact/numeric/summed-area.h"
#include "exact/pricing/pricer.h"

#include <math.h>
#include <string.h>

typedef struct {
  RbpPricer pricer;
  RbpControl *control;
  const RbpGrid *grid;
  RbpSummedArea table;
  GPtrArray *found; /* one list of candidates */

  RbpGrid *whole;
  RbpPricer *sweep; /* NULL if there is no whole cell */
  double *whole_worth;
} Pricer;

/* Adds the best rectangle with this bottom right corner. */
static void try_corner(Pricer *self, const RbpPricing *pricing, int right, int bottom) {
  const RbpGrid *grid = self->grid;
  RbpOffer best = {{0}, pricing->threshold};
  for (int top = 0; top < bottom; top++) {
    RbpRange widths = rbp_rules_widths(&grid->sizes, grid->ys[bottom] - grid->ys[top]);
    int left =
        widths.least <= widths.most ? rbp_edges_locate(grid->xs, right, grid->xs[right] - widths.least) : -1;
    for (; left >= 0 && grid->xs[right] - grid->xs[left] <= widths.most; left--) {
      RbpRect rect = {left, top, right, bottom};
      double worth = rbp_summed_area_sum(&self->table, rect);
      if (worth > best.worth && rbp_decisions_allow(pricing->decisions, rect))
        best = (RbpOffer){rect, worth};
    }
  }
  if (!rbp_rect_is_empty(best.rect))
    g_array_append_val(self->found->pdata[0], best);
}

static gboolean sweep_whole_cells(Pricer *self, RbpPricing pricing, GArray *candidates) {
  int width = self->whole->width;
  double ceiling = 0;
  for (gsize y = 0; y < (gsize)self->whole->height; y++)
    memcpy(self->whole_worth + y * width, pricing.worth + y * self->grid->width, width * sizeof(double));
  pricing.worth = self->whole_worth;
  if (!self->sweep->price(self->sweep, &pricing, candidates, &ceiling))
    return FALSE;
  g_array_append_vals(self->found->pdata[0], candidates->data, candidates->len);
  return TRUE;
}

static gboolean price(RbpPricer *pricer, const RbpPricing *pricing, GArray *candidates, double *ceiling) {
  Pricer *self = (Pricer *)pricer;
  const RbpGrid *grid = self->grid;
  if (self->sweep && !sweep_whole_cells(self, *pricing, candidates))
    return FALSE;
  rbp_summed_area_fill(&self->table, pricing->worth, -INFINITY, INFINITY);
  for (int bottom = 1; bottom <= grid->height && !rbp_control_should_stop(self->control); bottom++)
    for (int right = bottom > self->whole->height ? 1 : self->whole->width + 1; right <= grid->width; right++)
      try_corner(self, pricing, right, bottom);
  *ceiling = rbp_candidate_lists_merge(self->found, pricing, candidates);
  return !rbp_control_should_stop(self->control);
}

static void pricer_free(RbpPricer *pricer) {
  Pricer *self = (Pricer *)pricer;
  if (self->sweep)
    self->sweep->free(self->sweep);
  rbp_grid_free(self->whole);
  g_ptr_array_unref(self->found);
  g_free(self->table.sums);
  g_free(self);
}

RbpPricer *rbp_short_cell_pricer_new(RbpControl *control, const RbpGrid *grid) {
  gsize size = rbp_summed_area_size(grid->width, grid->height);
  double *numbers = rbp_control_alloc(control, 2 * size, sizeof(double));
  if (!numbers)
    return NULL;
  g_autofree int *edges = g_new(int, MAX(grid->width, grid->height) + 1);
  for (int i = 0; i <= MAX(grid->width, grid->height); i++)
    edges[i] = i;
  RbpRect whole = rbp_grid_whole_cells(grid);
  Pricer *self = g_new(Pricer, 1);
  *self = (Pricer){{price, pricer_free},
                   control,
                   grid,
                   {grid->width, grid->height, numbers},
                   rbp_candidate_lists_new(NULL),
                   rbp_grid_new_on_edges(grid, whole.right, whole.bottom, edges, edges),
                   .whole_worth = numbers + size};
  if (rbp_rect_is_empty(whole) || (self->sweep = rbp_sweep_pricer_new(control, self->whole)))
    return &self->pricer;
  pricer_free(&self->pricer);
  return NULL;
}
