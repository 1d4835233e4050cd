#include "exact/pricing/prices.h"

#include "exact/numeric/kernels.h"

#include <math.h>

/* A repair raises prices this many times as much as needed, so that near copies lose their profit too. */
#define OVERSHOOT 1.3

static double sum_over(const RbpGrid *grid, const double *widths, const double *prices, RbpRect rect) {
  const RbpKernels *kernels = rbp_kernels();
  double sum = 0;
  for (int y = rect.top; y < rect.bottom; y++)
    sum += (grid->ys[y + 1] - grid->ys[y]) * kernels->dot(prices + (gsize)y * grid->width + rect.left,
                                                          widths + rect.left, rbp_rect_width(rect));
  return sum;
}

double rbp_price_of(const RbpGrid *grid, const double *prices, RbpRect rect) {
  g_autofree double *widths = rbp_grid_cell_widths(grid);
  return sum_over(grid, widths, prices, rect);
}

double rbp_prices_to_worth(const RbpGrid *grid, const double *prices, double *worth) {
  g_autofree double *widths = rbp_grid_cell_widths(grid);
  double total = 0;
  for (int y = 0; y < grid->height; y++, prices += grid->width, worth += grid->width) {
    const RbpScore *above = grid->table + (gsize)y * (grid->width + 1), *below = above + grid->width + 1;
    double height = grid->ys[y + 1] - grid->ys[y];
    for (int x = 0; x < grid->width; x++)
      worth[x] = prices[x] > 0 ? prices[x] * height : 0;
    total += rbp_kernels()->dot(worth, widths, grid->width);
    for (int x = 0; x < grid->width; x++)
      worth[x] = (double)(below[x + 1] - below[x] - above[x + 1] + above[x]) - worth[x] * widths[x];
  }
  return total;
}

static double cap_of(const RbpGrid *grid, int x, int y) {
  RbpRect cell = rbp_rect_of_pixel(x, y);
  return (double)rbp_grid_bare(grid, cell) / rbp_grid_area(grid, cell);
}

/* Moves the prices in @rect this @share of the way to their caps. */
static void move_toward_caps(const RbpGrid *grid, double *prices, RbpRect rect, double share) {
  for (int y = rect.top; y < rect.bottom; y++)
    for (int x = rect.left; x < rect.right; x++) {
      double *price = &prices[(gsize)y * grid->width + x], cap = cap_of(grid, x, y);
      *price = cap - (1 - share) * (cap - *price);
    }
}

void rbp_prices_cap(const RbpGrid *grid, RbpDecisions decisions, const double *prices, double *capped) {
  for (int y = 0, at = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, at++)
      capped[at] = prices[at] > 0 ? MIN(prices[at], cap_of(grid, x, y)) : 0;
  for (int i = 0; i < decisions.count; i++)
    if (rbp_decision_fixes(decisions.items[i]))
      move_toward_caps(grid, capped, decisions.items[i].first, 1);
}

static gboolean is_unblocked(const RbpGrid *grid, int x, int y) {
  return rbp_rect_holds(rbp_grid_frame(grid), x, y) && !rbp_grid_blocks(grid, rbp_rect_of_pixel(x, y));
}

/* Only the blocked cells next to an unblocked one need the penalty, which keeps sums small. A rectangle with
 * both kinds of cell contains such a pair of neighbours, and one of blocked cells alone is worth nothing. */
double rbp_worth_penalise_blocked(const RbpGrid *grid, double *worth) {
  double penalty = 1, total = 0;
  for (gsize i = 0; i < rbp_grid_size(grid); i++)
    penalty += MAX(worth[i], 0);
  penalty = ceil(1.001 * penalty);
  for (int y = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++)
      if (!is_unblocked(grid, x, y) && (is_unblocked(grid, x - 1, y) || is_unblocked(grid, x + 1, y) ||
                                        is_unblocked(grid, x, y - 1) || is_unblocked(grid, x, y + 1))) {
        worth[(gsize)y * grid->width + x] = -penalty;
        total += penalty;
      }
  return total;
}

void rbp_prices_repair(const RbpGrid *grid, double *prices, const GArray *candidates,
                       double rectangle_price) {
  g_autofree double *widths = rbp_grid_cell_widths(grid);
  for (guint i = 0; i < candidates->len; i++) {
    RbpRect rect = g_array_index(candidates, RbpOffer, i).rect;
    double price = sum_over(grid, widths, prices, rect),
           profit = (double)rbp_grid_gain(grid, rect) - price - rectangle_price;
    if (profit <= 0 || price <= profit * DBL_EPSILON)
      continue;
    if (grid->bare) {
      move_toward_caps(grid, prices, rect,
                       MIN(1, OVERSHOOT * profit / ((double)rbp_grid_bare(grid, rect) - price)));
      continue;
    }
    double factor = 1 + OVERSHOOT * profit / price;
    for (int y = rect.top; y < rect.bottom; y++)
      for (int x = rect.left; x < rect.right; x++)
        prices[(gsize)y * grid->width + x] *= factor;
  }
}
