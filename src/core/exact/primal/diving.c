#include "exact/primal/diving.h"

#include "exact/master/glpk-guard.h"

#define WHOLE_TOLERANCE 1e-6

/* Empty if there is none. */
static RbpRect heaviest_fractional(const RbpSolution *solution) {
  RbpColumn best = {.weight = WHOLE_TOLERANCE};
  for (int i = 0; i < solution->count; i++)
    if (solution->weights[i] > best.weight && solution->weights[i] < 1 - WHOLE_TOLERANCE)
      best = (RbpColumn){solution->columns[i], solution->weights[i]};
  return best.rect;
}

static void copy_weights(const RbpSolution *solution, const GArray *decisions, guint first_taken,
                         GArray *columns) {
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn *column = &g_array_index(columns, RbpColumn, i);
    column->weight = 0;
    for (int j = 0; j < solution->count; j++)
      column->weight += rbp_rect_equal(solution->columns[j], column->rect) ? solution->weights[j] : 0;
    for (guint j = first_taken; j < decisions->len; j++)
      column->weight += rbp_rect_equal(g_array_index(decisions, RbpDecision, j).first, column->rect);
  }
}

gboolean rbp_dive(RbpControl *control, const RbpGrid *grid, const RbpSubproblem *subproblem, GArray *columns,
                  gboolean wants_whole, double to_beat) {
  RbpMaster *master = rbp_overlap_simplex_master_new(control, grid);
  g_autoptr(GArray) rects = rbp_rects_new(), decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  int given = subproblem->decisions.count;
  g_array_append_vals(decisions, subproblem->decisions.items, given);
  for (guint i = 0; i < columns->len; i++)
    g_array_append_val(rects, g_array_index(columns, RbpColumn, i).rect);
  RbpSubproblem below = *subproblem;
  RbpSolution solution;
  gboolean is_solved = master != NULL;
  for (double cost = 0; is_solved; below.k--) {
    master->start(master, &below, NULL);
    is_solved = master->solve(master, rbp_rects(rects), (int)rects->len, 0, &solution);
    RbpRect next = is_solved ? heaviest_fractional(&solution) : (RbpRect){0};
    if (!wants_whole || rbp_rect_is_empty(next) || solution.gain - cost < to_beat + 0.5)
      break;
    cost += (double)(rbp_grid_overflow(grid, next) + grid->fee);
    g_array_append_val(decisions, ((RbpDecision){RBP_DECISION_TAKE, .first = next}));
    below.decisions = rbp_decisions_in(decisions);
  }
  if (is_solved)
    copy_weights(&solution, decisions, given, columns);
  if (master)
    master->free(master);
  rbp_glpk_release();
  return is_solved;
}
