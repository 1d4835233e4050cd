/* There are too many rectangles to give the LP a variable for each. So the master holds a few, and its prices
 * tell which of the others would help. Each round:
 *
 *   1. solve the master, whose error is at least the LP's;
 *   2. price: find the rectangles that are worth more than they cost;
 *   3. bound: from the best of them, an error that is at most the LP's;
 *   4. round the master's solution to a blanket;
 *   5. add the rectangles as columns, and repeat until the two errors meet. */
#include "exact/generation.h"

#include "exact/primal/rounding.h"
#include "heuristics/heuristics.h"

#include <math.h>

/* An interior master that no longer closes the gap for this many rounds is at the limit of its precision. */
#define MAX_IDLE_ROUNDS 40

/* A coarse grid is there for its blanket too, and is left long before its gap is down to a pixel. So its LP
 * counts as nearly solved at this share of the error. */
#define COARSE_NEARLY_SOLVED 0.05

/* A best blanket this share above a solved node's bound is worth a few milliseconds of carve. */
#define FAR_FROM_BOUND 0.005
#define CARVE_MOVES 2000

/* With this many columns, two or three rounds cost as much as the whole of carve, which may save dozens. */
#define LARGE_MASTER 1500

gboolean rbp_generator_init(RbpGenerator *generator, RbpJob *job, const RbpGrid *grid) {
  gboolean simplex = job->options->master == RBP_MASTER_SIMPLEX;
  *generator = (RbpGenerator){.job = job, .grid = grid};
  generator->master = simplex ? rbp_simplex_master_new(job, grid) : rbp_barrier_master_new(job, grid);
  generator->duals =
      generator->master ? rbp_duals_new(job, grid, simplex ? job->options->smoothing : 0) : NULL;
  return generator->duals != NULL;
}

void rbp_generator_clear(RbpGenerator *generator) {
  if (generator->master)
    generator->master->free(generator->master);
  g_clear_pointer(&generator->duals, rbp_duals_free);
}

gboolean rbp_gap_is_reached(const RbpJob *job) {
  return job->best_error - job->lower_bound <= job->options->gap / 100 * job->best_error;
}

static RbpPicture *picture_of(const RbpGenerator *generator, const RbpNodeState *node, const double *weights,
                              gboolean with_prices) {
  const RbpGrid *grid = generator->grid;
  const RbpSolution *solution = &generator->solution;
  RbpDecisions decisions = node->subproblem.decisions;
  RbpPicture *picture = rbp_picture_new();
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FIX)
      rbp_picture_add_column(picture, rbp_grid_to_pixels(grid, decisions.items[i].first), 1);
  for (int i = 0; i < solution->count; i++)
    rbp_picture_add_column(picture, rbp_grid_to_pixels(grid, solution->columns[i]), CLAMP(weights[i], 0, 1));
  for (guint i = 0; i < generator->priced.columns->len; i++) {
    RbpRect rect = rbp_grid_to_pixels(grid, rbp_rects(generator->priced.columns)[i]);
    g_array_append_val(picture->added, rect);
  }
  float *prices =
      with_prices ? rbp_picture_add_prices(picture, grid->width, grid->height, grid->xs, grid->ys) : NULL;
  for (gsize i = 0; prices && i < rbp_grid_size(grid); i++)
    prices[i] = (float)generator->priced.prices[i];
  return picture;
}

RbpPicture *rbp_generator_picture(const RbpGenerator *generator, const RbpNodeState *node,
                                  gboolean with_prices) {
  return picture_of(generator, node, generator->solution.weights, with_prices);
}

static void record_round(RbpGenerator *generator, const RbpNodeState *node, double lp_seconds,
                         double pricing_seconds) {
  RbpJob *job = generator->job;
  const RbpPriced *priced = &generator->priced;
  RbpFrame frame = {.step = generator->is_coarse ? RBP_STEP_COARSE : RBP_STEP_ROUND,
                    .node = node->index,
                    .objective = generator->grid->shape_pixels - node->subproblem.fixed_gain -
                                 generator->solution.gain,
                    .columns = generator->solution.count,
                    .node_bound = generator->is_coarse ? 0 : node->bound,
                    .lp_seconds = lp_seconds,
                    .pricing_seconds = pricing_seconds,
                    .rectangle_price = priced->rectangle_price,
                    .best_profit = priced->best_profit,
                    .added = (int)priced->columns->len,
                    .dropped = generator->solution.dropped,
                    .misprices = priced->misprices};
  rbp_job_record(job, frame,
                 rbp_run_keeps_pictures(job->run)
                     ? picture_of(generator, node, generator->solution.feasible, TRUE)
                     : NULL);
}

