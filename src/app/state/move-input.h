/* A move that is being entered on the board, by pointer or by keys. It takes two pixels: the opposite corners
 * of a rectangle, or a pair to branch on. */
#pragma once

#include "edit/paint.h"
#include "teach/position.h"

/* All zeros means that no pixel is pointed at. The anchor is the first of the two pixels. */
typedef struct {
  gboolean is_present, has_anchor;
  RbpPixel at, anchor;
} RbpMoveInput;

/* Moves the cursor. Outside the mask it disappears or, once there is an anchor, stays on the nearest
 * pixel. */
void rbp_move_input_point(RbpMoveInput *self, const RbpMask *mask, RbpPixel at);

/* Makes the cursor's pixel the anchor, unless there is one already. */
void rbp_move_input_press(RbpMoveInput *self);

/* The move that a release would make. */
RbpMove rbp_move_input_move(const RbpMoveInput *self, const RbpPosition *position, gboolean by_variable);

/* Whether there is now a @move to play. For a pair, the anchor stays until a different pixel is chosen. */
gboolean rbp_move_input_release(RbpMoveInput *self, const RbpPosition *position, gboolean by_variable,
                                RbpMove *move);
