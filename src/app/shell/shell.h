/* The part of the window that views and groups of actions may use: adding actions, showing a view, and
 * showing messages. It depends on none of them. It emits "changed" when the workspace does, and when
 * another view is shown. */
#pragma once

#include "shell/view.h"

#define RBP_TYPE_SHELL (rbp_shell_get_type())
G_DECLARE_FINAL_TYPE(RbpShell, rbp_shell, RBP, SHELL, RbpObservable)

/* The parameters of an action's callback. */
#define RBP_ACTION GSimpleAction *action, GVariant *parameter, gpointer data

RbpShell *rbp_shell_new(GtkApplicationWindow *window, AdwToastOverlay *toasts, RbpWorkspace *workspace);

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

/* Fires one of the window's actions. @parameter may be NULL, or floating. */
void rbp_shell_activate(RbpShell *self, const char *action, GVariant *parameter);

/* Fills @stack with a view for each row of @table, up to one without a name. */
void rbp_shell_add_views(RbpShell *self, AdwViewStack *stack, const RbpViewInfo *table);

/* Every RbpView, each before its pages. */
const GPtrArray *rbp_shell_views(RbpShell *self);

/* The view that is shown or, if that has pages, the page. NULL if it needs a mask and none is open. */
RbpView *rbp_shell_view(RbpShell *self);

/* Whether that view works on the open mask. */
gboolean rbp_shell_shows_open_mask(RbpShell *self);

/* Whether it is one of those that show the explorer's run, Edit and Watch. Each one's keys also work in the
 * other. */
gboolean rbp_shell_shows_run(RbpShell *self);

/* The views that other parts of the window lead to. */
#define RBP_EDIT "edit"
#define RBP_WATCH "watch"
#define RBP_TABLE "table"

/* Shows and focuses the view or page of that name or former name, if there is one. */
void rbp_shell_show(RbpShell *self, const char *name);

/* Until the next rbp_shell_show(), no view counts as shown. So another mask can be opened without the present
 * view starting work on it. */
void rbp_shell_hide_view(RbpShell *self);

void rbp_shell_toast(RbpShell *self, const char *text);

/* A dialog that names @subject, and gives the error's message as a sentence. */
void rbp_shell_report(RbpShell *self, const char *heading, const char *subject, const GError *error);