static gboolean is_closed(const RbpGenerator *generator, const RbpNodeState *node) {
  return rbp_bound_round_up(node->bound) >= generator->job->best_error;
}

/* Errors are whole numbers, so once the bound rounds up to the objective, no round can raise it further. */
static gboolean has_converged(const RbpGenerator *generator, const RbpNodeState *node, double tolerance) {
  if (generator->master->is_exact)
    return generator->priced.columns->len == 0 || (tolerance > 0 && ceil(node->bound) >= node->objective);
  return node->objective - node->bound < tolerance;
}

/* Whether --full-lp asks for more rounds. Half the tolerance leaves room for printing the value. */
static gboolean owes_lp_value(const RbpGenerator *generator, const RbpNodeState *node) {
  const RbpJob *job = generator->job;
  return job->options->full_lp && node->index == 0 && !generator->is_coarse &&
         MIN(node->objective, job->best_error) - node->bound > RBP_LP_TOLERANCE / 2;
}

/* The dearer ways wait until the LP is nearly solved and the cheap one has not closed the node. */
static void round_to_blanket(RbpGenerator *generator, const RbpNodeState *node) {
  RbpJob *job = generator->job;
  rbp_round_greedily(job, generator->grid, &node->subproblem, &generator->solution, 0);
  if (generator->solution.count > LARGE_MASTER && !generator->has_carved &&
      job->options->start == RBP_START_CARVE) {
    generator->has_carved = TRUE;
    rbp_carve_fully(job, generator->grid);
  }
  double nearly_solved = generator->is_coarse ? MAX(1, COARSE_NEARLY_SOLVED * job->best_error) : 1;
  if (is_closed(generator, node) || node->objective - node->bound >= nearly_solved)
    return;
  if (!generator->master->is_exact)
    rbp_round_exactly(job, generator->grid, &node->subproblem, &generator->solution);
  if (!is_closed(generator, node) && job->best_error > (1 + FAR_FROM_BOUND) * node->bound + 2)
    rbp_round_greedily(job, generator->grid, &node->subproblem, &generator->solution, CARVE_MOVES);
}

/* Steps 1 to 4. FALSE if the job stopped. */
static gboolean run_round(RbpGenerator *generator, RbpNodeState *node, const GArray *new_columns) {
  RbpJob *job = generator->job;
  RbpMaster *master = generator->master;
  int at_stake = generator->grid->shape_pixels - node->subproblem.fixed_gain;
  double gap = MIN(node->objective, job->best_error) - node->bound;

  double started = rbp_job_seconds(job);
  if (!master->solve(master, rbp_rects(new_columns), (int)new_columns->len, gap, &generator->solution))
    return FALSE;
  node->objective = MIN(node->objective, at_stake - generator->solution.gain);
  job->columns += (int)new_columns->len;

  double solved = rbp_job_seconds(job);
  if (!rbp_duals_price(generator->duals, &node->subproblem, &generator->solution, &generator->priced))
    return FALSE;
  double priced = rbp_job_seconds(job);

  node->bound = MAX(node->bound, at_stake - generator->priced.most_gain);
  round_to_blanket(generator, node);
  if (!generator->is_coarse)
    rbp_job_raise_bound(job, rbp_bound_round_up(MIN(node->bound, node->elsewhere)));
  record_round(generator, node, solved - started, priced - solved);
  return TRUE;
}

RbpNodeOutcome rbp_generate_columns(RbpGenerator *generator, RbpNodeState *node, double tolerance) {
  g_autoptr(GArray) none = rbp_rects_new();
  const GArray *new_columns = none;
  generator->master->start(generator->master, &node->subproblem, &node->warm);
  rbp_duals_reset(generator->duals);
  node->objective = generator->grid->shape_pixels - node->subproblem.fixed_gain;

  for (int idle = 0; idle < MAX_IDLE_ROUNDS;) {
    if (!run_round(generator, node, new_columns))
      return RBP_NODE_STOPPED;
    if (rbp_job_should_stop(generator->job))
      return is_closed(generator, node) ? RBP_NODE_CLOSED : RBP_NODE_STOPPED;
    if (!owes_lp_value(generator, node) &&
        (is_closed(generator, node) || rbp_gap_is_reached(generator->job) ||
         has_converged(generator, node, tolerance)))
      break;
    new_columns = generator->priced.columns;
    idle = new_columns->len > 0 ? 0 : idle + 1;
  }
  if (is_closed(generator, node))
    return RBP_NODE_CLOSED;
  return rbp_gap_is_reached(generator->job) ? RBP_NODE_STOPPED : RBP_NODE_FRACTIONAL;
}
