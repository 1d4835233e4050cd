/* RULE 1 takes the column whose weight is nearest one half. Fixing it decides much, but forbidding it hardly
 * anything, as a rectangle one pixel wider takes its place. So its trees are lopsided. */
#include "exact/branching/branching.h"

#define WHOLE 1e-9

RbpDecision rbp_branch_on_variable(const RbpGrid *grid, const GArray *solution) {
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  double best = WHOLE;
  const RbpColumn *columns = (const RbpColumn *)(void *)solution->data;
  for (guint i = 0; i < solution->len; i++) {
    double fraction = MIN(columns[i].weight, 1 - columns[i].weight);
    if (fraction > best) {
      best = fraction;
      decision = (RbpDecision){.kind = RBP_DECISION_FIX, .first = columns[i].rect};
    }
  }
  return decision;
}
