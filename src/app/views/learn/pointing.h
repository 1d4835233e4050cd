/* What is pointed at on the board or in the master's table. */
#pragma once

#include "views/learn/board.h"
#include "views/learn/lp-view.h"

/* The move that a click or the end of the drag would make. Its kind is RBP_MOVE_START if there is none. */
RbpMove rbp_pointed_move(RbpByHand *by_hand, RbpBoard *board, RbpLpView *lp);

/* Lights it in both widgets, beside the @marked pixels, and returns an explanation of its numbers. */
char *rbp_pointed_show(RbpByHand *by_hand, RbpBoard *board, RbpLpView *lp, RbpRect marked);
