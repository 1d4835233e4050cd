#include "shell/shell.h"

#include "widgets/style.h"

#include <glib/gi18n.h>

struct _RbpShell {
  RbpObservable parent_instance;
  GtkApplicationWindow *window; /* NULL once it is closed; until then it holds the other widgets */
  AdwToastOverlay *toasts;
  GPtrArray *views;
  RbpView *shown;
  gboolean is_hiding;
  RbpWorkspace *workspace;
};

G_DEFINE_FINAL_TYPE(RbpShell, rbp_shell, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  g_ptr_array_unref(RBP_SHELL(object)->views);
  g_clear_object(&RBP_SHELL(object)->workspace);
  G_OBJECT_CLASS(rbp_shell_parent_class)->finalize(object);
}

static void rbp_shell_class_init(RbpShellClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_shell_init(RbpShell *self) {
  self->views = g_ptr_array_new();
}

/* Whether every stack around @widget has it on top. */
static gboolean is_on_top(GtkWidget *widget) {
  for (GtkWidget *outer = NULL; (outer = gtk_widget_get_parent(widget)); widget = outer)
    if (ADW_IS_VIEW_STACK(outer) && adw_view_stack_get_visible_child(ADW_VIEW_STACK(outer)) != widget)
      return FALSE;
  return TRUE;
}

static RbpView *find_shown(RbpShell *self) {
  RbpView *shown = NULL;
  for (guint i = 0; self->window && !self->is_hiding && i < self->views->len; i++)
    shown = is_on_top(self->views->pdata[i]) ? self->views->pdata[i] : shown;
  return rbp_document_mask(self->workspace->document) || rbp_view_class(shown)->own_mask ||
                 rbp_view_study_name(shown)
             ? shown
             : NULL;
}

/* In later libadwaita a view's page is accessible too, and would offer the next view in place of a hidden
 * one. */
static void hide_from_readers(GtkWidget *view, gboolean is_hidden) {
  AdwViewStackPage *page = adw_view_stack_get_page(ADW_VIEW_STACK(gtk_widget_get_parent(view)), view);
  rbp_hide_from_readers(view, is_hidden);
  if (GTK_IS_ACCESSIBLE(page))
    rbp_hide_from_readers(page, is_hidden);
}

/* A view may change the workspace when it is told, which leads here again. */
static void follow_stacks(RbpShell *self) {
  RbpView *before = self->shown, *now = find_shown(self);
  if (now == before)
    return;
  self->shown = now;
  for (guint i = 0; self->window && i < self->views->len; i++)
    hide_from_readers(self->views->pdata[i], !now || !is_on_top(self->views->pdata[i]));
  if (rbp_view_class(before)->set_shown)
    rbp_view_class(before)->set_shown(before, FALSE);
  if (rbp_view_class(now)->set_shown)
    rbp_view_class(now)->set_shown(now, TRUE);
}

static void update(RbpShell *self) {
  if (!self->window || self->is_hiding)
    return;
  follow_stacks(self);
  rbp_observable_emit(self);
}

static void refresh_views(RbpShell *self) {
  for (GtkWidget *widget = (GtkWidget *)rbp_shell_view(self); widget; widget = gtk_widget_get_parent(widget))
    if (RBP_IS_VIEW(widget) && RBP_VIEW_GET_CLASS(widget)->refresh)
      RBP_VIEW_GET_CLASS(widget)->refresh(RBP_VIEW(widget));
}

static void focus_view(RbpShell *self) {
  if (rbp_shell_view(self))
    rbp_view_class(self->shown)->focus(self->shown);
}

static void on_stack_changed(RbpShell *self) {
  update(self);
  /* By keyboard, the focus stays on the switcher. */
  if (self->window && !gtk_window_get_focus_visible(GTK_WINDOW(self->window)))
    focus_view(self);
}

RbpShell *rbp_shell_new(GtkApplicationWindow *window, AdwToastOverlay *toasts, RbpWorkspace *workspace) {
  RbpShell *self = g_object_new(RBP_TYPE_SHELL, NULL);
  self->window = window;
  self->toasts = toasts;
  self->workspace = g_object_ref(workspace);
  rbp_observable_watch(workspace, G_CALLBACK(update), self);
  g_signal_connect_after(self, "changed", G_CALLBACK(refresh_views), NULL);
  return self;
}

void rbp_shell_close(RbpShell *self) {
  self->window = NULL;
  follow_stacks(self);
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

void rbp_shell_activate(RbpShell *self, const char *action, GVariant *parameter) {
  g_action_activate(G_ACTION(action_of(self, action)), parameter);
}

void rbp_shell_add_views(RbpShell *self, AdwViewStack *stack, const RbpViewInfo *table) {
  for (const RbpViewInfo *info = table; info->name; info++) {
    RbpView *view = rbp_view_new(info, self->workspace);
    adw_view_stack_add_titled_with_icon(stack, GTK_WIDGET(view), info->name, _(info->title), info->icon);
    g_ptr_array_add(self->views, view);
    hide_from_readers(GTK_WIDGET(view), TRUE);
    if (rbp_view_class(view)->bind)
      rbp_view_class(view)->bind(view, self);
  }
  g_signal_connect_object(stack, "notify::visible-child", G_CALLBACK(on_stack_changed), self,
                          G_CONNECT_SWAPPED);
}

const GPtrArray *rbp_shell_views(RbpShell *self) {
  return self->views;
}

RbpView *rbp_shell_view(RbpShell *self) {
  return self->shown;
}

gboolean rbp_shell_shows_open_mask(RbpShell *self) {
  return self->shown && !rbp_view_class(self->shown)->own_mask && !rbp_view_study_name(self->shown);
}

gboolean rbp_shell_shows_run(RbpShell *self) {
  return rbp_explorer_showing(self->workspace->explorer) != RBP_SHOWING_NOTHING;
}

/* Whether @view is on top of its stack, shows a study, and is a page of the view of that name. */
static gboolean shows_study_in(RbpView *view, const char *name) {
  GtkWidget *stack = gtk_widget_get_parent(GTK_WIDGET(view)),
            *holder = gtk_widget_get_ancestor(stack, RBP_TYPE_VIEW);
  return holder && g_str_equal(rbp_view_info(holder)->name, name) && rbp_view_study_name(view) &&
         adw_view_stack_get_visible_child(ADW_VIEW_STACK(stack)) == GTK_WIDGET(view);
}

/* A page comes before the view that holds it. But the way back to a view that was left on a study leads to
 * that study. */
static GtkWidget *find_named(RbpShell *self, const char *name) {
  for (guint i = self->views->len; self->window && i-- > 0;) {
    const RbpViewInfo *info = rbp_view_info(self->views->pdata[i]);
    if (g_str_equal(name, info->name) || g_strcmp0(name, info->former_name) == 0 ||
        shows_study_in(self->views->pdata[i], name))
      return self->views->pdata[i];
  }
  return NULL;
}

/* The inner stacks go first, so that no other page is shown on the way. */
void rbp_shell_show(RbpShell *self, const char *name) {
  for (GtkWidget *widget = find_named(self, name); widget; widget = gtk_widget_get_parent(widget))
    if (ADW_IS_VIEW_STACK(gtk_widget_get_parent(widget)))
      adw_view_stack_set_visible_child(ADW_VIEW_STACK(gtk_widget_get_parent(widget)), widget);
  self->is_hiding = FALSE;
  update(self);
  focus_view(self);
}

void rbp_shell_hide_view(RbpShell *self) {
  self->is_hiding = TRUE;
  follow_stacks(self);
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
