/* The board of a practice, on which moves are made by pointer or by keys. It emits "aimed" whenever the aim
 * may have changed. */
#pragma once

#include "state/by-hand.h"
#include "state/move-input.h"

#include <gtk/gtk.h>

#define RBP_TYPE_BOARD (rbp_board_get_type())
G_DECLARE_FINAL_TYPE(RbpBoard, rbp_board, RBP, BOARD, GtkDrawingArea)

/* Call it once. */
void rbp_board_bind(RbpBoard *self, RbpByHand *by_hand);

const RbpMoveInput *rbp_board_move_input(RbpBoard *self);

/* Lets go without a move. Returns whether anything was held. */
gboolean rbp_board_cancel(RbpBoard *self);

/* See RbpBoardMarks. Takes @lit. */
void rbp_board_mark(RbpBoard *self, RbpRect dashed, GArray *lit);
