/* Undo and redo. A step keeps the other version of just what changed in the problem: of the shape or a zone,
 * the region at one bit a pixel. Or it keeps the other version of the blanket that is laid by hand. */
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

/* Records a change of the blanket that is laid by hand. @before is an array of RbpRect. */
void rbp_history_record_own_blanket(RbpHistory *history, const GArray *before);

gboolean rbp_history_can_undo(const RbpHistory *history);
gboolean rbp_history_can_redo(const RbpHistory *history);

/* These take the current problem and return a new one. A step of the blanket changes @own_blanket instead,
 * and returns NULL. There must be such a step. */
RbpProblem *rbp_history_undo(RbpHistory *history, const RbpProblem *problem, GArray *own_blanket);
RbpProblem *rbp_history_redo(RbpHistory *history, const RbpProblem *problem, GArray *own_blanket);

/* A number that is the same whenever undo and redo lead back to the same problem. */
guint rbp_history_revision(const RbpHistory *history);

gsize rbp_history_size(const RbpHistory *history);
