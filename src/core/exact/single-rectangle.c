#include "exact/single-rectangle.h"

#include "exact/pricing/duals.h"
#include "exact/start.h"
#include "model/reach.h"

/* Whether every unblocked cell gains. Then the best rectangle is one that cannot grow. */
static gboolean all_cells_gain(const RbpJob *job, const RbpGrid *grid) {
  return job->problem->rules.inside && !job->problem->degrees && !rbp_rules_limit_size(&grid->sizes);
}

/* The largest-rectangle-in-a-histogram scan, on each row. A height counts the unblocked cells from that row
 * up. The stack holds columns of rising height, and a lower column ends their rectangles. This visits every
 * rectangle that cannot grow, in O(HW). */
static RbpRect best_unblocked(const RbpGrid *grid) {
  g_autofree int *heights = g_new0(int, grid->width + 1), *stack = g_new0(int, grid->width + 1);
  RbpRect best = {0};
  RbpScore best_gain = 0;
  for (int y = 0; y < grid->height; y++)
    for (int x = 0, depth = 0; x <= grid->width; x++) {
      heights[x] = x == grid->width || rbp_grid_blocks(grid, rbp_rect_of_pixel(x, y)) ? 0 : heights[x] + 1;
      for (; depth > 0 && heights[stack[depth - 1]] >= heights[x]; depth--) {
        int height = heights[stack[depth - 1]];
        RbpRect rect = {depth > 1 ? stack[depth - 2] + 1 : 0, y + 1 - height, x, y + 1};
        RbpScore gain = height > heights[x] ? rbp_grid_sum(grid, rect) : 0;
        best = gain > best_gain ? rect : best;
        best_gain = MAX(best_gain, gain);
      }
      stack[depth++] = x;
    }
  return best;
}

/* One pricing. Returns the bound on the error; 0 if it was stopped, or @prices is NULL. */
static double price_once(RbpJob *job, const RbpGrid *grid, const double *prices) {
  RbpDuals *duals = prices ? rbp_duals_new(&job->control, grid, job->options) : NULL;
  RbpPriced priced = {0};
  if (!duals)
    return 0;
  gboolean is_priced =
      rbp_duals_price(duals, &(RbpSubproblem){.k = job->k},
                      &(RbpSolution){.prices = prices, .rectangle_price = grid->fee}, &priced);
  if (is_priced) {
    rbp_job_offer(job, grid, rbp_rects(priced.columns), (int)MIN(priced.columns->len, 1));
    rbp_duals_offer_certificate(duals, &(RbpSubproblem){.k = job->k}, job->run, 0);
  }
  rbp_duals_free(duals);
  return is_priced ? (double)grid->base_error - priced.max_gain : 0;
}

static double price_at_zero(RbpJob *job, const RbpGrid *grid) {
  g_autofree double *zeros = rbp_control_alloc(&job->control, rbp_grid_size(grid), sizeof(double));
  return price_once(job, grid, zeros);
}

static double solve_once(RbpJob *job, const RbpGrid *grid) {
  if (!all_cells_gain(job, grid))
    return price_at_zero(job, grid);
  RbpRect best = best_unblocked(grid);
  rbp_job_offer(job, grid, &best, 1);
  RbpScore gain = rbp_grid_sum(grid, best);
  RbpCertificate certificate = {
      .bound = (double)(grid->base_error - gain), .ceiling = (double)gain, .bonus = grid->bonus};
  rbp_run_offer_certificate(job->run, 0, &certificate, NULL);
  return certificate.bound;
}

/* Returns whether @bound closes the root. */
static gboolean close_root(RbpJob *job, double bound) {
  rbp_job_raise_bound(job, rbp_bound_round_up(bound));
  if (job->lower_bound < job->best_error)
    return FALSE;
  rbp_run_set_node(job->run, 0,
                   (RbpNode){.parent = -1, .status = RBP_NODE_CLOSED, .bound = (double)job->best_error});
  return TRUE;
}

void rbp_bound_by_best_rectangle(RbpJob *job, const RbpGrid *grid) {
  close_root(job, price_at_zero(job, grid));
}

/* Every other cell is priced at its gain, so no allowed rectangle is worth anything, and that cell's bonus is
 * lost. */
gboolean rbp_prove_unreachable(RbpJob *job, RbpGrid *grid) {
  RbpRect unreachable = rbp_grid_find_unreachable(grid);
  if (rbp_rect_is_empty(unreachable))
    return FALSE;
  rbp_grid_set_bonus(grid, MAX(grid->bonus, 2 * job->best_error));
  g_autofree double *prices = rbp_control_alloc(&job->control, rbp_grid_size(grid), sizeof(double));
  for (int y = 0, at = 0; prices && y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, at++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      prices[at] = rbp_rect_equal(cell, unreachable)
                       ? 0
                       : (double)MAX(0, rbp_grid_sum(grid, cell)) / rbp_grid_area(grid, cell);
    }
  return close_root(job, price_once(job, grid, prices));
}

gboolean rbp_solve_single(RbpJob *job, RbpGrid *grid) {
  if (!all_cells_gain(job, grid) && rbp_grid_size(grid) > RBP_LARGE_GRID_CELLS)
    return FALSE; /* that pricing takes long, and the search has a blanket to show meanwhile */
  double bound = solve_once(job, grid);
  while (rbp_job_raise_bonus(job, grid))
    bound = solve_once(job, grid);
  return close_root(job, bound);
}
