#include "exact/primal/rounding.h"

#include "exact/primal/packing.h"
#include "heuristics/carve.h"
#include "heuristics/refit.h"

/* A coarse grid should give a good blanket too, but is never solved to within a pixel. So its LP counts as
 * nearly solved once the gap is this share of the error. */
#define COARSE_NEARLY_SOLVED 0.05

/* Where rectangles may overlap, the small LP costs more than a round. So it waits for the last. */
#define OVERLAP_NEARLY_SOLVED 0.3

/* Carve makes this many moves for each column of the master, so its time stays a share of the round's. */
#define MOVES_PER_COLUMN 3
#define OVERLAP_MOVE_COST 10 /* a move takes about this much longer if rectangles may overlap */

/* It also tries out the columns that are heavier than this. */
#define HINT_WEIGHT 0.03

/* A best blanket this share above a solved node's bound is worth a few milliseconds of carve in any case. */
#define FAR_FROM_BOUND 0.005
#define CARVE_MOVES 2000

/* The cover search takes a step for so many cells, and this many for each column. */
#define CELLS_PER_STEP 40
#define STEPS_PER_COLUMN 5
#define RESTART_GAP 0.5 /* of a rectangle */

/* Where rectangles may overlap, a light column waits for a second pass unless it keeps this share of its
 * gain. */
#define MIN_KEPT_GAIN 0.3

static gboolean fits(const RbpGrid *grid, RbpColumn column, const GArray *rects, double kept_share) {
  if (!grid->bare)
    return !rbp_rect_overlaps_any(column.rect, rbp_rects(rects), (int)rects->len);
  RbpScore gain = rbp_grid_bare_outside(grid, column.rect, rbp_rects(rects), (int)rects->len) -
                  rbp_grid_overflow(grid, column.rect);
  return (double)gain > (column.weight > 0.5 ? 0 : kept_share * (double)rbp_grid_sum(grid, column.rect));
}

/* Drops each rectangle that adds nothing to the others, from the last back to index @first. */
static void drop_needless(const RbpGrid *grid, GArray *rects, guint first) {
  for (guint i = rects->len; i-- > first;) {
    RbpRect rect = rbp_rects(rects)[i];
    rbp_rects(rects)[i] = (RbpRect){0};
    if (rbp_grid_bare_outside(grid, rect, rbp_rects(rects), (int)rects->len) > 0)
      rbp_rects(rects)[i] = rect;
    else
      g_array_remove_index(rects, i);
  }
}

/* The fixed rectangles and as many of @columns, in order, as fit; at @most so many in all. */
static GArray *take_in_order(const RbpGrid *grid, RbpDecisions decisions, const GArray *columns, int most) {
  GArray *rects = rbp_decisions_fixed(decisions);
  guint fixed = rects->len;
  for (int pass = 0; pass < (grid->bare ? 2 : 1); pass++)
    for (guint i = 0; i < columns->len && (int)rects->len < most; i++) {
      RbpColumn column = g_array_index(columns, RbpColumn, i);
      if (column.weight > 0 && fits(grid, column, rects, pass == 0 ? MIN_KEPT_GAIN : 0))
        g_array_append_val(rects, column.rect);
    }
  if (grid->bare)
    drop_needless(grid, rects, fixed);
  return rects;
}

/* Offers those, and then what @moves of carve make of them. */
static void offer_in_order(RbpJob *job, const RbpGrid *grid, RbpDecisions decisions, const GArray *columns,
                           int moves) {
  g_autoptr(GArray) rects = take_in_order(grid, decisions, columns, job->k);
  if (job->options->start == RBP_START_CARVE)
    rbp_refit(&job->control, grid, rbp_rects(rects), (int)rects->len);
  rbp_job_offer(job, grid, rbp_rects(rects), (int)rects->len);
  if (job->options->start != RBP_START_CARVE || moves == 0)
    return;
  g_autoptr(GArray) hints = rbp_rects_new();
  for (guint i = 0; i < columns->len && g_array_index(columns, RbpColumn, i).weight > HINT_WEIGHT; i++)
    g_array_append_val(hints, g_array_index(columns, RbpColumn, i).rect);
  rbp_carve_improve(job, grid, rects, hints, moves);
}

/* Taking the heaviest columns is cheap enough for every round. The slower ways wait until the LP is nearly
 * solved and that has not closed the node. */
void rbp_rounding_offer(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, double bound, double objective, gboolean is_coarse) {
  g_autoptr(GArray) heaviest = rbp_solution_by_weight(solution);
  offer_in_order(job, grid, subproblem->decisions, heaviest, 0);
  double nearly_solved = grid->bare ? OVERLAP_NEARLY_SOLVED : grid->unit;
  if (is_coarse)
    nearly_solved = MAX(grid->unit, COARSE_NEARLY_SOLVED * (double)job->best_error);
  if (rbp_bound_prunes(job, bound) || objective - bound >= nearly_solved)
    return;
  if (job->options->master == RBP_MASTER_BARRIER && !(grid->bare && grid->fee)) {
    g_autoptr(GArray) packed = rbp_packing_solve(job, grid, subproblem, solution, RBP_PACKING_WHOLE);
    offer_in_order(job, grid, subproblem->decisions, packed, 0);
  }
  if (!rbp_bound_prunes(job, bound) && !(grid->bare && grid->fee) &&
      (double)job->best_error > (1 + FAR_FROM_BOUND) * bound + 2 * grid->unit)
    offer_in_order(job, grid, subproblem->decisions, heaviest, CARVE_MOVES);
}

void rbp_rounding_carve(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, double bound, double uncertainty) {
  if (job->options->start != RBP_START_CARVE || rbp_bound_prunes(job, bound) ||
      bound + uncertainty >= (double)job->best_error)
    return;
  g_autoptr(GArray) heaviest = rbp_solution_by_weight(solution);
  offer_in_order(job, grid, subproblem->decisions, heaviest,
                 MOVES_PER_COLUMN * solution->count / (grid->bare ? OVERLAP_MOVE_COST : 1));
}

void rbp_rounding_search_covers(RbpCoverSearch *covers, const RbpGrid *grid, const RbpSubproblem *subproblem,
                                const RbpSolution *solution, double gap) {
  if (gap < RESTART_GAP) {
    g_autoptr(GArray) heaviest = rbp_solution_by_weight(solution);
    g_autoptr(GArray) rects =
        take_in_order(grid, subproblem->decisions, heaviest, rbp_cover_search_count(covers));
    rbp_cover_search_restart(covers, rects);
  }
  rbp_cover_search_run(covers,
                       (int)(rbp_grid_size(grid) / CELLS_PER_STEP) + STEPS_PER_COLUMN * solution->count);
}

/* They are offered both before and after refitting, since refitting may uncover a required pixel. */
void rbp_rounding_offer_fixed(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem) {
  g_autoptr(GArray) fixed = rbp_decisions_fixed(subproblem->decisions);
  g_autoptr(GArray) none = g_array_new(FALSE, FALSE, sizeof(RbpColumn));
  rbp_job_offer(job, grid, rbp_rects(fixed), (int)fixed->len);
  offer_in_order(job, grid, subproblem->decisions, none, 0);
}
