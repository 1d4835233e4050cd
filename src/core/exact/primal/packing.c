#include "exact/primal/packing.h"

#include "exact/master/glpk-guard.h"
#include "exact/primal/diving.h"

/* The program takes this many columns, or this many for each rectangle if that is more. */
#define HEAVIEST 120
#define HEAVIEST_PER_RECTANGLE 5
#define MIN_DIVING_WEIGHT 0.01 /* of a column, where rectangles may overlap */

/* A count and not a time, so that runs repeat. Branching in the search is faster than a long 0/1 solve. */
#define MAX_NODES 200

typedef struct {
  RbpJob *job;
  const RbpGrid *grid;
  RbpPackingKind kind;
  RbpColumn *columns;
  int count, k;
  double to_beat; /* the gain of the best blanket, without the fixed rectangles' */
  int *members;   /* scratch; like ones, it counts from 1 */
  double *ones;
} Packing;

/* Lists the columns that hold a point, and returns their number. Returns 0 if they are all in a larger group
 * of columns with a common cell, whose row implies theirs. */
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

/* Rectangles that overlap pairwise have a common cell on the top edge of one and the left edge of one. So a
 * row for each such point forbids every overlap. */
static void add_overlap_rows(glp_prob *program, const Packing *packing) {
  for (int i = 0; i < packing->count && !rbp_control_should_stop(&packing->job->control); i++)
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
  if (nodes > MAX_NODES || rbp_control_should_stop(&packing->job->control) ||
      glp_ios_node_bound(tree, glp_ios_best_node(tree)) < packing->to_beat + 0.5)
    glp_ios_terminate(tree);
}

static void search_whole(glp_prob *program, Packing *packing) {
  glp_iocp settings;
  glp_init_iocp(&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.cb_func = watch_search;
  settings.cb_info = packing;
  settings.tol_obj = 1e-9; /* relative, and gains run to millions */
  glp_intopt(program, &settings);
}

static void solve_packing(gpointer data) {
  Packing *packing = data;
  glp_prob *program = glp_create_prob();
  glp_set_obj_dir(program, GLP_MAX);
  glp_add_cols(program, packing->count);
  for (int i = 1; i <= packing->count; i++) {
    glp_set_col_kind(program, i, GLP_BV);
    glp_set_obj_coef(program, i, (double)rbp_grid_net_gain(packing->grid, packing->columns[i - 1].rect));
    packing->members[i] = i;
    packing->ones[i] = 1;
  }
  add_row(program, packing, packing->count, packing->k);
  add_overlap_rows(program, packing);

  glp_smcp settings = rbp_glpk_settings();
  if (glp_simplex(program, &settings) == 0 && packing->kind == RBP_PACKING_WHOLE &&
      glp_get_obj_val(program) > packing->to_beat + 0.5)
    search_whole(program, packing);
  gboolean is_whole = glp_mip_status(program) == GLP_OPT || glp_mip_status(program) == GLP_FEAS;
  for (int i = 0; i < packing->count; i++)
    packing->columns[i].weight = packing->kind == RBP_PACKING_VERTEX
                                     ? glp_get_col_prim(program, i + 1)
                                     : is_whole && glp_mip_col_val(program, i + 1) > 0.5;
  glp_delete_prob(program);
}

static GArray *heaviest_allowed(const RbpSubproblem *subproblem, const RbpSolution *solution) {
  GArray *columns = rbp_solution_by_weight(solution);
  int count = 0, most = MAX(HEAVIEST, HEAVIEST_PER_RECTANGLE * subproblem->k);
  for (guint i = 0; i < columns->len && count < most; i++)
    if (rbp_decisions_allow(subproblem->decisions, g_array_index(columns, RbpColumn, i).rect))
      g_array_index(columns, RbpColumn, count++) = g_array_index(columns, RbpColumn, i);
  return g_array_set_size(columns, count);
}

GArray *rbp_packing_solve(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                          const RbpSolution *solution, RbpPackingKind kind) {
  GArray *columns = heaviest_allowed(subproblem, solution);
  while (grid->bare && columns->len > 0 &&
         g_array_index(columns, RbpColumn, columns->len - 1).weight < MIN_DIVING_WEIGHT)
    g_array_set_size(columns, columns->len - 1);
  int count = (int)columns->len;
  g_autofree int *members = g_new(int, count + 1);
  g_autofree double *ones = g_new(double, count + 1);
  RbpColumn *items = (RbpColumn *)(void *)columns->data;
  double to_beat = (double)(grid->base_error - job->best_error - subproblem->fixed_gain);
  if (grid->bare)
    return count > 0 && rbp_dive(&job->control, grid, subproblem, columns, kind == RBP_PACKING_WHOLE, to_beat)
               ? columns
               : g_array_set_size(columns, 0);
  Packing packing = {job, grid, kind, items, count, subproblem->k, to_beat, members, ones};
  return count > 0 && rbp_glpk_guard(&job->control, solve_packing, &packing) ? columns
                                                                             : g_array_set_size(columns, 0);
}
