#include "exact/start.h"

#include "heuristics/carve.h"
#include "heuristics/few-pieces.h"
#include "heuristics/refit.h"
#include "tiling/tiling.h"

#include <math.h>

/* Carve gets about as long as a few rounds would take: so many moves for each rectangle, but fewer on a grid
 * with less than CELLS_PER_MOVE times as many cells. */
#define MOVES_PER_RECTANGLE 150
#define CELLS_PER_MOVE 50
#define MIN_MOVES 2000

/* As a share of the error: the first target gap of a master that starts from an earlier run. */
#define EARLIER_GAP 0.15

static gboolean are_disjoint(const GArray *rects) {
  for (guint i = 1; i < rects->len; i++)
    if (rbp_rect_overlaps_any(rbp_rects(rects)[i], rbp_rects(rects), (int)i))
      return FALSE;
  return TRUE;
}

static void offer_refitted(RbpJob *job, const RbpGrid *grid, const RbpBlanket *blanket) {
  g_autoptr(GArray) snapped = rbp_grid_snap(grid, blanket->rects, blanket->count);
  if (!grid->bare && !are_disjoint(snapped)) /* the earlier run let them overlap */
    return;
  g_autoptr(GArray) cells = rbp_grid_strongest(grid, rbp_rects(snapped), (int)snapped->len, job->k);
  rbp_refit(&job->control, grid, rbp_rects(cells), (int)cells->len);
  rbp_job_offer(job, grid, rbp_rects(cells), (int)cells->len);
}

void rbp_start_blanket(RbpJob *job, const RbpGrid *grid) {
  g_autoptr(GArray) tiling = rbp_rules_limit_size(&grid->sizes) ? NULL : rbp_tiling_find(grid, job->k, NULL);
  if (tiling)
    rbp_job_offer(job, grid, rbp_rects(tiling), (int)tiling->len);
  else if (job->earlier)
    offer_refitted(job, grid, rbp_run_best(job->earlier));
  if (grid->fee) {
    rbp_few_pieces_start(job, grid);
    return;
  }
  g_autoptr(GArray) start = rbp_job_best_cells(job, grid);
  int each = (int)MIN(MOVES_PER_RECTANGLE, rbp_grid_size(grid) / CELLS_PER_MOVE);
  int moves = MAX(MIN_MOVES, each * job->k);
  if (start->len == 0 && rbp_grid_size(grid) > RBP_LARGE_GRID_CELLS)
    rbp_carve_fully(job, grid); /* it costs two or three rounds, and such a run is often cut short */
  else if (start->len > 0)
    rbp_carve_improve(job, grid, start, NULL, moves);
  else
    rbp_carve_from_scratch(job, grid, moves);
}

static RbpWarmStart *from_best_blanket(RbpJob *job) {
  const RbpBlanket *best = rbp_run_best(job->run);
  RbpWarmStart *warm = rbp_warm_start_new();
  for (int i = 0; i < best->count; i++)
    g_array_append_val(warm->columns, ((RbpColumn){best->rects[i], 1}));
  return warm;
}

/* Whether the earlier run's prices are of use. With other costs or a bonus, they are worse than a cold
 * start. */
static gboolean can_reuse_prices(const RbpJob *job, const RbpGrid *grid) {
  const RbpProblem *before = rbp_run_problem(job->earlier);
  return !grid->required && before->rules.overlap == job->problem->rules.overlap && !before->rules.cover &&
         !before->zones[RBP_ZONE_MUST_COVER] && rbp_problem_unit(before) == grid->unit &&
         rbp_problem_error(before, 1, 0) == rbp_problem_error(job->problem, 1, 0) &&
         rbp_problem_error(before, 0, 1) == rbp_problem_error(job->problem, 0, 1);
}

RbpWarmStart *rbp_start_master(RbpJob *job, const RbpGrid *grid) {
  g_autoptr(RbpWarmStart) earlier =
      job->earlier && can_reuse_prices(job, grid) ? rbp_run_warm_start(job->earlier) : NULL;
  if (!earlier || rbp_grid_size(grid) > RBP_LARGE_GRID_CELLS)
    return from_best_blanket(job);
  RbpWarmStart *warm = rbp_warm_start_copy(earlier, RBP_KEPT_PER_RECTANGLE * job->k);
  warm->gap = grid->unit + EARLIER_GAP * (double)job->best_error;
  return warm;
}
