/* Choosing a move on the board, by pointer or by keys: two pixels, which are corners or a pair. */
#pragma once

#include "edit/paint.h"
#include "teach/position.h"

/* All zeros aims at nothing. */
typedef struct {
  gboolean is_present, has_anchor;
  RbpPixel at, anchor;
} RbpMoveInput;

/* Outside the mask it goes to the nearest pixel while it is held, and otherwise away. */
void rbp_move_input_point(RbpMoveInput *self, const RbpMask *mask, RbpPixel at);

/* Takes the first pixel, unless it has one. */
void rbp_move_input_press(RbpMoveInput *self);

/* The move that letting go would make. */
RbpMove rbp_move_input_move(const RbpMoveInput *self, const RbpPosition *position, gboolean by_variable);

/* Whether there is now a @move to play. The first pixel of a pair stays held until there is a second. */
gboolean rbp_move_input_release(RbpMoveInput *self, const RbpPosition *position, gboolean by_variable,
                                RbpMove *move);
