#include "window.h"

#include "actions/groups.h"
#include "actions/open.h"
#include "actions/preferences.h"
#include "views/registry.h"
#include "widgets/adaptive-bin.h"
#include "widgets/gallery.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* Below these sizes the window packs its controls closer. */
#define NARROW_WIDTH 1000
#define LOW_HEIGHT 680

/* Below this width there is no room for large numbers in presentation mode. */
#define VERY_NARROW_WIDTH 960

struct _RbpWindow {
  AdwApplicationWindow parent_instance;
  GtkWidget *adaptive_bin, *header, *switcher, *export_button;
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  AdwViewStack *views;
  GtkFlowBox *gallery;
  GMenu *recent_menu, *open_menu;

  RbpWorkspace *workspace;
  RbpShell *shell; /* owns the groups of actions */
  RbpSaveActions *save_actions;
  RbpPreferences *preferences; /* NULL if the schema is missing */
};

G_DEFINE_FINAL_TYPE(RbpWindow, rbp_window, ADW_TYPE_APPLICATION_WINDOW)

static void refresh_title(RbpWindow *self) {
  RbpDocument *document = self->workspace->document;
  RbpView *view = rbp_shell_view(self->shell);
  const char *own_title = NULL, *study = rbp_view_study_name(view);
  const RbpMask *own =
      rbp_view_class(view)->own_mask ? rbp_view_class(view)->own_mask(view, &own_title) : NULL;
  const RbpMask *mask = own || study ? own : rbp_document_mask(document);
  const char *program = g_get_application_name();
  g_autofree char *name = own || study ? g_strdup(own ? own_title : study)
                                       : g_strconcat(rbp_document_is_modified(document) ? "• " : "",
                                                     mask ? rbp_document_name(document) : program, NULL);
  g_autofree char *size = mask ? g_strdup_printf("%d × %d", mask->width, mask->height) : g_strdup("");
  g_autofree char *title = mask || study ? g_strdup_printf("%s – %s", name, program) : g_strdup(program);
  adw_window_title_set_title(self->title, name);
  adw_window_title_set_subtitle(self->title, size);
  if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void adapt(RbpWindow *self) {
  double zoom = (1 + rbp_style_theme(GTK_WIDGET(self)).zoom) / 2;
  int width = gtk_widget_get_width(self->adaptive_bin);
  gboolean is_narrow = width < NARROW_WIDTH * zoom;
  rbp_style_set_class(self->adaptive_bin, RBP_VERY_NARROW, width < VERY_NARROW_WIDTH);
  rbp_style_set_class(self->adaptive_bin, RBP_LOW,
                      gtk_widget_get_height(self->adaptive_bin) < LOW_HEIGHT * zoom);
  if (is_narrow == rbp_style_is(self->adaptive_bin, RBP_NARROW))
    return;
  rbp_style_set_class(self->adaptive_bin, RBP_NARROW, is_narrow);
  adw_view_switcher_set_policy(ADW_VIEW_SWITCHER(self->switcher),
                               is_narrow ? ADW_VIEW_SWITCHER_POLICY_NARROW : ADW_VIEW_SWITCHER_POLICY_WIDE);
  g_object_set(self->export_button, is_narrow ? "icon-name" : "label",
               is_narrow ? "document-save-as-symbolic" : _("Export"), NULL);
  rbp_name_controls(self->header);
}

static void on_resized(RbpWindow *self) {
  if (rbp_shell_window(self->shell))
    rbp_observable_emit(self->shell);
}

static void refresh(RbpWindow *self) {
  gboolean has_view = rbp_shell_view(self->shell) != NULL;
  gtk_widget_set_visible(gtk_stack_get_child_by_name(self->pages, "welcome"), !has_view);
  gtk_stack_set_visible_child_name(self->pages, has_view ? "views" : "welcome");
  gtk_widget_set_visible(self->header, !rbp_style_is(self, RBP_PRESENTING));
  gtk_widget_set_visible(self->switcher, has_view);
  gtk_widget_set_visible(self->export_button, has_view);
  if (gtk_widget_get_mapped(self->adaptive_bin))
    adapt(self);
  refresh_title(self);
}

static void close_now(RbpWindow *self, gboolean keeps_draft) {
  rbp_shell_hide_view(self->shell); /* so that a textbook run gives the user's method back */
  if (self->preferences)
    rbp_preferences_store(self->preferences);
  rbp_shell_close(self->shell);
  rbp_activity_stop(self->workspace->activity);
  rbp_open_cancel(self->shell);
  rbp_save_actions_end(self->save_actions, keeps_draft);
  gtk_window_destroy(GTK_WINDOW(self));
}

static void close_confirmed(gpointer self) {
  close_now(self, FALSE);
}

static gboolean close_request(GtkWindow *window) {
  rbp_save_actions_confirm(RBP_WINDOW(window)->save_actions,
                           (RbpPendingAction){close_confirmed, window, NULL});
  return TRUE;
}

void rbp_window_abort(RbpWindow *self) {
  close_now(self, TRUE);
}

static void dispose(GObject *object) {
  rbp_shell_close(RBP_WINDOW(object)->shell);
  G_OBJECT_CLASS(rbp_window_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  g_clear_object(&RBP_WINDOW(object)->shell);
  g_clear_object(&RBP_WINDOW(object)->workspace);
  G_OBJECT_CLASS(rbp_window_parent_class)->finalize(object);
}

static void rbp_window_class_init(RbpWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  g_type_ensure(RBP_TYPE_ADAPTIVE_BIN);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/window.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, adaptive_bin);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, header);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, export_button);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, title);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, views);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, gallery);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, recent_menu);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, open_menu);
  gtk_widget_class_bind_template_callback(widget_class, on_resized);
}

static void rbp_window_init(RbpWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GMenuModel) examples = rbp_gallery_menu();
  g_menu_append_section(self->open_menu, _("Examples"), examples);
  rbp_gallery_fill(self->gallery);
}

RbpWindow *rbp_window_new(GtkApplication *application, GSettings *settings) {
  RbpWindow *self = g_object_new(RBP_TYPE_WINDOW, "application", application, NULL);
  self->workspace = rbp_workspace_new();
  RbpShell *shell = self->shell = rbp_shell_new(GTK_APPLICATION_WINDOW(self), self->toasts, self->workspace);
  self->save_actions = rbp_save_actions_add(shell);
  rbp_open_actions_add(shell, self->save_actions);
  rbp_view_actions_add(shell);
  rbp_pricing_actions_add(shell);
  rbp_proof_actions_add(shell);
  rbp_export_actions_add(shell);
  rbp_shell_add_views(shell, self->views, rbp_views);
  rbp_shortcuts_add(GTK_APPLICATION_WINDOW(self), rbp_views);
  self->preferences = settings ? rbp_preferences_add(shell, settings, self->recent_menu) : NULL;
  rbp_observable_watch(shell, G_CALLBACK(refresh), self);
  rbp_name_controls(GTK_WIDGET(self));
  rbp_observable_emit(shell);
  return self;
}

RbpShell *rbp_window_shell(RbpWindow *self) {
  return self->shell;
}
