#include "exact/primal/rounding.h"

#include "exact/primal/packing.h"
#include "heuristics/heuristics.h"
#include "heuristics/refit.h"

static gboolean overlaps_any(const GArray *rects, RbpRect rect) {
  for (guint i = 0; i < rects->len; i++)
    if (rbp_rect_overlaps(rbp_rects(rects)[i], rect))
      return TRUE;
  return FALSE;
}

/* Offers the fixed rectangles and as many of @columns, in order, as fit; then what @moves of carve make of
 * them. */
static void offer_in_order(RbpJob *job, const RbpGrid *grid, RbpDecisions decisions, const GArray *columns,
                           int moves) {
  g_autoptr(GArray) rects = rbp_rects_new();
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_FIX)
      g_array_append_val(rects, decisions.items[i].first);
  for (guint i = 0; i < columns->len && (int)rects->len < job->options->k; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    if (column.weight > 0 && !overlaps_any(rects, column.rect))
      g_array_append_val(rects, column.rect);
  }
  if (job->options->start == RBP_START_CARVE)
    rbp_refit(job, grid, rbp_rects(rects), (int)rects->len);
  rbp_job_offer(job, grid, rbp_rects(rects), (int)rects->len);
  if (job->options->start == RBP_START_CARVE && moves > 0)
    rbp_carve_briefly(job, grid, rects, moves, RBP_GENTLE_HEAT);
}

void rbp_round_greedily(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, int moves) {
  g_autoptr(GArray) columns = rbp_solution_by_weight(solution);
  offer_in_order(job, grid, subproblem->decisions, columns, moves);
}

void rbp_round_exactly(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                       const RbpSolution *solution) {
  g_autoptr(GArray) columns = rbp_packing_solve(job, grid, subproblem, solution, RBP_PACKING_WHOLE);
  offer_in_order(job, grid, subproblem->decisions, columns, 0);
}
