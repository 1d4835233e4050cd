/* What the By Hand view plays: the positions so far, and what was said about the latest move.
 * Whatever is asked of it is carried out in order, off the main thread. */
#pragma once

#include "run/run.h"
#include "state/observable.h"
#include "teach/moves.h"

#define RBP_TYPE_PRACTICE (rbp_practice_get_type())
G_DECLARE_FINAL_TYPE(RbpPractice, rbp_practice, RBP, PRACTICE, RbpChanging)

RbpPractice *rbp_practice_new(void);

/* Both are NULL until something has begun, and while it is put aside. */
const RbpPosition *rbp_practice_position(RbpPractice *self);
const char *rbp_practice_title(RbpPractice *self);

gboolean rbp_practice_is_busy(RbpPractice *self);

/* Starts on a mask that rbp_practice_suits(). Undo leads back to the attempt before. */
void rbp_practice_begin(RbpPractice *self, const char *title, const RbpMask *mask, int k,
                        const RbpRect *columns, int count);

/* Hides the attempt until another begins. */
void rbp_practice_put_aside(RbpPractice *self);

/* A move that is not allowed leaves a remark that says why. */
void rbp_practice_play(RbpPractice *self, RbpMove move);

/* Takes the one next step, as the solver would. */
void rbp_practice_play_suggested(RbpPractice *self);

void rbp_practice_undo(RbpPractice *self);
void rbp_practice_redo(RbpPractice *self);
gboolean rbp_practice_can_undo(RbpPractice *self);
gboolean rbp_practice_can_redo(RbpPractice *self);

/* Whether branching is on a rectangle, and not on two pixels. */
gboolean rbp_practice_is_by_variable(RbpPractice *self);
void rbp_practice_set_by_variable(RbpPractice *self, gboolean by_variable);

/* Leaves a hint as the remark. Asking again gives more away. */
void rbp_practice_hint(RbpPractice *self);

/* What the remark is about, or an empty rectangle. */
RbpRect rbp_practice_hinted(RbpPractice *self);

/* An objection or a hint, until the next move; or NULL. */
const char *rbp_practice_remark(RbpPractice *self);
void rbp_practice_clear_remark(RbpPractice *self);

/* The run of bp-classic on the same mask, once both have ended; or NULL. */
RbpRun *rbp_practice_rival(RbpPractice *self);

/* Cancels that run. */
void rbp_practice_stop(RbpPractice *self);

/* For the lesson. */

#define RBP_ANY_MOVE (~0U)

/* Allows only the kinds of move whose bits, 1 << RbpMoveKind, are in @kinds. Others get the static @refusal.
 */
void rbp_practice_restrict(RbpPractice *self, guint kinds, const char *refusal);
gboolean rbp_practice_allows(RbpPractice *self, RbpMoveKind kind);

/* With @is_held, undo goes back no further than the current position. */
void rbp_practice_hold(RbpPractice *self, gboolean is_held);

/* Whatever the restriction: adds @column or, if that is empty, as many as the node's LP needs. */
void rbp_practice_demonstrate(RbpPractice *self, RbpRect column);
