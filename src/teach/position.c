#include "teach/position.h"

#include "teach/moves.h"
#include "teach/round.h"

/* A node's LP counts as solved once objective and bound are this close. */
#define SOLVED_GAP 0.01

gboolean rbp_by_hand_suits(const RbpMask *mask) {
  return mask->width <= RBP_BY_HAND_MAX_SIDE && mask->height <= RBP_BY_HAND_MAX_SIDE;
}

RbpPosition *rbp_position_ref(const RbpPosition *position) {
  return g_atomic_rc_box_acquire((RbpPosition *)position);
}

static void position_clear(gpointer data) {
  RbpPosition *position = data;
  g_clear_pointer(&position->before, rbp_position_unref);
  g_clear_pointer(&position->round.picture, rbp_picture_unref);
  rbp_mask_unref(position->mask);
  g_array_unref(position->columns);
  g_array_unref(position->nodes);
  g_array_unref(position->decisions);
  rbp_blanket_unref(position->best);
}

void rbp_position_unref(RbpPosition *position) {
  g_atomic_rc_box_release_full(position, position_clear);
}

static RbpNode *node_at(RbpPosition *position, int index) {
  return &g_array_index(position->nodes, RbpNode, index);
}

static gboolean is_beaten(const RbpPosition *position, double bound) {
  return rbp_bound_round_up(bound) >= position->best->error;
}

static gboolean has_column_left(const RbpPosition *position) {
  const RbpRound *round = &position->round;
  return round->best_worth - round->rectangle_price > RBP_MIN_PROFIT &&
         !rbp_position_number(position, round->best_rect) &&
         round->objective - rbp_position_node(position, position->node)->bound > SOLVED_GAP;
}

/* Closes what the best blanket beats, and works out the bound of the whole search and what comes next. */
static void take_stock(RbpPosition *position) {
  position->lower_bound = (int)position->best->error;
  for (int i = 0; i < (int)position->nodes->len; i++) {
    RbpNode *node = node_at(position, i);
    if (node->status == RBP_NODE_OPEN && is_beaten(position, node->bound))
      node->status = i == position->node ? RBP_NODE_CLOSED : RBP_NODE_PRUNED;
    if (node->status == RBP_NODE_OPEN)
      position->lower_bound = MIN(position->lower_bound, rbp_bound_round_up(node->bound));
  }
  if (position->lower_bound == position->best->error)
    position->phase = RBP_PHASE_PROVED;
  else if (node_at(position, position->node)->status != RBP_NODE_OPEN)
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
  RbpNode *node = node_at(position, position->node);
  node->bound = MAX(node->bound, position->round.bound);
  take_stock(position);
  if (position->is_interior && position->phase == RBP_PHASE_BRANCHING &&
      rbp_move_suggest(position, FALSE).decision.kind == RBP_DECISION_NONE) {
    position->is_interior = FALSE; /* they were too rough to close a node whose solution is whole */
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
  RbpNode *parent = node_at(position, position->node);
  RbpNode children[] = {
      {.parent = position->node, .decision = decision, .bound = parent->bound},
      {.parent = position->node, .decision = rbp_decision_opposite(decision), .bound = parent->bound}};
  parent->status = RBP_NODE_BRANCHED;
  g_array_append_vals(position->nodes, children, G_N_ELEMENTS(children));
  take_stock(position);
}

static void enter(RbpPosition *position, int index) {
  position->node = index;
  g_array_set_size(position->decisions, 0);
  for (const RbpNode *node = node_at(position, index); node->parent >= 0;
       node = node_at(position, node->parent))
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

int rbp_position_number(const RbpPosition *position, RbpRect rect) {
  for (guint i = 0; i < position->columns->len; i++)
    if (rbp_rect_equal(rbp_rects(position->columns)[i], rect))
      return (int)i + 1;
  return 0;
}

int rbp_position_nodes_solved(const RbpPosition *position) {
  int count = 1;
  for (; position; position = position->before)
    count += position->move.kind == RBP_MOVE_ENTER;
  return count;
}
