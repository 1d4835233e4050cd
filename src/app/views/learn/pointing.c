#include "views/learn/pointing.h"

#include "teach/coach.h"
#include "widgets/style.h"

RbpMove rbp_pointed_move(RbpByHand *by_hand, RbpBoard *board, RbpLpView *lp) {
  const RbpPosition *position = rbp_by_hand_position(by_hand);
  const RbpTableauColumn *column = rbp_lp_view_column(lp);
  gboolean by_variable = rbp_by_hand_is_by_variable(by_hand);
  if (rbp_board_move_input(board)->has_anchor)
    return rbp_move_input_move(rbp_board_move_input(board), position, by_variable);
  if (column && by_variable && position->phase == RBP_PHASE_BRANCHING)
    return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_FIX, .first = column->column.rect}};
  return (RbpMove){.kind = RBP_MOVE_START};
}

static char *explain(const RbpPosition *position, RbpLpView *lp, RbpMove move, RbpRect pixel) {
  if (rbp_lp_view_column(lp))
    return rbp_coach_column(position, rbp_lp_view_column(lp));
  if (rbp_lp_view_row(lp))
    return rbp_coach_row(rbp_lp_view_row(lp));
  if (move.kind == RBP_MOVE_BRANCH && !rbp_rect_equal(move.decision.first, move.decision.second))
    return rbp_coach_losses(position, move.decision);
  if (move.kind == RBP_MOVE_ADD)
    return rbp_coach_sum(position, move.rect);
  return rbp_rect_is_empty(pixel) ? rbp_coach_key(position) : rbp_coach_pixel(position, pixel);
}

char *rbp_pointed_show(RbpByHand *by_hand, RbpBoard *board, RbpLpView *lp, RbpRect marked) {
  const RbpPosition *position = rbp_by_hand_position(by_hand);
  const RbpMoveInput *input = rbp_board_move_input(board);
  RbpRect pixel = input->is_present ? rbp_rect_of_pixel(input->at.x, input->at.y) : (RbpRect){0};
  RbpMove move = rbp_pointed_move(by_hand, board, lp);
  rbp_lp_view_show(lp, position, (move.kind == RBP_MOVE_BRANCH ? move : position->move).decision, pixel);
  const RbpTableauColumn *column = rbp_lp_view_column(lp);
  const RbpTableauRow *row = rbp_lp_view_row(lp);
  GArray *lit = row ? g_array_ref(row->pixels) : rbp_rects_new();
  if (column)
    g_array_append_val(lit, column->column.rect);
  rbp_board_mark(board, marked, lit);
  char *text = explain(position, lp, move, pixel);
  rbp_describe_widget(board, text);
  rbp_describe_widget(lp, text);
  return text;
}
