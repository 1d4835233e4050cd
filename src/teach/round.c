#include "teach/round.h"

#include "exact/master/glpk-guard.h"
#include "exact/pricing/duals.h"
#include "exact/primal/rounding.h"
#include "methods/registry.h"
#include "model/error.h"

#include <errno.h>

/* The interior master closes its gap by this factor a step, until its prices are exact to the digits
 * shown. */
#define INTERIOR_SHRINK 2
#define INTERIOR_GAP 1e-3

typedef struct {
  RbpJob job;
  RbpGrid *grid;
  RbpSubproblem subproblem;
  GArray *allowed; /* of the columns */
  RbpMaster *vertex, *interior;
  RbpDuals *duals;
} Work;

RbpOptions rbp_by_hand_options(int k) {
  RbpOptions options;
  rbp_options_parse(&options, "bp-classic:columns=1:smoothing=0:lifespan=0", NULL);
  options.k = k;
  options.threads = 1;
  options.time_limit = 0;
  return options;
}

/* FALSE if @master is NULL, or fails. */
static gboolean solve_master(Work *work, RbpMaster *master, RbpSolution *solution) {
  if (!master)
    return FALSE;
  master->start(master, &work->subproblem, NULL);
  double gap = (double)work->grid->base_error;
  gboolean ok = master->solve(master, rbp_rects(work->allowed), (int)work->allowed->len, gap, solution);
  while (ok && !master->is_exact && (gap /= INTERIOR_SHRINK) > INTERIOR_GAP)
    ok = master->solve(master, NULL, 0, gap, solution);
  return ok;
}

/* With no column and μ = 0, pricing gives the rectangle of the greatest worth, whether or not it makes a
 * profit. */
static gboolean price(Work *work, const RbpSolution *solution, RbpRound *round) {
  const RbpGrid *grid = work->grid;
  RbpPriced priced;
  work->duals = rbp_duals_new(&work->job.control, grid, work->job.options);
  float *values = rbp_prices_init(&round->picture->prices, grid->width, grid->height, grid->xs, grid->ys);
  if (!work->duals || !values)
    return FALSE;
  if (!rbp_duals_price(work->duals, &work->subproblem, &(RbpSolution){.prices = solution->prices}, &priced))
    return FALSE;
  for (gsize i = 0; i < rbp_grid_size(grid); i++) {
    values[i] = (float)solution->prices[i];
    round->price_total += solution->prices[i];
  }
  round->rectangle_price = solution->rectangle_price;
  round->best_rect = priced.columns->len > 0 ? rbp_rects(priced.columns)[0] : (RbpRect){0};
  round->best_worth = priced.best_profit;
  round->bound = round->base_error - priced.max_gain;
  return TRUE;
}

static gboolean solve(Work *work, gboolean is_interior, RbpRound *round) {
  RbpSolution vertex, interior;
  if (round->k == 0) { /* the node is a single blanket */
    rbp_rounding_offer_fixed(&work->job, work->grid, &work->subproblem);
    round->objective = round->bound = round->base_error;
    return TRUE;
  }
  is_interior &= work->allowed->len > 0; /* without columns, 0 is the only price */
  work->vertex = rbp_simplex_master_new(&work->job.control, work->grid, 0);
  work->interior = is_interior ? rbp_barrier_master_new(&work->job.control, work->grid) : NULL;
  if (!solve_master(work, work->vertex, &vertex) ||
      (is_interior && !solve_master(work, work->interior, &interior)) ||
      !price(work, is_interior ? &interior : &vertex, round))
    return FALSE;
  round->objective = round->base_error - vertex.gain;
  for (int i = 0; i < vertex.count; i++)
    rbp_picture_add_column(round->picture, vertex.columns[i], CLAMP(vertex.weights[i], 0, 1));
  rbp_rounding_offer(&work->job, work->grid, &work->subproblem, &vertex, round->bound, round->objective,
                     FALSE);
  return TRUE;
}

static void work_clear(Work *work) {
  if (work->vertex)
    work->vertex->free(work->vertex);
  if (work->interior)
    work->interior->free(work->interior);
  g_clear_pointer(&work->duals, rbp_duals_free);
  g_array_unref(work->allowed);
  rbp_grid_free(work->grid);
  rbp_glpk_release();
}

/* Each master is built anew, so that its prices depend on its columns alone and undo needs no state. */
gboolean rbp_round_solve(RbpPosition *position, GError **error) {
  RbpOptions options = rbp_by_hand_options(position->k);
  g_autoptr(RbpRun) run = rbp_run_new(RBP_PLAIN(position->mask), &options, 0);
  rbp_run_set_best(run, position->best);
  Work work = {rbp_job_begin(run, (RbpSolveContext){0}), rbp_grid_new(RBP_PLAIN(position->mask)),
               .allowed = rbp_rects_new()};
  work.subproblem = rbp_subproblem_of(work.grid, rbp_position_decisions(position), position->k);
  for (guint i = 0; i < position->columns->len; i++)
    if (rbp_decisions_allow(work.subproblem.decisions, rbp_rects(position->columns)[i]))
      g_array_append_val(work.allowed, rbp_rects(position->columns)[i]);

  g_clear_pointer(&position->round.picture, rbp_picture_unref);
  position->round = (RbpRound){rbp_picture_new(), work.subproblem.k,
                               (int)(work.grid->base_error - work.subproblem.fixed_gain), .objective = 0};
  gboolean ok = solve(&work, position->is_interior, &position->round);
  work_clear(&work);
  rbp_job_end(&work.job);
  const RbpResult *result = rbp_run_result(run);
  position->round.seconds = result->seconds;
  rbp_blanket_unref(position->best);
  position->best = rbp_blanket_ref(result->blanket);
  return ok ||
         rbp_fail(error, RBP_ERROR_SOLVER, "%s", result->failure ? result->failure : g_strerror(ENOMEM));
}
