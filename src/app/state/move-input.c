#include "state/move-input.h"

void rbp_move_input_point(RbpMoveInput *aim, const RbpMask *mask, RbpPixel at) {
  aim->is_present = aim->is_held || rbp_rect_holds(rbp_mask_frame(mask), at.x, at.y);
  aim->at = (RbpPixel){CLAMP(at.x, 0, mask->width - 1), CLAMP(at.y, 0, mask->height - 1)};
}

void rbp_move_input_press(RbpMoveInput *aim) {
  aim->anchor = aim->is_held ? aim->anchor : aim->at;
  aim->is_held = aim->is_present;
}

RbpMove rbp_move_input_move(const RbpMoveInput *aim, const RbpPosition *position, gboolean by_variable) {
  RbpRect first = rbp_rect_of_pixel(aim->anchor.x, aim->anchor.y),
          second = rbp_rect_of_pixel(aim->at.x, aim->at.y);
  if (position->phase != RBP_PHASE_BRANCHING)
    return (RbpMove){RBP_MOVE_ADD, .rect = rbp_rect_hull(first, second)};
  if (by_variable)
    return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_FIX, .first = rbp_rect_hull(first, second)}};
  return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_TOGETHER, first, second}};
}

gboolean rbp_move_input_release(RbpMoveInput *aim, const RbpPosition *position, gboolean by_variable,
                                RbpMove *move) {
  *move = rbp_move_input_move(aim, position, by_variable);
  if (!aim->is_held || (move->decision.kind == RBP_DECISION_TOGETHER &&
                        rbp_rect_equal(move->decision.first, move->decision.second)))
    return FALSE;
  aim->is_held = FALSE;
  return TRUE;
}
