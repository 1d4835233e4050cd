#include "exact/snapshot.h"

static void add_column(const RbpGrid *grid, RbpColumn column, GArray *columns) {
  column = (RbpColumn){rbp_grid_to_pixels(grid, column.rect), CLAMP(column.weight, 0, 1)};
  g_array_append_val(columns, column);
}

/* A required pixel's price is shown less @bonus. Then gain less price is its true worth, and the price may be
 * negative, as that of an equation is. */
static void copy_prices(const RbpGenerator *generator, RbpScore bonus, RbpPrices *prices) {
  const RbpGrid *grid = generator->grid;
  float *values = rbp_prices_init(prices, grid->width, grid->height, grid->xs, grid->ys);
  for (int y = 0, i = 0; values && y < grid->height; y++)
    for (int x = 0; x < grid->width; x++, i++) {
      RbpRect cell = rbp_rect_of_pixel(x, y);
      double extra = bonus ? (double)bonus * rbp_grid_required(grid, cell) / rbp_grid_area(grid, cell) : 0;
      values[i] = (float)(generator->priced.prices[i] - extra);
    }
}

static RbpPicture *picture_of(const RbpGenerator *generator, RbpDecisions decisions) {
  RbpPicture *picture = rbp_picture_new();
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FIX)
      rbp_picture_add_column(picture, rbp_grid_to_pixels(generator->grid, decisions.items[i].first), 1);
  const RbpSolution *solution = &generator->solution;
  for (int i = 0; i < solution->count; i++)
    add_column(generator->grid, (RbpColumn){solution->columns[i], solution->feasible[i]}, picture->columns);
  for (guint i = 0; i < generator->priced.columns->len; i++) {
    RbpRect rect = rbp_grid_to_pixels(generator->grid, rbp_rects(generator->priced.columns)[i]);
    g_array_append_val(picture->added, rect);
  }
  for (int i = 0; i < generator->job->problem->pin_count; i++)
    rbp_picture_add_column(picture, generator->job->problem->pins[i], 1);
  copy_prices(generator, generator->grid->bonus, &picture->prices);
  return picture;
}

void rbp_snapshot_record(const RbpGenerator *generator, const RbpNodeState *node) {
  RbpJob *job = generator->job;
  const RbpPriced *priced = &generator->priced;
  RbpFrame frame = {.step = generator->is_coarse ? RBP_STEP_COARSE : RBP_STEP_ROUND,
                    .node = node->index,
                    .objective = (double)(generator->grid->base_error - node->subproblem.fixed_gain) -
                                 generator->solution.gain,
                    .columns = generator->solution.count,
                    .node_bound = generator->is_coarse ? 0 : node->bound,
                    .lp_seconds = generator->master_seconds,
                    .pricing_seconds = generator->pricing_seconds,
                    .rectangle_price = priced->rectangle_price,
                    .best_profit = priced->best_profit,
                    .added = (int)priced->columns->len,
                    .dropped = generator->solution.dropped,
                    .misprices = priced->misprices};
  rbp_job_record(job, frame,
                 rbp_run_keeps_pictures(job->run) ? picture_of(generator, node->subproblem.decisions) : NULL);
}

RbpWarmStart *rbp_snapshot_warm_start(const RbpGenerator *generator, gboolean with_prices) {
  RbpWarmStart *warm = rbp_warm_start_new();
  warm->rectangle_price = generator->solution.rectangle_price;
  g_autoptr(GArray) columns = rbp_solution_by_weight(&generator->solution);
  for (guint i = 0; i < columns->len; i++)
    add_column(generator->grid, g_array_index(columns, RbpColumn, i), warm->columns);
  if (with_prices)
    copy_prices(generator, 0, &warm->prices);
  return warm;
}
