/* What a group of actions may ask of its window: to hold the actions, to say which view is shown, and to tell
 * the person something. The shell knows none of the groups. It emits "changed" when the workspace does, and
 * when another view is shown. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define RBP_TYPE_SHELL (rbp_shell_get_type())
G_DECLARE_FINAL_TYPE(RbpShell, rbp_shell, RBP, SHELL, RbpObservable)

/* The parameters of an action's callback. */
#define RBP_ACTION GSimpleAction *action, GVariant *parameter, gpointer data

RbpShell *rbp_shell_new(GtkApplicationWindow *window, AdwToastOverlay *toasts, AdwViewStack *views,
                        RbpWorkspace *workspace);

/* The window is going away. Work that is still under way keeps the shell, but finds no window. */
void rbp_shell_close(RbpShell *self);

/* NULL once it is closed. */
GtkWindow *rbp_shell_window(RbpShell *self);
RbpWorkspace *rbp_shell_workspace(RbpShell *self);

/* Gives the window actions whose callbacks get @group. @refresh, unless NULL, is called with @group after
 * each change. @free, unless NULL, frees @group with the shell: so a task that holds the shell holds the
 * group. */
void rbp_shell_add_group(RbpShell *self, const GActionEntry *entries, int count, gpointer group,
                         GCallback refresh, GDestroyNotify free);

void rbp_shell_enable(RbpShell *self, const char *action, gboolean is_enabled);
void rbp_shell_set_state(RbpShell *self, const char *action, GVariant *state);

/* The views are "explore", "compare", "choose" and "by-hand". Only the last needs no mask: without one, any
 * other is NULL. */
const char *rbp_shell_view(RbpShell *self);
gboolean rbp_shell_shows(RbpShell *self, const char *view);
void rbp_shell_show(RbpShell *self, const char *view);

void rbp_shell_toast(RbpShell *self, const char *text);

/* A dialog that names @subject, and gives the error's message as a sentence. */
void rbp_shell_report(RbpShell *self, const char *heading, const char *subject, const GError *error);
