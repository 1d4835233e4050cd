/* What a round's pricing counts for some pixels. Overlap and the rule "fewest" each change that. */
#pragma once

#include "model/problem.h"

/* The gain of @rect in the master. Under "fewest" there is none. Where rectangles may overlap, shape under a
 * pin is covered already, and gains nothing. */
static inline RbpScore rbp_priced_gain(const RbpProblem *problem, RbpRect rect) {
  if (problem->rules.fewest)
    return 0;
  RbpPixelCosts costs = rbp_problem_costs(problem, rect);
  if (problem->rules.overlap && problem->pin_count > 0 && rbp_problem_find_pin(problem, rect) < 0)
    costs.shape = rbp_problem_costs_outside(problem, rect, problem->pins, problem->pin_count).shape;
  return rbp_problem_gain(problem, costs);
}

/* What pixels with this @gain and @price bring to a column. Under "fewest" a column earns their price, and
 * otherwise it pays it. */
static inline double rbp_worth(const RbpProblem *problem, double gain, double price) {
  return problem->rules.fewest ? price : gain - price;
}
