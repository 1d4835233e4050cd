/* The actions that replace the open mask: by a file, an example or a new mask. */
#pragma once

#include "actions/save.h"

/* Also opens what is dropped on the window. The other functions need this to have been called. */
void rbp_open_actions_add(RbpShell *shell, RbpSaveActions *save_actions);

/* What happens once a mask is open. */
typedef struct {
  const char
      *view;       /* lasts for good. With NULL it is Watch for whatever has rounds to play, and else Edit. */
  gboolean solves; /* even if solving is not live */
  const char *action; /* a static name of one that is fired then, or NULL */
} RbpAfterOpening;

/* Reads in the background, from standard input if @file is NULL. If that fails, the open mask stays. A folder
 * or a study opens in Compare. */
void rbp_open_file(RbpShell *shell, GFile *file, RbpAfterOpening after);

/* An example is always solved. Does nothing if there is no such example. */
void rbp_open_example(RbpShell *shell, const char *name, RbpAfterOpening after);

/* Plays a finished run in Watch. Its mask is opened under @name, unless it is open already. */
void rbp_open_run(RbpShell *shell, RbpRun *run, const char *name);

/* Opens a mask of a study, and solves it in Watch. It asks first if that would lose an edit. */
void rbp_open_case(RbpShell *shell, const RbpProblem *problem, const char *name, const RbpOptions *options);

/* Gives up the file that is being read, if there is one. */
void rbp_open_cancel(RbpShell *shell);
