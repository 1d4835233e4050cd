/* The restricted master problem: the best fractional blanket made of the columns found so far.
 *
 *   maximise   Σ gain(R)·x_R
 *   such that  Σ x_R ≤ K                        with price μ
 *              Σ_{R∋p} x_R ≤ 1 for each cell p  with price π_p
 *              x ≥ 0
 *
 * Where rectangles may overlap, a cell's row may pass 1, at the cost of what the cell adds if bare. That caps
 * its price. Where they are counted, each column's gain is less its fee, which the solution's μ includes.
 *
 * No proof rests on a master: its prices only steer the pricing, whose bound holds for any prices. */
#pragma once

#include "run/control.h"
#include "run/warm-start.h"

/* One node of the search. */
typedef struct {
  RbpDecisions decisions;
  int k;               /* less the rectangles that the decisions fix */
  RbpScore fixed_gain; /* of those rectangles. Under overlap it has just their overflow and fees: their cells'
                          prices are held at the caps instead. */
  int node;            /* its index among the run's nodes */
} RbpSubproblem;

/* What is left of a problem with @k rectangles once @decisions are taken. They must last. */
RbpSubproblem rbp_subproblem_of(const RbpGrid *grid, RbpDecisions decisions, int k);

/* Has @grid require the cells that @decisions cover, as rbp_grid_require() does. A master expects that. */
void rbp_decisions_require(RbpDecisions decisions, RbpGrid *grid, int sign);

/* Where rectangles are counted: the pins and the fixed rectangles, and the bonuses that the base error less
 * the fixed gain has besides them. */
int rbp_subproblem_placed(const RbpGrid *grid, const RbpSubproblem *subproblem);
RbpScore rbp_subproblem_bonuses(const RbpGrid *grid, const RbpSubproblem *subproblem);

/* Whether @rect may be a column there. One that lies in a fixed rectangle is of no use. */
gboolean rbp_subproblem_allows(const RbpSubproblem *subproblem, RbpRect rect);

/* Belongs to the master, and lasts until the next call to it. */
typedef struct {
  int count;
  const RbpRect *columns;
  const double *weights;  /* as the master has them; an interior point may cover a cell more than once */
  const double *feasible; /* the weights, scaled down to break no constraint */
  const double *prices;   /* π for one pixel of each cell; never negative */
  double rectangle_price;
  double gain;        /* of the feasible weights */
  int dropped;        /* columns that this solve dropped as unused */
  double duality_gap; /* about how far an interior point is from the master's optimum; 0 for a vertex */
  double leeway; /* above 0 if the master wants the edges of all rectangles that come this near to a profit */
} RbpSolution;

typedef struct RbpMaster RbpMaster;
struct RbpMaster {
  /* Whether solutions are optimal vertices. Otherwise they lie inside, and improve with each solve. */
  gboolean is_exact;

  /* Starts on another node, whose k is at least 1. @subproblem must last until the next start. @warm may be
   * NULL. */
  void (*start)(RbpMaster *master, const RbpSubproblem *subproblem, const RbpWarmStart *warm);

  /* Takes in @count new columns and solves. @gap is how far the bound has still to rise, at most.
   * FALSE if the work stopped first. */
  gboolean (*solve)(RbpMaster *master, const RbpRect *columns, int count, double gap, RbpSolution *solution);

  void (*free)(RbpMaster *master);

  /* The caller may set this before a solve, to the shortfall of the last RbpPriced. The barrier master is
   * solved no more precisely than that, since the new columns will move its optimum anyway. */
  double shortfall;
};

/* Each returns NULL after failing. The grid is not empty. */
RbpMaster *rbp_barrier_master_new(RbpControl *control, const RbpGrid *grid);
RbpMaster *rbp_simplex_master_new(RbpControl *control, const RbpGrid *grid, int lifespan);

/* What that gives for a grid whose rectangles may overlap. It drops no columns. */
RbpMaster *rbp_overlap_simplex_master_new(RbpControl *control, const RbpGrid *grid);

/* Moves a barrier master that has solved to a grid with further edges, without losing its point, and raises
 * its target gap to @gap. The decisions of its subproblem must be on that grid already. FALSE after failing.
 */
gboolean rbp_barrier_master_refine(RbpMaster *master, const RbpGrid *finer, double gap);

/* The distinct columns of @warm that @subproblem allows on @grid and that gain something, as RbpColumn. */
GArray *rbp_warm_start_columns(const RbpWarmStart *warm, const RbpGrid *grid,
                               const RbpSubproblem *subproblem);

/* The solution's columns as RbpColumn, heaviest first. */
GArray *rbp_solution_by_weight(const RbpSolution *solution);
