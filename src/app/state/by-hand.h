/* What the By Hand view plays: the positions so far, and what was said about the latest move.
 * Whatever is asked of it is carried out in order, off the main thread. */
#pragma once

#include "run/run.h"
#include "state/observable.h"
#include "teach/moves.h"

#define RBP_TYPE_BY_HAND (rbp_by_hand_get_type())
G_DECLARE_FINAL_TYPE(RbpByHand, rbp_by_hand, RBP, BY_HAND, RbpObservable)

RbpByHand *rbp_by_hand_new(void);

/* Both are NULL until something has begun, and while it is put aside. */
const RbpPosition *rbp_by_hand_position(RbpByHand *self);
const char *rbp_by_hand_title(RbpByHand *self);

gboolean rbp_by_hand_is_busy(RbpByHand *self);

/* Starts on a mask that rbp_by_hand_suits(). Undo leads back to the attempt before. */
void rbp_by_hand_begin(RbpByHand *self, const char *title, const RbpMask *mask, int k, const RbpRect *columns,
                       int count);

/* Hides the attempt until another begins. */
void rbp_by_hand_hide(RbpByHand *self);

/* A move that is not allowed leaves a remark that says why. */
void rbp_by_hand_play(RbpByHand *self, RbpMove move);

/* Takes the one next step, as the solver would. */
void rbp_by_hand_play_suggested(RbpByHand *self);

void rbp_by_hand_undo(RbpByHand *self);
void rbp_by_hand_redo(RbpByHand *self);
gboolean rbp_by_hand_can_undo(RbpByHand *self);
gboolean rbp_by_hand_can_redo(RbpByHand *self);

/* Whether branching is on a rectangle, and not on two pixels. */
gboolean rbp_by_hand_is_by_variable(RbpByHand *self);
void rbp_by_hand_set_by_variable(RbpByHand *self, gboolean by_variable);

/* Leaves a hint as the remark. Asking again gives more away. */
void rbp_by_hand_hint(RbpByHand *self);

/* What the remark is about, or an empty rectangle. */
RbpRect rbp_by_hand_hinted(RbpByHand *self);

/* An objection or a hint, until the next move; or NULL. */
const char *rbp_by_hand_remark(RbpByHand *self);
void rbp_by_hand_clear_remark(RbpByHand *self);

/* The run of bp-classic on the same mask, once both have ended; or NULL. */
RbpRun *rbp_by_hand_solver_run(RbpByHand *self);

/* Cancels that run. */
void rbp_by_hand_stop(RbpByHand *self);

/* For the lesson. */

#define RBP_ANY_MOVE (~0U)

/* Allows only the kinds of move whose bits, 1 << RbpMoveKind, are in @kinds. Others get the static @refusal.
 */
void rbp_by_hand_restrict(RbpByHand *self, guint kinds, const char *refusal);
gboolean rbp_by_hand_allows(RbpByHand *self, RbpMoveKind kind);

/* With @is_limited, undo goes back no further than the current position. */
void rbp_by_hand_limit_undo(RbpByHand *self, gboolean is_limited);

/* Whatever the restriction: adds @column or, if that is empty, as many as the node's LP needs. */
void rbp_by_hand_demonstrate(RbpByHand *self, RbpRect column);
