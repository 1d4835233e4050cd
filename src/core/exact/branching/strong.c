#include "exact/branching/strong.h"

#include "exact/primal/packing.h"

#define MAX_DECISIONS 8

/* A child that loses nothing counts as losing this much, so that the other child still affects the score. */
#define MIN_LOSS 0.01

static double gain_of(const RbpGrid *grid, const GArray *columns) {
  double gain = 0;
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    gain += column.weight * (double)rbp_grid_net_gain(grid, column.rect);
  }
  return gain;
}

static double gain_after(RbpJob *job, const RbpGrid *grid, int k, const RbpSolution *solution,
                         RbpDecision decision) {
  RbpSubproblem child = rbp_subproblem_of(grid, (RbpDecisions){&decision, 1}, k);
  g_autoptr(GArray) vertex = rbp_packing_solve(job, grid, &child, solution, RBP_PACKING_VERTEX);
  return (double)child.fixed_gain + gain_of(grid, vertex);
}

static void remove_ruled_out(GArray *columns, RbpDecision decision) {
  for (guint i = columns->len; i-- > 0;)
    if (!rbp_decisions_allow((RbpDecisions){&decision, 1}, g_array_index(columns, RbpColumn, i).rect))
      g_array_remove_index(columns, i);
}

RbpDecision rbp_strong_branching(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                                 const RbpSolution *solution, RbpBranchingRule rule) {
  g_autoptr(GArray) vertex = rbp_packing_solve(job, grid, subproblem, solution, RBP_PACKING_VERTEX);
  RbpDecision best = rule(grid, vertex), decision = best;
  /* This should cost less than solving a child, so a master hardly larger than the small LP tries none. */
  int count = MIN(MAX_DECISIONS, solution->count / (int)MAX(vertex->len, 1));
  double gain = gain_of(grid, vertex), best_score = 0;
  for (int i = 0; count > 1 && i < count && decision.kind != RBP_DECISION_NONE; i++) {
    double first = gain - gain_after(job, grid, subproblem->k, solution, decision);
    double second = gain - gain_after(job, grid, subproblem->k, solution, rbp_decision_opposite(decision));
    double score = MAX(first, MIN_LOSS) * MAX(second, MIN_LOSS);
    if (score > best_score) {
      best_score = score;
      best = decision;
    }
    remove_ruled_out(vertex, rbp_decision_opposite(decision)); /* so that the rule looks elsewhere */
    decision = rule(grid, vertex);
  }
  return best;
}
