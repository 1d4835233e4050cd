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
#include "exact/snapshot.h"

#include <math.h>

/* Where rectangles are counted, the share of the tolerance that is left while more rounds may close the node.
 */
#define TIGHTER 0.1

gboolean rbp_generator_init(RbpGenerator *generator, RbpJob *job, const RbpGrid *grid, RbpMaster *master) {
  *generator = (RbpGenerator){.job = job, .master = master};
  if (grid->fee && grid->bare && job->options->start == RBP_START_CARVE)
    generator->covers = rbp_cover_search_new(job, grid);
  return master && rbp_generator_set_grid(generator, grid);
}

gboolean rbp_generator_set_grid(RbpGenerator *generator, const RbpGrid *grid) {
  g_clear_pointer(&generator->duals, rbp_duals_free);
  generator->grid = grid;
  generator->duals = rbp_duals_new(&generator->job->control, grid, generator->job->options);
  return generator->duals != NULL;
}

void rbp_generator_clear(RbpGenerator *generator) {
  if (generator->master)
    generator->master->free(generator->master);
  generator->master = NULL;
  g_clear_pointer(&generator->covers, rbp_cover_search_free);
  g_clear_pointer(&generator->duals, rbp_duals_free);
}

/* Errors are whole numbers, so once the bound rounds up to the objective, no round can raise it further. */
static gboolean has_converged(const RbpGenerator *generator, const RbpNodeState *node, double tolerance) {
  if (generator->master->is_exact)
    return generator->priced.columns->len == 0 || (tolerance > 0 && ceil(node->bound) >= node->objective);
  if (generator->grid->fee) /* a decision raises a bound on the count less than a round may */
    return node->objective - node->bound < (ceil(node->bound) >= node->objective ? 1 : TIGHTER) * tolerance;
  return node->objective - node->bound < tolerance;
}

/* Whether --full-lp asks for more rounds. Half the tolerance leaves room for printing the value. */
static gboolean needs_lp_value(const RbpGenerator *generator, const RbpNodeState *node) {
  const RbpJob *job = generator->job;
  return job->options->full_lp && node->index == 0 &&
         MIN(node->objective, (double)job->best_error) - node->bound > RBP_LP_TOLERANCE / 2;
}

static void record_round(const RbpGenerator *generator, const RbpNodeState *node, double objective) {
  RbpJob *job = generator->job;
  const RbpPriced *priced = &generator->priced;
  const RbpGrid *grid = generator->grid;
  /* As in the picture, the bonuses of required pixels are taken out of the prices and the base error. */
  RbpScore bonuses = grid->bonus * rbp_grid_required(grid, rbp_grid_frame(grid));
  RbpFrame frame = {.step = generator->is_coarse ? RBP_STEP_COARSE : RBP_STEP_ROUND,
                    .node = node->index,
                    .objective = objective,
                    .columns = generator->solution.count,
                    .node_bound = generator->is_coarse ? 0 : node->bound,
                    .lp_seconds = generator->master_seconds,
                    .pricing_seconds = generator->pricing_seconds,
                    .rectangle_price = priced->rectangle_price,
                    .best_profit = priced->best_profit,
                    .added = (int)priced->columns->len,
                    .dropped = generator->solution.dropped,
                    .misprices = priced->misprices,
                    .base_error = (double)(grid->base_error - node->subproblem.fixed_gain - bonuses),
                    .price_total = priced->price_total - (double)bonuses,
                    .best_worth = priced->best_worth,
                    .rectangles_left = node->subproblem.k};
  if (grid->fee) {
    frame.base_error = rbp_subproblem_placed(grid, &node->subproblem);
    frame.price_total = (double)rbp_subproblem_bonuses(grid, &node->subproblem) - priced->price_total;
  }
  RbpPicture *picture = NULL;
  if (rbp_run_keeps_pictures(job->run))
    picture = rbp_snapshot_picture(job->problem, grid, node->subproblem.decisions, &generator->solution,
                                   priced->columns, job->options->omits_prices ? NULL : priced->prices);
  rbp_job_record(job, frame, picture);
}

void rbp_generator_start(RbpGenerator *generator, RbpNodeState *node) {
  node->subproblem.node = node->index;
  generator->master->start(generator->master, &node->subproblem, node->warm);
  rbp_duals_reset(generator->duals);
  generator->priced = (RbpPriced){0};
  node->objective = (double)(generator->grid->base_error - node->subproblem.fixed_gain);
}

gboolean rbp_generator_run_round(RbpGenerator *generator, RbpNodeState *node, const GArray *new_columns) {
  RbpJob *job = generator->job;
  RbpMaster *master = generator->master;
  double base_error = (double)(generator->grid->base_error - node->subproblem.fixed_gain);
  double gap = MIN(node->objective, (double)job->best_error) - node->bound;

  master->shortfall = generator->priced.shortfall;
  double started = rbp_control_seconds(&job->control);
  if (!master->solve(master, rbp_rects(new_columns), (int)new_columns->len, gap, &generator->solution))
    return FALSE;
  node->objective = MIN(node->objective, base_error - generator->solution.gain);
  job->columns += (int)new_columns->len;

  double solved = rbp_control_seconds(&job->control);
  if (!rbp_duals_price(generator->duals, &node->subproblem, &generator->solution, &generator->priced))
    return FALSE;
  generator->master_seconds = solved - started;
  generator->pricing_seconds = rbp_control_seconds(&job->control) - solved;

  node->bound = MAX(node->bound, base_error - generator->priced.max_gain);
  if (!generator->is_coarse)
    rbp_job_raise_bound(job, rbp_bound_round_up(MIN(node->bound, node->other_bound)));
  rbp_rounding_offer(job, generator->grid, &node->subproblem, &generator->solution, node->bound,
                     node->objective, generator->is_coarse);
  if (generator->covers)
    rbp_rounding_search_covers(generator->covers, generator->grid, &node->subproblem, &generator->solution,
                               node->objective - node->bound);
  else
    rbp_rounding_carve(job, generator->grid, &node->subproblem, &generator->solution, node->bound,
                       generator->solution.duality_gap + generator->priced.shortfall);
  record_round(generator, node, base_error - generator->solution.gain);
  return TRUE;
}

RbpNodeOutcome rbp_generate_columns(RbpGenerator *generator, RbpNodeState *node, double tolerance) {
  g_autoptr(GArray) none = rbp_rects_new();
  const GArray *new_columns = none;
  rbp_generator_start(generator, node);
  for (int idle = 0; idle < RBP_MAX_IDLE_ROUNDS;) {
    if (!rbp_generator_run_round(generator, node, new_columns))
      return RBP_OUTCOME_STOPPED;
    if (rbp_control_should_stop(&generator->job->control))
      return rbp_bound_prunes(generator->job, node->bound) ? RBP_OUTCOME_CLOSED : RBP_OUTCOME_STOPPED;
    if (!needs_lp_value(generator, node) &&
        (rbp_bound_prunes(generator->job, node->bound) || rbp_job_has_reached_gap(generator->job) ||
         has_converged(generator, node, tolerance)))
      break;
    new_columns = generator->priced.columns;
    idle = new_columns->len > 0 ? 0 : idle + 1;
  }
  if (rbp_bound_prunes(generator->job, node->bound))
    return RBP_OUTCOME_CLOSED;
  return rbp_job_has_reached_gap(generator->job) ? RBP_OUTCOME_STOPPED : RBP_OUTCOME_FRACTIONAL;
}
