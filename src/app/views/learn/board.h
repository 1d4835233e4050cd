/* Learn's board, on which moves are entered by pointer or by keys. It emits "input-changed" whenever
 * the cursor or the move that is being entered may have changed. */
#pragma once

#include "state/by-hand.h"
#include "state/move-input.h"

#include <gtk/gtk.h>

#define RBP_TYPE_BOARD (rbp_board_get_type())
G_DECLARE_FINAL_TYPE(RbpBoard, rbp_board, RBP, BOARD, GtkDrawingArea)

/* Call it once. */
void rbp_board_bind(RbpBoard *self, RbpByHand *by_hand);

const RbpMoveInput *rbp_board_move_input(RbpBoard *self);

/* Cancels the move that is being entered. Returns whether there was one. */
gboolean rbp_board_cancel(RbpBoard *self);

/* See RbpBoardMarks. Takes @lit. */
void rbp_board_mark(RbpBoard *self, RbpRect dashed, GArray *lit);
