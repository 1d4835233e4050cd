#include "exact/rounding.h"

#include "exact/guard.h"
#include "heuristics/heuristics.h"
#include "heuristics/refit.h"

/* The 0/1 program takes this many columns, or this many for each rectangle if that is more. */
#define HEAVIEST 120
#define HEAVIEST_PER_RECTANGLE 5

/* A count and not a time, so that runs repeat. Branching in the search is faster than a long 0/1 solve. */
#define MAX_NODES 200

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
    rbp_refit(grid, rbp_rects(rects), (int)rects->len);
  rbp_job_offer(job, grid, rbp_rects(rects), (int)rects->len);
  if (job->options->start == RBP_START_CARVE && moves > 0)
    rbp_carve_briefly(job, grid, rects, moves, RBP_GENTLE_HEAT);
}

void rbp_round_greedily(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, int moves) {
  g_autoptr(GArray) columns = rbp_solution_by_weight(solution);
  offer_in_order(job, grid, subproblem->decisions, columns, moves);
}

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  RbpColumn *columns;
  int count, k;
  double to_beat; /* the gain of the best blanket, without the fixed rectangles' */
  int *members;   /* scratch; like ones, it counts from 1 */
  double *ones;
} Packing;

/* Lists the columns that hold a point, and returns their number. Returns 0 if they are all in a larger
 * group of columns with a common cell, whose row says more. */
static int list_clique(const Packing *packing, int x, int y, int top_from, int left_from) {
  RbpRect common = rbp_grid_frame(packing->grid);
  int size = 0;
  for (int i = 0; i < packing->count; i++) {
    RbpRect rect = packing->columns[i].rect;
    if (!rbp_rect_holds(rect, x, y))
      continue;
    if ((rect.top == y && i < top_from) || (rect.left == x && i < left_from))
      return 0; /* an earlier pair of columns gives the same point */
    packing->members[++size] = i + 1;
    common = rbp_rect_intersect(common, rect);
  }
  for (int i = 0; i < packing->count; i++)
    if (rbp_rect_overlaps(packing->columns[i].rect, common) &&
        !rbp_rect_holds(packing->columns[i].rect, x, y))
      return 0;
  return size;
}

static void add_row(glp_prob *program, const Packing *packing, int size, int most) {
  int row = glp_add_rows(program, 1);
  glp_set_mat_row(program, row, size, packing->members, packing->ones);
  glp_set_row_bnds(program, row, GLP_UP, 0, most);
}

/* Rectangles that meet pairwise share a cell at the top of one and the left of one. So a row for each such
 * point forbids every overlap. */
static void add_overlap_rows(glp_prob *program, const Packing *packing) {
  for (int i = 0; i < packing->count && !rbp_job_should_stop(packing->job); i++)
    for (int j = 0; j < packing->count; j++) {
      RbpRect upper = packing->columns[i].rect, side = packing->columns[j].rect;
      if (!rbp_rect_holds(upper, side.left, upper.top) || !rbp_rect_holds(side, side.left, upper.top))
        continue;
      int size = list_clique(packing, side.left, upper.top, i, j);
      if (size > 1)
        add_row(program, packing, size, 1);
    }
}

static void watch_search(glp_tree *tree, void *data) {
  Packing *packing = data;
  if (glp_ios_reason(tree) != GLP_ISELECT)
    return;
  int nodes = 0;
  glp_ios_tree_size(tree, NULL, NULL, &nodes);
  if (nodes > MAX_NODES || rbp_job_should_stop(packing->job) ||
      glp_ios_node_bound(tree, glp_ios_best_node(tree)) < packing->to_beat + 0.5)
    glp_ios_terminate(tree);
}

/* Replaces the weights by 0 or 1. */
static void solve_packing(gpointer data) {
  Packing *packing = data;
  glp_prob *program = glp_create_prob();
  glp_set_obj_dir(program, GLP_MAX);
  glp_add_cols(program, packing->count);
  for (int i = 1; i <= packing->count; i++) {
    glp_set_col_kind(program, i, GLP_BV);
    glp_set_obj_coef(program, i, rbp_grid_gain(packing->grid, packing->columns[i - 1].rect));
    packing->members[i] = i;
    packing->ones[i] = 1;
  }
  add_row(program, packing, packing->count, packing->k);
  add_overlap_rows(program, packing);

  glp_smcp relaxation = rbp_glpk_settings();
  glp_iocp settings;
  glp_init_iocp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.cb_func = watch_search;
  settings.cb_info = packing;
  settings.tol_obj = 1e-9; /* relative, and gains run to millions */
  if (glp_simplex(program, &relaxation) == 0 && glp_get_obj_val(program) > packing->to_beat + 0.5)
    glp_intopt(program, &settings);
  gboolean found = glp_mip_status(program) == GLP_OPT || glp_mip_status(program) == GLP_FEAS;
  for (int i = 0; i < packing->count; i++)
    packing->columns[i].weight = found && glp_mip_col_val(program, i + 1) > 0.5;
  glp_delete_prob(program);
}

void rbp_round_exactly(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                       const RbpSolution *solution) {
  int count = MIN(solution->count, MAX(HEAVIEST, HEAVIEST_PER_RECTANGLE * subproblem->k));
  if (count == 0)
    return;
  g_autoptr(GArray) columns = g_array_set_size(rbp_solution_by_weight(solution), count);
  g_autofree int *members = g_new(int, count + 1);
  g_autofree double *ones = g_new(double, count + 1);
  Packing packing = {job,     grid,          (RbpColumn *)(void *)columns->data,
                     count,   subproblem->k, grid->shape_pixels - job->best_error - subproblem->fixed_gain,
                     members, ones};
  if (rbp_glpk_guard(job, solve_packing, &packing))
    offer_in_order(job, grid, subproblem->decisions, columns, 0);
}
