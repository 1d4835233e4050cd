/* An attempt at branch and price by hand: the history of positions, and the remark on the latest move.
 * Requests are queued and handled in order, and their LPs are solved off the main thread. */
#pragma once

#include "run/run.h"
#include "state/activity.h"
#include "teach/moves.h"

#define RBP_TYPE_BY_HAND (rbp_by_hand_get_type())
G_DECLARE_FINAL_TYPE(RbpByHand, rbp_by_hand, RBP, BY_HAND, RbpObservable)

RbpByHand *rbp_by_hand_new(RbpActivity *activity);

/* Both are NULL before the first attempt, and while the attempt is hidden. */
const RbpPosition *rbp_by_hand_position(RbpByHand *self);
const char *rbp_by_hand_title(RbpByHand *self);

gboolean rbp_by_hand_is_busy(RbpByHand *self);

/* Starts an attempt on a mask for which rbp_by_hand_suits() is true. Undo returns to the previous attempt. */
void rbp_by_hand_begin(RbpByHand *self, const char *title, const RbpMask *mask, int k, const RbpRect *columns,
                       int count);

/* Takes up a run for which rbp_run_is_attempt() is true. If that fails, its mask is at the start, and the
 * remark says why. */
void rbp_by_hand_continue(RbpByHand *self, const char *title, RbpRun *attempt);

/* Hides the attempt until another begins. */
void rbp_by_hand_hide(RbpByHand *self);

/* A move that is not allowed leaves a remark that says why. */
void rbp_by_hand_play(RbpByHand *self, RbpMove move);

/* Plays the move that the solver would play next. */
void rbp_by_hand_play_suggested(RbpByHand *self);

void rbp_by_hand_undo(RbpByHand *self);
void rbp_by_hand_redo(RbpByHand *self);
gboolean rbp_by_hand_can_undo(RbpByHand *self);
gboolean rbp_by_hand_can_redo(RbpByHand *self);

/* Whether branching is on a rectangle, and not on two pixels. */
gboolean rbp_by_hand_is_by_variable(RbpByHand *self);
void rbp_by_hand_set_by_variable(RbpByHand *self, gboolean by_variable);

/* Sets the remark to a hint. Asking again gives a more explicit one. */
void rbp_by_hand_hint(RbpByHand *self);

/* What the remark is about, or an empty rectangle. */
RbpRect rbp_by_hand_hinted(RbpByHand *self);

/* A hint, or why a move was refused; or NULL. It lasts until the next move. */
const char *rbp_by_hand_remark(RbpByHand *self);
void rbp_by_hand_clear_remark(RbpByHand *self);

/* A run of bp-classic on the same mask and K, to compare with. NULL until the attempt is proved and that run
 * has ended. */
RbpRun *rbp_by_hand_solver_run(RbpByHand *self);

/* For the lesson. */

#define RBP_ANY_MOVE (~0U)

/* Allows only the moves whose bits, 1 << RbpMoveKind, are set in @kinds. Any other move sets the remark to
 * @refusal, which must be a static string. */
void rbp_by_hand_restrict(RbpByHand *self, guint kinds, const char *refusal);
gboolean rbp_by_hand_allows(RbpByHand *self, RbpMoveKind kind);

/* With @is_limited, undo stops at the current position, and what could be redone is forgotten. */
void rbp_by_hand_limit_undo(RbpByHand *self, gboolean is_limited);

/* Adds @column, even if such a move is not allowed. If @column is empty, adds columns until the node's LP is
 * solved. */
void rbp_by_hand_demonstrate(RbpByHand *self, RbpRect column);
