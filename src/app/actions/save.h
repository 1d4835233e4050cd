/* Saving, and everything else that keeps work from being lost. */
#pragma once

#include "actions/shell.h"

typedef struct RbpSaving RbpSaving;

/* Something to do once the unsaved work is saved or given up. */
typedef struct {
  void (*run)(gpointer data);
  gpointer data;
  GDestroyNotify free; /* may be NULL */
} RbpIntent;

/* Also keeps a draft of unsaved work, and offers any that a crash left behind. The shell owns the result. */
RbpSaving *rbp_saving_add(RbpShell *shell);

/* Carries out @intent at once if nothing is unsaved, and otherwise asks first. */
void rbp_saving_confirm(RbpSaving *self, RbpIntent intent);

/* For a window that closes. With @keeps_draft, unsaved work is left to be recovered at the next start. */
void rbp_saving_end(RbpSaving *self, gboolean keeps_draft);
