#include "shell/shell.h"

#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpShell {
  RbpObservable parent_instance;
  GtkApplicationWindow *window; /* NULL once it is closed; until then it holds the other widgets */
  AdwToastOverlay *toasts;
  AdwViewStack *views;
  RbpWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(RbpShell, rbp_shell, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  g_clear_object(&RBP_SHELL(object)->workspace);
  G_OBJECT_CLASS(rbp_shell_parent_class)->finalize(object);
}

static void rbp_shell_class_init(RbpShellClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_shell_init(RbpShell *self) {}

static void emit_changed(RbpShell *self) {
  if (self->window)
    rbp_observable_emit(self);
}

RbpShell *rbp_shell_new(GtkApplicationWindow *window, AdwToastOverlay *toasts, AdwViewStack *views,
                        RbpWorkspace *workspace) {
  RbpShell *self = g_object_new(RBP_TYPE_SHELL, NULL);
  self->window = window;
  self->toasts = toasts;
  self->views = views;
  self->workspace = g_object_ref(workspace);
  rbp_observable_watch(workspace, G_CALLBACK(emit_changed), self);
  g_signal_connect_object(views, "notify::visible-child", G_CALLBACK(emit_changed), self, G_CONNECT_SWAPPED);
  return self;
}

void rbp_shell_close(RbpShell *self) {
  self->window = NULL;
}

GtkWindow *rbp_shell_window(RbpShell *self) {
  return (GtkWindow *)self->window;
}

RbpWorkspace *rbp_shell_workspace(RbpShell *self) {
  return self->workspace;
}

void rbp_shell_add_group(RbpShell *self, const GActionEntry *entries, int count, gpointer group,
                         GCallback refresh, GDestroyNotify free) {
  g_action_map_add_action_entries(G_ACTION_MAP(self->window), entries, count, group);
  if (free)
    g_object_weak_ref(G_OBJECT(self), (GWeakNotify)G_CALLBACK(free), group);
  if (refresh)
    g_signal_connect_swapped(self, "changed", refresh, group);
}

static GSimpleAction *action_of(RbpShell *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self->window), name));
}

void rbp_shell_enable(RbpShell *self, const char *action, gboolean is_enabled) {
  if (self->window)
    g_simple_action_set_enabled(action_of(self, action), is_enabled);
}

void rbp_shell_set_state(RbpShell *self, const char *action, GVariant *state) {
  g_autoptr(GVariant) owned = g_variant_ref_sink(state);
  if (self->window)
    g_simple_action_set_state(action_of(self, action), owned);
}

const char *rbp_shell_view(RbpShell *self) {
  const char *view = self->window ? adw_view_stack_get_visible_child_name(self->views) : NULL;
  return rbp_document_mask(self->workspace->document) || g_strcmp0(view, "by-hand") == 0 ? view : NULL;
}

gboolean rbp_shell_shows(RbpShell *self, const char *view) {
  return g_strcmp0(rbp_shell_view(self), view) == 0;
}

void rbp_shell_show(RbpShell *self, const char *view) {
  if (self->window && adw_view_stack_get_child_by_name(self->views, view))
    adw_view_stack_set_visible_child_name(self->views, view);
}

void rbp_shell_toast(RbpShell *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  if (self->window)
    adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

void rbp_shell_report(RbpShell *self, const char *heading, const char *subject, const GError *error) {
  g_autofree char *body = g_strdup_printf("%s: %s.", subject, error->message);
  if (!self->window) {
    g_printerr("%s\n", body);
    return;
  }
  GtkWidget *dialog = adw_message_dialog_new(GTK_WINDOW(self->window), heading, body);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  rbp_name_controls(dialog);
  gtk_window_present(GTK_WINDOW(dialog));
}
