#include "exact/pricing/prices.h"

#include "exact/numeric/kernels.h"

#include <math.h>

/* A repair goes this many times as far as it must, which also covers the rectangle's near copies. */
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

static gboolean is_open(const RbpGrid *grid, int x, int y) {
  return rbp_rect_holds(rbp_grid_frame(grid), x, y) && !rbp_grid_blocks(grid, rbp_rect_of_pixel(x, y));
}

/* A rectangle that holds both a blocked cell and an open one also holds two such that are neighbours. One of
 * blocked cells alone is worth nothing. So only the blocked cells beside an open one need the penalty, which
 * keeps sums small. */
double rbp_worth_wall_off(const RbpGrid *grid, double *worth) {
  double penalty = 1, walls = 0;
  for (gsize i = 0; i < rbp_grid_size(grid); i++)
    penalty += MAX(worth[i], 0);
  penalty = ceil(1.001 * penalty);
  for (int y = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++)
      if (!is_open(grid, x, y) && (is_open(grid, x - 1, y) || is_open(grid, x + 1, y) ||
                                   is_open(grid, x, y - 1) || is_open(grid, x, y + 1))) {
        worth[(gsize)y * grid->width + x] = -penalty;
        walls += penalty;
      }
  return walls;
}

void rbp_prices_repair(const RbpGrid *grid, double *prices, const GArray *offers, double fee) {
  g_autofree double *widths = rbp_grid_cell_widths(grid);
  for (guint i = 0; i < offers->len; i++) {
    RbpRect rect = g_array_index(offers, RbpOffer, i).rect;
    double price = sum_over(grid, widths, prices, rect),
           profit = (double)rbp_grid_gain(grid, rect) - price - fee;
    if (profit <= 0 || price <= profit * DBL_EPSILON)
      continue;
    double factor = 1 + OVERSHOOT * profit / price;
    for (int y = rect.top; y < rect.bottom; y++)
      for (int x = rect.left; x < rect.right; x++)
        prices[(gsize)y * grid->width + x] *= factor;
  }
}
