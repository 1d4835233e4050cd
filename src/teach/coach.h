/* The texts that guide a learner who plays by hand. All are translated, and the caller frees them. */
#pragma once

#include "run/run.h"
#include "teach/tableau.h"

/* What is to be done next, in a few words; at the end "Proved: error N". */
char *rbp_coach_headline(const RbpPosition *position);

/* The same in a sentence or two. */
char *rbp_coach_task(const RbpPosition *position, gboolean by_variable);

/* What the latest move did. Empty at the start. */
char *rbp_coach_report(const RbpPosition *position);

/* Why @move is not allowed, or NULL if it is. */
char *rbp_coach_objection(const RbpPosition *position, RbpMove move);

/* A hint, and in @region where to look, which may be empty. From @level 2 on it gives the move away. */
char *rbp_coach_hint(const RbpPosition *position, gboolean by_variable, int level, RbpRect *region);

/* A legend for the board. */
char *rbp_coach_key(const RbpPosition *position);

/* The arithmetic of one pixel, of a rectangle, of the objective and of the bound. */
char *rbp_coach_pixel(const RbpPosition *position, RbpRect pixel);
char *rbp_coach_sum(const RbpPosition *position, RbpRect rect);
char *rbp_coach_objective(const RbpPosition *position);
char *rbp_coach_bound(const RbpPosition *position);

/* A column and a row of the LP, in words. */
char *rbp_coach_column(const RbpPosition *position, const RbpTableauColumn *column);
char *rbp_coach_row(const RbpTableauRow *row);

/* The learner's columns and nodes beside those of @solver_run, a finished run of the solver. */
char *rbp_coach_tally(const RbpPosition *position, RbpRun *solver_run);

/* Which of the master's columns each child of @decision loses. */
char *rbp_coach_losses(const RbpPosition *position, RbpDecision decision);
