#include "window.h"

#include "actions/groups.h"
#include "actions/preferences.h"
#include "widgets/adaptive-bin.h"
#include "widgets/gallery.h"
#include "widgets/notice-bar.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* Below these sizes the window packs its controls closer. */
#define NARROW_WIDTH 1000
#define LOW_HEIGHT 680

struct _RbpWindow {
  AdwApplicationWindow parent_instance;
  GtkWidget *adaptive_bin, *header, *switcher, *new_button, *export_button;
  RbpNoticeBar *notices;
  AdwWindowTitle *title;
  AdwToastOverlay *toasts;
  GtkStack *pages;
  AdwViewStack *views;
  GtkFlowBox *gallery;
  GtkAdjustment *k;
  GMenu *recent_menu, *open_menu;
  RbpWatchView *explore;
  RbpSideBySidePage *compare;
  RbpCurvesPage *choose;
  RbpLearnView *by_hand;

  RbpWorkspace *workspace;
  RbpShell *shell; /* owns the groups of actions */
  RbpSaveActions *save_actions;
  RbpOpenActions *open_actions;
  RbpPreferences *preferences; /* NULL if the schema is missing */
};

G_DEFINE_FINAL_TYPE(RbpWindow, rbp_window, ADW_TYPE_APPLICATION_WINDOW)

static void refresh_title(RbpWindow *self) {
  RbpDocument *document = self->workspace->document;
  const RbpPosition *attempt =
      rbp_shell_shows(self->shell, "by-hand") ? rbp_by_hand_position(self->workspace->by_hand) : NULL;
  const RbpMask *mask = attempt ? attempt->mask : rbp_document_mask(document);
  const char *program = g_get_application_name();
  g_autofree char *name = attempt ? g_strdup(rbp_by_hand_title(self->workspace->by_hand))
                                  : g_strconcat(rbp_document_is_modified(document) ? "• " : "",
                                                mask ? rbp_document_name(document) : program, NULL);
  g_autofree char *size = mask ? g_strdup_printf("%d × %d", mask->width, mask->height) : g_strdup("");
  g_autofree char *title = mask ? g_strdup_printf("%s – %s", name, program) : g_strdup(program);
  adw_window_title_set_title(self->title, name);
  adw_window_title_set_subtitle(self->title, size);
  if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void adapt(RbpWindow *self) {
  double zoom = (1 + rbp_style_theme(GTK_WIDGET(self)).zoom) / 2;
  gboolean is_narrow = gtk_widget_get_width(self->adaptive_bin) < NARROW_WIDTH * zoom;
  rbp_style_set_class(self->adaptive_bin, "low",
                      gtk_widget_get_height(self->adaptive_bin) < LOW_HEIGHT * zoom);
  rbp_learn_view_refresh(self->by_hand);
  if (is_narrow == gtk_widget_has_css_class(self->adaptive_bin, "narrow"))
    return;
  rbp_style_set_class(self->adaptive_bin, "narrow", is_narrow);
  adw_view_switcher_set_policy(ADW_VIEW_SWITCHER(self->switcher),
                               is_narrow ? ADW_VIEW_SWITCHER_POLICY_NARROW : ADW_VIEW_SWITCHER_POLICY_WIDE);
  g_object_set(self->new_button, is_narrow ? "icon-name" : "label",
               is_narrow ? "document-new-symbolic" : _("New"), NULL);
  g_object_set(self->export_button, is_narrow ? "icon-name" : "label",
               is_narrow ? "document-save-as-symbolic" : _("Export"), NULL);
  rbp_name_controls(self->header);
}

static void refresh(RbpWindow *self) {
  const char *view = rbp_shell_view(self->shell);
  gboolean is_presenting = gtk_widget_has_css_class(GTK_WIDGET(self), RBP_PRESENTING);
  gtk_adjustment_set_value(self->k, rbp_explorer_options(self->workspace->explorer)->k);
  gtk_stack_set_visible_child_name(self->pages, view ? "views" : "welcome");
  gtk_widget_set_visible(self->header, !is_presenting);
  gtk_widget_set_visible(self->switcher, view != NULL);
  gtk_widget_set_visible(self->export_button, view != NULL);
  if (gtk_widget_get_mapped(self->adaptive_bin))
    adapt(self);
  refresh_title(self);
  rbp_notice_bar_show(self->notices, self->workspace, is_presenting ? NULL : view);
}

static void on_k_changed(RbpWindow *self) {
  RbpOptions options = *rbp_explorer_options(self->workspace->explorer);
  options.k = (int)gtk_adjustment_get_value(self->k);
  rbp_explorer_set_options(self->workspace->explorer, &options);
}

static void on_document_changed(RbpWindow *self) {
  if (rbp_document_change(self->workspace->document) != RBP_CHANGE_OPENED)
    return;
  rbp_shell_show(self->shell, "explore");
  gtk_widget_grab_focus(rbp_pane_grid_large_picture(rbp_run_panes_grid(rbp_watch_view_panes(self->explore))));
}

static void close_now(RbpWindow *self, gboolean keeps_draft) {
  if (self->preferences)
    rbp_preferences_store(self->preferences);
  rbp_shell_close(self->shell);
  rbp_workspace_stop(self->workspace);
  rbp_open_actions_cancel(self->open_actions);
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
  g_type_ensure(RBP_TYPE_WATCH_VIEW);
  g_type_ensure(RBP_TYPE_SIDE_BY_SIDE_PAGE);
  g_type_ensure(RBP_TYPE_CURVES_PAGE);
  g_type_ensure(RBP_TYPE_LEARN_VIEW);
  g_type_ensure(RBP_TYPE_NOTICE_BAR);
  g_type_ensure(RBP_TYPE_ADAPTIVE_BIN);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/window.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, adaptive_bin);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, header);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, new_button);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, export_button);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, notices);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, title);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, views);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, gallery);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, k);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, recent_menu);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, open_menu);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, explore);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, compare);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, choose);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, by_hand);
  gtk_widget_class_bind_template_callback(widget_class, adapt);
  gtk_widget_class_bind_template_callback(widget_class, on_k_changed);
}

