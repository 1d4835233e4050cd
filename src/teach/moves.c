#include "teach/moves.h"

#include "exact/branching/branching.h"
#include "teach/round.h"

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

static gboolean cuts_off_solution(const RbpPosition *position, RbpDecision decision) {
  const GArray *columns = position->round.picture->columns;
  for (guint i = 0; i < columns->len; i++) {
    RbpColumn column = g_array_index(columns, RbpColumn, i);
    gboolean is_fixed = decision.kind == RBP_DECISION_FIX && rbp_rect_equal(decision.first, column.rect);
    gboolean must_change = is_fixed ? column.weight < 1 - RBP_MIN_WEIGHT
                                    : !rbp_decisions_allow((RbpDecisions){&decision, 1}, column.rect);
    if (column.weight > RBP_MIN_WEIGHT && must_change)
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
  return RBP_VERDICT_WRONG_PHASE;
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

static gboolean has_column_left(const RbpPosition *position) {
  const RbpRound *round = &position->round;
  return round->best_worth - round->rectangle_price > RBP_MIN_PROFIT &&
         !rbp_position_number(position, round->best_rect) &&
         round->objective - rbp_position_node(position, position->node)->bound > RBP_LP_TOLERANCE;
}

/* Closes the nodes whose bound has reached the best error, and updates the lower bound and the phase. */
static void update_phase(RbpPosition *position) {
  position->lower_bound = (int)position->best->error;
  for (int i = 0; i < (int)position->nodes->len; i++) {
    RbpNode *node = &g_array_index(position->nodes, RbpNode, i);
    if (node->status == RBP_NODE_OPEN && rbp_bound_round_up(node->bound) >= position->best->error)
      node->status = i == position->node ? RBP_NODE_CLOSED : RBP_NODE_PRUNED;
    if (node->status == RBP_NODE_OPEN)
      position->lower_bound = MIN(position->lower_bound, rbp_bound_round_up(node->bound));
  }
  if (position->lower_bound == position->best->error)
    position->phase = RBP_PHASE_PROVED;
  else if (rbp_position_node(position, position->node)->status != RBP_NODE_OPEN)
    position->phase = RBP_PHASE_CHOOSING;
  else
    position->phase = has_column_left(position) ? RBP_PHASE_PRICING : RBP_PHASE_BRANCHING;
}

/* Takes @position. */
static RbpPosition *solved(RbpPosition *position, GError **error) {
  if (!rbp_round_solve(position, error)) {
    rbp_position_unref(position);
    return NULL;
  }
  RbpNode *node = &g_array_index(position->nodes, RbpNode, position->node);
  node->bound = MAX(node->bound, position->round.bound);
  update_phase(position);
  if (position->is_interior && position->phase == RBP_PHASE_BRANCHING &&
      rbp_move_suggest(position, FALSE).decision.kind == RBP_DECISION_NONE) {
    position->is_interior = FALSE; /* interior prices were too inexact to close this whole solution */
    return solved(position, error);
  }
  return position;
}

RbpPosition *rbp_position_new(const RbpMask *mask, int k, const RbpRect *columns, int count, GError **error) {
  RbpPosition *position = g_atomic_rc_box_new0(RbpPosition);
  position->mask = rbp_mask_ref(mask);
  position->k = k;
  position->columns = g_array_append_vals(rbp_rects_new(), columns, count);
  position->nodes =
      g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(RbpNode)), &(RbpNode){.parent = -1}, 1);
  position->decisions = g_array_new(FALSE, FALSE, sizeof(RbpDecision));
  position->best = rbp_blanket_new(RBP_PLAIN(mask), NULL, 0);
  return solved(position, error);
}

static RbpPosition *successor_new(const RbpPosition *before, RbpMove move) {
  RbpPosition *position = g_atomic_rc_box_dup(sizeof *before, (RbpPosition *)before);
  position->before = rbp_position_ref(before);
  position->move = move;
  position->mask = rbp_mask_ref(before->mask);
  position->columns = g_array_copy(before->columns);
  position->nodes = g_array_copy(before->nodes);
  position->decisions = g_array_copy(before->decisions);
  position->round.picture = rbp_picture_ref(before->round.picture);
  position->best = rbp_blanket_ref(before->best);
  return position;
}

static void branch(RbpPosition *position, RbpDecision decision) {
  RbpNode *parent = &g_array_index(position->nodes, RbpNode, position->node);
  RbpNode children[] = {
      {.parent = position->node, .decision = decision, .bound = parent->bound},
      {.parent = position->node, .decision = rbp_decision_opposite(decision), .bound = parent->bound}};
  parent->status = RBP_NODE_BRANCHED;
  g_array_append_vals(position->nodes, children, G_N_ELEMENTS(children));
  update_phase(position);
}

static void enter(RbpPosition *position, int index) {
  position->node = index;
  g_array_set_size(position->decisions, 0);
  for (const RbpNode *node = rbp_position_node(position, index); node->parent >= 0;
       node = rbp_position_node(position, node->parent))
    g_array_prepend_val(position->decisions, node->decision);
}

RbpPosition *rbp_position_after(const RbpPosition *position, RbpMove move, GError **error) {
  g_return_val_if_fail(rbp_move_judge(position, move) == RBP_VERDICT_ALLOWED, NULL);
  RbpPosition *next = successor_new(position, move);
  if (move.kind == RBP_MOVE_BRANCH) {
    branch(next, move.decision);
    return next;
  }
  if (move.kind == RBP_MOVE_ADD)
    g_array_append_val(next->columns, move.rect);
  else if (move.kind == RBP_MOVE_SWITCH)
    next->is_interior = !next->is_interior;
  else
    enter(next, move.node);
  return solved(next, error);
}
