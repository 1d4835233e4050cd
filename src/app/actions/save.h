/* The actions that save, the question before unsaved work is discarded, and recovery after a crash. */
#pragma once

#include "shell/shell.h"

typedef struct RbpSaveActions RbpSaveActions;

/* Something to do once the unsaved work is saved or given up. */
typedef struct {
  void (*run)(gpointer data);
  gpointer data;
  GDestroyNotify free; /* may be NULL */
} RbpPendingAction;

/* Also keeps a draft of unsaved work, and offers any that a crash left behind. The shell owns the result. */
RbpSaveActions *rbp_save_actions_add(RbpShell *shell);

/* Runs @pending at once if nothing is unsaved, and otherwise asks first. */
void rbp_save_actions_confirm(RbpSaveActions *self, RbpPendingAction pending);

/* For a window that closes. With @keeps_draft, unsaved work is left to be recovered at the next start. */
void rbp_save_actions_end(RbpSaveActions *self, gboolean keeps_draft);
