/* Undo and redo. A step stores only what is needed to reverse it: the changed region of each plane at one bit
 * a pixel, and the rules and pins if they changed. A step of the user's own blanket stores its rectangles. */
#pragma once

#include "model/problem.h"

/* Enough for 200 steps that each change the whole of the largest mask. */
#define RBP_HISTORY_BUDGET ((gsize)416 << 20)

typedef struct RbpHistory RbpHistory;

/* Forgets the oldest steps once they hold more than @budget bytes. */
RbpHistory *rbp_history_new(gsize budget);
void rbp_history_free(RbpHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(RbpHistory, rbp_history_free)

/* FALSE, with nothing recorded, if the two are equal. Otherwise what could be redone is forgotten. */
gboolean rbp_history_record(RbpHistory *history, const RbpProblem *before, const RbpProblem *after);

/* Records a change of the user's own blanket. @before is an array of RbpRect. */
void rbp_history_record_own_blanket(RbpHistory *history, const GArray *before);

gboolean rbp_history_can_undo(const RbpHistory *history);
gboolean rbp_history_can_redo(const RbpHistory *history);

/* Each returns a new problem, which is @problem one step back or forward. If that step changed the user's own
 * blanket, they update @own_blanket instead and return NULL. There must be a step to undo or redo. */
RbpProblem *rbp_history_undo(RbpHistory *history, const RbpProblem *problem, GArray *own_blanket);
RbpProblem *rbp_history_redo(RbpHistory *history, const RbpProblem *problem, GArray *own_blanket);

/* A number that is the same whenever undo and redo lead back to the same problem. */
guint rbp_history_revision(const RbpHistory *history);

gsize rbp_history_size(const RbpHistory *history);
