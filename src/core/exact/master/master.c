#include "exact/master/master.h"

RbpSubproblem rbp_subproblem_of(const RbpGrid *grid, RbpDecisions decisions, int k) {
  RbpSubproblem subproblem = {decisions, .k = k};
  for (int i = 0; i < decisions.count; i++)
    if (rbp_decision_fixes(decisions.items[i])) {
      RbpRect rect = decisions.items[i].first;
      subproblem.k--;
      subproblem.fixed_gain += rbp_grid_net_gain(grid, rect) - (grid->bare ? rbp_grid_bare(grid, rect) : 0);
    }
  return subproblem;
}

void rbp_decisions_require(RbpDecisions decisions, RbpGrid *grid, int sign) {
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_COVER)
      rbp_grid_require(grid, decisions.items[i].first, sign);
}

int rbp_subproblem_placed(const RbpGrid *grid, const RbpSubproblem *subproblem) {
  int placed = (int)(grid->base_error - grid->bonus * rbp_grid_required(grid, rbp_grid_frame(grid)));
  for (int i = 0; i < subproblem->decisions.count; i++)
    placed += rbp_decision_fixes(subproblem->decisions.items[i]);
  return placed;
}

RbpScore rbp_subproblem_bonuses(const RbpGrid *grid, const RbpSubproblem *subproblem) {
  return grid->base_error - subproblem->fixed_gain - rbp_subproblem_placed(grid, subproblem);
}

gboolean rbp_subproblem_allows(const RbpSubproblem *subproblem, RbpRect rect) {
  RbpDecisions decisions = subproblem->decisions;
  for (int i = 0; i < decisions.count; i++)
    if (decisions.items[i].kind == RBP_DECISION_TAKE && rbp_rect_contains(decisions.items[i].first, rect))
      return FALSE;
  return rbp_decisions_allow(decisions, rect);
}

static int compare_keys(gconstpointer a, gconstpointer b) {
  gint64 first = rbp_rect_key(((const RbpColumn *)a)->rect),
         second = rbp_rect_key(((const RbpColumn *)b)->rect);
  return (first > second) - (first < second);
}

static void merge_duplicates(GArray *columns) {
  g_array_sort(columns, compare_keys);
  guint count = 0;
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    if (count > 0 && rbp_rect_equal(g_array_index(columns, RbpColumn, count - 1).rect, column.rect))
      g_array_index(columns, RbpColumn, count - 1).weight += column.weight;
    else
      g_array_index(columns, RbpColumn, count++) = column;
  }
  g_array_set_size(columns, count);
}

GArray *rbp_warm_start_columns(const RbpWarmStart *warm, const RbpGrid *grid,
                               const RbpSubproblem *subproblem) {
  GArray *columns = g_array_new(FALSE, FALSE, sizeof(RbpColumn));
  for (guint i = 0; warm && i < warm->columns->len; i++) {
    RbpColumn column = g_array_index(warm->columns, RbpColumn, i);
    column.rect = rbp_grid_from_pixels(grid, column.rect);
    if (!rbp_rect_is_empty(column.rect) && rbp_grid_gain(grid, column.rect) > 0 &&
        rbp_subproblem_allows(subproblem, column.rect))
      g_array_append_val(columns, column);
  }
  merge_duplicates(columns);
  return columns;
}

static int compare_heavier_first(gconstpointer a, gconstpointer b) {
  double first = ((const RbpColumn *)a)->weight, second = ((const RbpColumn *)b)->weight;
  return (first < second) - (first > second);
}

GArray *rbp_solution_by_weight(const RbpSolution *solution) {
  GArray *columns = g_array_sized_new(FALSE, FALSE, sizeof(RbpColumn), solution->count);
  for (int i = 0; i < solution->count; i++) {
    RbpColumn column = {solution->columns[i], solution->weights[i]};
    g_array_append_val(columns, column);
  }
  g_array_sort(columns, compare_heavier_first);
  return columns;
}
