#include "exact/snapshot.h"

#include <string.h>

static void add_column(const RbpGrid *grid, RbpColumn column, GArray *columns) {
  column = (RbpColumn){rbp_grid_to_pixels(grid, column.rect), CLAMP(column.weight, 0, 1)};
  g_array_append_val(columns, column);
}

/* Subtracts @bonus from the price of each required pixel, so that its true gain less its price is its worth.
 * Such a price may be negative, like the dual value of an equality constraint. */
static void copy_prices(const RbpGrid *grid, const double *from, RbpScore bonus, RbpPrices *prices) {
  float *values = rbp_prices_init(prices, grid->width, grid->height, grid->xs, grid->ys);
  for (int y = 0, i = 0; values && y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, i++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      double extra = bonus ? (double)bonus * rbp_grid_required(grid, cell) / rbp_grid_area(grid, cell) : 0;
      values[i] = (float)(from[i] - extra);
    }
}

/* Where rectangles are counted, pixels gain nothing, so their worth is shown. A fixed one has none. */
static void turn_into_earnings(RbpDecisions decisions, RbpPrices *prices) {
  for (gsize i = 0; i < (gsize)prices->width * prices->height; i++)
    prices->values[i] = 0 - prices->values[i];
  for (int i = 0; i < decisions.count; i++) {
    RbpRect rect = decisions.items[i].first;
    for (int y = rect.top; rbp_decision_fixes(decisions.items[i]) && y < rect.bottom; y++)
      memset(prices->values + (gsize)y * prices->width + rect.left, 0, rbp_rect_width(rect) * sizeof(float));
  }
}

RbpPicture *rbp_snapshot_picture(const RbpProblem *problem, const RbpGrid *grid, RbpDecisions decisions,
                                 const RbpSolution *solution, const GArray *added, const double *prices) {
  RbpPicture *picture = rbp_picture_new();
  for (int i = 0; i < decisions.count; i++)
    if (rbp_decision_fixes(decisions.items[i]))
      add_column(grid, (RbpColumn){decisions.items[i].first, 1}, picture->columns);
  for (int i = 0; i < solution->count; i++)
    add_column(grid, (RbpColumn){solution->columns[i], solution->feasible[i]}, picture->columns);
  g_array_unref(picture->added);
  picture->added = rbp_grid_to_pixel_list(grid, rbp_rects(added), (int)added->len);
  for (int i = 0; i < problem->pin_count; i++)
    rbp_picture_add_column(picture, problem->pins[i], 1);
  if (prices)
    copy_prices(grid, prices, grid->bonus, &picture->prices);
  if (grid->fee && picture->prices.values)
    turn_into_earnings(decisions, &picture->prices);
  return picture;
}

RbpWarmStart *rbp_snapshot_warm_start(const RbpGrid *grid, const RbpSolution *solution,
                                      const double *prices) {
  RbpWarmStart *warm = rbp_warm_start_new();
  warm->rectangle_price = solution->rectangle_price;
  g_autoptr(GArray) columns = rbp_solution_by_weight(solution);
  for (guint i = 0; i < columns->len; i++)
    add_column(grid, g_array_index(columns, RbpColumn, i), warm->columns);
  if (prices)
    copy_prices(grid, prices, 0, &warm->prices);
  return warm;
}
