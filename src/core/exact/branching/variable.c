/* RULE 1 takes the column whose weight is nearest one half. Fixing it decides much, but forbidding it hardly
 * anything, as a rectangle one pixel wider takes its place. So its trees are unbalanced. */
#include "exact/branching/branching.h"

RbpDecision rbp_branch_on_variable(const RbpGrid *grid, const GArray *solution) {
  RbpDecision decision = {.kind = RBP_DECISION_NONE};
  double best = RBP_MIN_FRACTION;
  const RbpColumn *columns = (const RbpColumn *)(void *)solution->data;
  for (guint i = 0; i < solution->len; i++) {
    double fraction = rbp_column_fraction(&columns[i]);
    if (fraction > best) {
      best = fraction;
      decision = (RbpDecision){.kind = RBP_DECISION_FIX, .first = columns[i].rect};
    }
  }
  return decision;
}
