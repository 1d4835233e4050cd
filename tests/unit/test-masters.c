#include "exact/master/glpk-guard.h"
#include "exact/master/master.h"
#include "exact/pricing/prices.h"
#include "support.h"

/* What the prices prove of the master itself: no mix of its columns gains more. */
static double dual_value(const RbpGrid *grid, int k, const RbpSolution *solution) {
  double most = 0;
  for (int i = 0; i < solution->count; i++)
    most = MAX(most, rbp_grid_gain(grid, solution->columns[i]) -
                         rbp_price_of(grid, solution->prices, solution->columns[i]));
  return rbp_price_of(grid, solution->prices, rbp_grid_frame(grid)) + k * most;
}

static RbpSolution solve_fixed(RbpMaster *master, const RbpSubproblem *subproblem, const GArray *columns) {
  RbpSolution solution;
  double gap = 1000;
  master->start(master, subproblem, NULL);
  g_assert_true(master->solve(master, rbp_rects(columns), (int)columns->len, gap, &solution));
  while (!master->is_exact && (gap /= 2) > 1e-6)
    g_assert_true(master->solve(master, NULL, 0, gap, &solution));
  return solution;
}

/* The last trials have enough columns for several fronts, and for the anchor to stiffen. */
static void test_barrier_reaches_the_simplex_optimum(void) {
  g_autoptr(GRand) random = g_rand_new_with_seed(14);
  for (int trial = 0; trial < 102; trial++) {
    g_autoptr(RbpMask) mask = trial < 100 ? test_random_mask(random, 14) : test_round_mask(40);
    g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
    g_autoptr(GArray) columns = test_random_columns(random, grid, trial < 100 ? 1 + trial : 800);
    if (columns->len == 0)
      continue;
    g_auto(RbpControl) control = rbp_control_begin(NULL, 0, 1, FALSE);
    RbpSubproblem subproblem = {.k = g_rand_int_range(random, 1, 12)};
    RbpMaster *simplex = rbp_simplex_master_new(&control, grid, 0),
              *barrier = rbp_barrier_master_new(&control, grid);
    RbpSolution vertex = solve_fixed(simplex, &subproblem, columns);
    RbpSolution interior = solve_fixed(barrier, &subproblem, columns);
    g_assert_cmpfloat_with_epsilon(interior.gain, vertex.gain, RBP_LP_TOLERANCE);
    g_assert_cmpfloat_with_epsilon(dual_value(grid, subproblem.k, &interior), vertex.gain, RBP_LP_TOLERANCE);
    simplex->free(simplex);
    barrier->free(barrier);
    rbp_glpk_release();
  }
}

static void test_lifespan_doubles_when_a_column_returns(void) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows("1111");
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(mask));
  g_auto(RbpControl) control = rbp_control_begin(NULL, 0, 1, FALSE);
  const RbpRect whole = {0, 0, 4, 1}, unused = {0, 0, 1, 1};
  RbpSubproblem subproblem = {.k = 1};
  RbpSolution solution;
  RbpMaster *master = rbp_simplex_master_new(&control, grid, 3);
  master->start(master, &subproblem, NULL);
  g_assert_true(master->solve(master, &whole, 1, 0, &solution));
  for (int lifespan = 3; lifespan <= 12; lifespan *= 2) {
    g_assert_true(master->solve(master, &unused, 1, 0, &solution));
    for (int round = 0; round <= lifespan; round++) {
      g_assert_true(master->solve(master, NULL, 0, 0, &solution));
      g_assert_cmpint(solution.dropped, ==, round == lifespan);
      g_assert_cmpint(solution.count, ==, 2 - solution.dropped);
    }
  }
  master->free(master);
  rbp_glpk_release();
}

int main(int argc, char **argv) {
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/masters/barrier-reaches-the-simplex-optimum", test_barrier_reaches_the_simplex_optimum);
  g_test_add_func("/masters/lifespan-doubles-when-a-column-returns",
                  test_lifespan_doubles_when_a_column_returns);
  return g_test_run();
}
