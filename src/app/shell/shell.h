/* The part of the window that groups of actions may use: adding actions, asking which view is shown, and
 * showing messages. It depends on none of the groups. It emits "changed" when the workspace does, and when
 * another view is shown. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define RBP_TYPE_SHELL (rbp_shell_get_type())
G_DECLARE_FINAL_TYPE(RbpShell, rbp_shell, RBP, SHELL, RbpObservable)

/* The parameters of an action's callback. */
#define RBP_ACTION GSimpleAction *action, GVariant *parameter, gpointer data

RbpShell *rbp_shell_new(GtkApplicationWindow *window, AdwToastOverlay *toasts, AdwViewStack *views,
                        RbpWorkspace *workspace);

/* Call it when the window closes. Running tasks may keep the shell alive, but no longer get a window from
 * it. */
void rbp_shell_close(RbpShell *self);

/* NULL once it is closed. */
GtkWindow *rbp_shell_window(RbpShell *self);
RbpWorkspace *rbp_shell_workspace(RbpShell *self);

/* Adds actions whose callbacks get @group. @refresh is called with @group after each change. @free frees
 * @group when the shell is destroyed, so a task keeps its group alive by holding the shell. Either may be
 * NULL. */
void rbp_shell_add_group(RbpShell *self, const GActionEntry *entries, int count, gpointer group,
                         GCallback refresh, GDestroyNotify free);

void rbp_shell_enable(RbpShell *self, const char *action, gboolean is_enabled);
void rbp_shell_set_state(RbpShell *self, const char *action, GVariant *state);

/* The views are "explore", "compare", "choose" and "by-hand". While no mask is open, the result is NULL
 * unless it is "by-hand". */
const char *rbp_shell_view(RbpShell *self);
gboolean rbp_shell_shows(RbpShell *self, const char *view);
void rbp_shell_show(RbpShell *self, const char *view);

void rbp_shell_toast(RbpShell *self, const char *text);

/* A dialog that names @subject, and gives the error's message as a sentence. */
void rbp_shell_report(RbpShell *self, const char *heading, const char *subject, const GError *error);
