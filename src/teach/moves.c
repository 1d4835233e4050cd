#include "teach/moves.h"

#include "exact/branching/branching.h"

RbpSum rbp_position_sum(const RbpPosition *position, RbpRect rect) {
  int gain = 2 * rbp_mask_count(position->mask, rect) - rbp_rect_area(rect);
  double prices = rbp_prices_sum(&position->round.picture->prices, rect);
  return (RbpSum){gain, prices, gain - prices - position->round.rectangle_price};
}

const RbpDecision *rbp_position_obstacle(const RbpPosition *position, RbpRect rect) {
  RbpDecisions decisions = rbp_position_decisions(position);
  for (int i = 0; i < decisions.count; i++)
    if (!rbp_decisions_allow((RbpDecisions){&decisions.items[i], 1}, rect))
      return &decisions.items[i];
  return NULL;
}

gboolean rbp_decision_takes(RbpDecision decision, RbpColumn column) {
  if (decision.kind == RBP_DECISION_FIX && rbp_rect_equal(decision.first, column.rect))
    return column.weight < 1 - RBP_MIN_WEIGHT;
  return !rbp_decisions_allow((RbpDecisions){&decision, 1}, column.rect);
}

static gboolean cuts_off_solution(const RbpPosition *position, RbpDecision decision) {
  const GArray *columns = position->round.picture->columns;
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    if (column.weight > RBP_MIN_WEIGHT && rbp_decision_takes(decision, column))
      return TRUE;
  }
  return FALSE;
}

static RbpVerdict judge_column(const RbpPosition *position, RbpRect rect) {
  if (rbp_position_obstacle(position, rect))
    return RBP_VERDICT_RULED_OUT;
  if (rbp_position_number(position, rect))
    return RBP_VERDICT_KNOWN;
  /* Half, since these prices have only a float's precision and the suggested column must pass. */
  return rbp_position_sum(position, rect).profit > RBP_MIN_PROFIT / 2 ? RBP_VERDICT_ALLOWED
                                                                      : RBP_VERDICT_NO_PROFIT;
}

static RbpVerdict judge_decision(const RbpPosition *position, RbpDecision decision) {
  if (!cuts_off_solution(position, rbp_decision_opposite(decision)))
    return RBP_VERDICT_SECOND_KEEPS;
  return cuts_off_solution(position, decision) ? RBP_VERDICT_ALLOWED : RBP_VERDICT_FIRST_KEEPS;
}

static gboolean is_open(const RbpPosition *position, int node) {
  return node >= 0 && node < (int)position->nodes->len &&
         rbp_position_node(position, node)->status == RBP_NODE_OPEN;
}

RbpVerdict rbp_move_judge(const RbpPosition *position, RbpMove move) {
  if (move.kind == RBP_MOVE_ADD && position->phase == RBP_PHASE_PRICING)
    return judge_column(position, move.rect);
  if (move.kind == RBP_MOVE_SWITCH && position->phase <= RBP_PHASE_BRANCHING)
    return RBP_VERDICT_ALLOWED;
  if (move.kind == RBP_MOVE_BRANCH && position->phase == RBP_PHASE_BRANCHING)
    return judge_decision(position, move.decision);
  if (move.kind == RBP_MOVE_ENTER && position->phase == RBP_PHASE_CHOOSING)
    return is_open(position, move.node) ? RBP_VERDICT_ALLOWED : RBP_VERDICT_NOT_OPEN;
  return RBP_VERDICT_UNTIMELY;
}

static RbpDecision suggest_decision(const RbpPosition *position, gboolean by_variable) {
  g_autoptr(RbpGrid) grid = rbp_grid_new(RBP_PLAIN(position->mask));
  g_autoptr(GArray) in_use = g_array_new(FALSE, FALSE, sizeof(RbpColumn));
  const GArray *columns = position->round.picture->columns;
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    column.weight = column.weight < 1 - RBP_MIN_WEIGHT ? column.weight : 1;
    if (column.weight > RBP_MIN_WEIGHT)
      g_array_append_val(in_use, column);
  }
  return (by_variable ? rbp_branch_on_variable : rbp_branch_on_pair)(grid, in_use);
}

/* Among bounds that round up alike, the latest pair of children goes first. */
static int suggest_node(const RbpPosition *position) {
  int best = -1;
  for (int i = 0; i < (int)position->nodes->len; i++) {
    const RbpNode *node = rbp_position_node(position, i);
    if (is_open(position, i) && rbp_bound_round_up(node->bound) == position->lower_bound &&
        (best < 0 || node->parent != rbp_position_node(position, best)->parent))
      best = i;
  }
  return best;
}

RbpMove rbp_move_suggest(const RbpPosition *position, gboolean by_variable) {
  if (position->phase == RBP_PHASE_PRICING)
    return (RbpMove){RBP_MOVE_ADD, .rect = position->round.best_rect};
  if (position->phase == RBP_PHASE_BRANCHING)
    return (RbpMove){RBP_MOVE_BRANCH, .decision = suggest_decision(position, by_variable)};
  return (RbpMove){RBP_MOVE_ENTER, .node = suggest_node(position)};
}
