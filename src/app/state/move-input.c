#include "state/move-input.h"

void rbp_move_input_point(RbpMoveInput *self, const RbpMask *mask, RbpPixel at) {
  self->is_present = self->has_anchor || rbp_rect_holds(rbp_mask_frame(mask), at.x, at.y);
  self->at = (RbpPixel){CLAMP(at.x, 0, mask->width - 1), CLAMP(at.y, 0, mask->height - 1)};
}

void rbp_move_input_press(RbpMoveInput *self) {
  self->anchor = self->has_anchor ? self->anchor : self->at;
  self->has_anchor = self->is_present;
}

RbpMove rbp_move_input_move(const RbpMoveInput *self, const RbpPosition *position, gboolean by_variable) {
  RbpRect first = rbp_rect_of_pixel(self->anchor.x, self->anchor.y),
          second = rbp_rect_of_pixel(self->at.x, self->at.y);
  if (position->phase != RBP_PHASE_BRANCHING)
    return (RbpMove){RBP_MOVE_ADD, .rect = rbp_rect_hull(first, second)};
  if (by_variable)
    return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_FIX, .first = rbp_rect_hull(first, second)}};
  return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_TOGETHER, first, second}};
}

gboolean rbp_move_input_release(RbpMoveInput *self, const RbpPosition *position, gboolean by_variable,
                                RbpMove *move) {
  *move = rbp_move_input_move(self, position, by_variable);
  if (!self->has_anchor || (move->decision.kind == RBP_DECISION_TOGETHER &&
                            rbp_rect_equal(move->decision.first, move->decision.second)))
    return FALSE;
  self->has_anchor = FALSE;
  return TRUE;
}