static void rbp_window_init(RbpWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GMenuModel) examples = rbp_gallery_menu();
  g_menu_append_section(self->open_menu, _("Examples"), examples);
  g_autoptr(GMenuModel) exports = rbp_export_menu_new();
  gtk_menu_button_set_menu_model(GTK_MENU_BUTTON(self->export_button), exports);
  rbp_gallery_fill(self->gallery);
}

RbpWindow *rbp_window_new(GtkApplication *application, GSettings *settings) {
  RbpWindow *self = g_object_new(RBP_TYPE_WINDOW, "application", application, NULL);
  RbpWorkspace *workspace = self->workspace = rbp_workspace_new();
  rbp_watch_view_bind(self->explore, workspace->explorer, workspace->tools, self->k);
  rbp_side_by_side_page_bind(self->compare, workspace->comparison, workspace->document, self->k);
  rbp_curves_page_bind(self->choose, workspace->choose_k, workspace->explorer);
  rbp_learn_view_bind(self->by_hand, workspace->by_hand, workspace->lesson);

  RbpShell *shell = self->shell =
      rbp_shell_new(GTK_APPLICATION_WINDOW(self), self->toasts, self->views, workspace);
  self->save_actions = rbp_save_actions_add(shell);
  self->open_actions = rbp_open_actions_add(shell, self->save_actions);
  rbp_edit_actions_add(shell);
  rbp_rule_actions_add(shell, rbp_watch_view_rules(self->explore));
  rbp_photo_actions_add(shell);
  rbp_run_panes_set_photo(rbp_watch_view_panes(self->explore), workspace->photo);
  rbp_tile_actions_add(shell);
  rbp_proof_actions_add(shell);
  rbp_export_actions_add(shell, self->explore);
  rbp_view_actions_add(shell, rbp_watch_view_panes(self->explore));
  rbp_solve_actions_add(shell, (RbpViews){self->explore, self->compare, self->choose, self->by_hand});
  rbp_by_hand_actions_add(shell, self->by_hand, self->open_actions);
  rbp_shortcuts_add(GTK_APPLICATION_WINDOW(self));
  self->preferences =
      settings ? rbp_preferences_add(shell, settings, self->recent_menu, rbp_watch_view_panes(self->explore))
               : NULL;

  rbp_observable_watch(shell, G_CALLBACK(refresh), self);
  rbp_observable_watch(workspace->document, G_CALLBACK(on_document_changed), self);
  rbp_name_controls(GTK_WIDGET(self));
  rbp_observable_emit(shell);
  return self;
}

RbpExplorer *rbp_window_explorer(RbpWindow *self) {
  return self->workspace->explorer;
}

RbpOpenActions *rbp_window_open_actions(RbpWindow *self) {
  return self->open_actions;
}
