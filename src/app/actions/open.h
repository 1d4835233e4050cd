/* The actions that replace the open mask: by a file, an example or a new mask. */
#pragma once

#include "actions/save.h"

typedef struct RbpOpenActions RbpOpenActions;

/* Also opens what is dropped on the window. The shell owns the result. */
RbpOpenActions *rbp_open_actions_add(RbpShell *shell, RbpSaveActions *save_actions);

/* The last stands for "Watch from Nothing". */
typedef enum { RBP_THEN_NOTHING, RBP_THEN_SOLVE, RBP_THEN_WATCH } RbpAfterOpening;

/* Reads in the background, from standard input if @file is NULL. If that fails, the open mask stays. */
void rbp_open_actions_open_file(RbpOpenActions *self, GFile *file, RbpAfterOpening after);

/* Does nothing if there is no such example. */
void rbp_open_actions_open_example(RbpOpenActions *self, const char *name, RbpAfterOpening after);

/* Plays a finished run in Explore. Its mask is opened under @name, unless it is open already. */
void rbp_open_actions_play_run(RbpOpenActions *self, RbpRun *run, const char *name);

/* Gives up the file that is being read, if there is one. */
void rbp_open_actions_cancel(RbpOpenActions *self);
