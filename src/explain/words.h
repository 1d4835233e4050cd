/* Translated words for the parts of a search. The caller frees what is not const. */
#pragma once

#include "run/frame.h"

const char *rbp_decision_word(RbpDecisionKind kind);
const char *rbp_node_status_word(RbpNodeStatus status);

/* The rules in force, such as "inside · width ≥ 20 · 2 pins"; "" if there are none. */
char *rbp_problem_describe(const RbpProblem *problem);

/* Such as "12 × 5 at (3, 4)". */
char *rbp_rect_describe(RbpRect rect);

/* Such as "pixel (3, 4)", or "the block 2 × 2 at (3, 4)". */
char *rbp_cell_describe(RbpRect cell);

/* Whether it says if one cell is covered. */
static inline gboolean rbp_decision_is_on_cell(RbpDecision decision) {
  return decision.kind == RBP_DECISION_COVER || decision.kind == RBP_DECISION_BARE;
}

/* Such as "9 rectangles". */
char *rbp_count_describe(int count);

/* For a result that has a blanket, under the rule "fewest": "9 rectangles, the fewest" if that is proved, "74
 * rectangles; at least 69 are needed" if less is, and "74 rectangles" if nothing is. */
char *rbp_result_describe_count(const RbpResult *result);

/* What the decision demands, as a clause. */
char *rbp_decision_describe(RbpDecision decision);

/* A node's decision, bound and rounds, with the word for its @status, on two lines. */
char *rbp_node_describe(const RbpNode *node, int index, const char *status);

/* The bound to a tenth, but never rounded across a whole number, which would change what it proves. */
double rbp_bound_for_display(double bound);

typedef struct {
  const char *base; /* names the error that the bound starts from */
  double price_total, best_worth, bound;
  int k;
  gboolean is_unprofitable; /* no rectangle makes a profit, and μ stands in for the best worth */
} RbpBoundTerms;

/* The Lagrangean bound with its arithmetic, and the node's @best_bound if that is higher. */
char *rbp_bound_formula(RbpBoundTerms terms, double best_bound);

/* A number with its sign, to two decimals if it is small and to one otherwise. */
char *rbp_profit_format(double profit);

/* 0 for a value that would print as -0.00 or 0.00; otherwise the value. */
double rbp_tidy_zero(double value);

/* A number as people write it: at most two decimals, no trailing zeros, and a real minus sign. The text lasts
 * as long as the struct, so rbp_numeral(x).text can be an argument. */
typedef struct {
  char text[48];
} RbpNumeral;

RbpNumeral rbp_numeral(double value);

/* The same with a plus sign if it is positive. */
RbpNumeral rbp_signed_numeral(double value);

/* A count, with its digits in groups of three if there are more than four. */
RbpNumeral rbp_count_numeral(gint64 count);

/* Appends a sentence, after a space unless it is the first. */
void rbp_append_sentence(GString *text, const char *format, ...) G_GNUC_PRINTF(2, 3);
