/* RULE 1 takes the column whose weight is nearest one half. Fixing it decides much, but forbidding it hardly
 * anything, as a rectangle one pixel wider takes its place. So its trees are lopsided. */
#include "exact/branching.h"

#define WHOLE 1e-9

RbpDecision rbp_branch_on_variable(const RbpGrid *grid, const RbpSolution *solution) {
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  double best = WHOLE;
  for (int i = 0; i < solution->count; i++) {
    double fraction = MIN(solution->weights[i], 1 - solution->weights[i]);
    if (fraction > best) {
      best = fraction;
      decision = (RbpDecision){.kind = RBP_DECISION_FIX, .first = solution->columns[i]};
    }
  }
  return decision;
}
