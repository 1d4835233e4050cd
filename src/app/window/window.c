#include "views/gallery.h"
#include "widgets/style.h"
#include "window/private.h"

#include <glib/gi18n.h>

/* Above this many pixels a proof takes more than a few seconds. */
#define LARGE_MASK 1000000

G_DEFINE_FINAL_TYPE(RbpWindow, rbp_window, ADW_TYPE_APPLICATION_WINDOW)

void rbp_window_toast(RbpWindow *self, const char *text) {
  g_autofree char *markup = g_markup_escape_text(text, -1);
  adw_toast_overlay_add_toast(self->toasts, adw_toast_new(markup));
}

void rbp_window_report(RbpWindow *self, const char *heading, const char *subject, const GError *error) {
  g_autofree char *body = g_strdup_printf("%s: %s.", subject, error->message);
  GtkWidget *dialog = adw_message_dialog_new(self->is_closed ? NULL : GTK_WINDOW(self), heading, body);
  adw_message_dialog_add_response(ADW_MESSAGE_DIALOG(dialog), "close", _("_Close"));
  adw_message_dialog_set_default_response(ADW_MESSAGE_DIALOG(dialog), "close");
  rbp_name_controls(dialog);
  gtk_window_present(GTK_WINDOW(dialog));
}

static GSimpleAction *action_of(RbpWindow *self, const char *name) {
  return G_SIMPLE_ACTION(g_action_map_lookup_action(G_ACTION_MAP(self), name));
}

void rbp_window_enable(RbpWindow *self, const char *action, gboolean is_enabled) {
  g_simple_action_set_enabled(action_of(self, action), is_enabled);
}

void rbp_window_set_state(RbpWindow *self, const char *action, GVariant *state) {
  g_simple_action_set_state(action_of(self, action), state);
}

gboolean rbp_window_shows(RbpWindow *self, const char *view) {
  return rbp_document_mask(self->document) &&
         g_strcmp0(adw_view_stack_get_visible_child_name(self->views), view) == 0;
}

static void refresh_title(RbpWindow *self, const RbpMask *mask) {
  const char *program = g_get_application_name();
  g_autofree char *name = g_strconcat(rbp_document_is_modified(self->document) ? "• " : "",
                                      mask ? rbp_document_name(self->document) : program, NULL);
  g_autofree char *size = mask ? g_strdup_printf("%d × %d", mask->width, mask->height) : g_strdup("");
  g_autofree char *title = mask ? g_strdup_printf("%s – %s", name, program) : g_strdup(program);
  adw_window_title_set_title(self->title, name);
  adw_window_title_set_subtitle(self->title, size);
  if (g_strcmp0(title, gtk_window_get_title(GTK_WINDOW(self))) != 0)
    gtk_window_set_title(GTK_WINDOW(self), title);
}

static void refresh_reading(RbpWindow *self, const RbpMask *mask) {
  const RbpReading *reading = self->source ? self->source->input->reading : NULL;
  gboolean is_large = mask && rbp_mask_size(mask) > LARGE_MASK;
  g_autoptr(GString) text = g_string_new(NULL);
  if (reading)
    g_string_append_printf(text, _("Shape: %s."), reading->shape.description);
  for (guint i = 0; reading && i < reading->warnings->len; i++)
    g_string_append_printf(text, _(" Note: %s."), (const char *)reading->warnings->pdata[i]);
  if (is_large)
    g_string_append_printf(text, " %s", _("A mask this large takes long to prove."));
  rbp_set_text(self->reading_label, g_strchug(text->str));
  rbp_style_set_class(self->reading_bar, "doubtful",
                      reading && (reading->shape.is_guess || reading->warnings->len > 0));
  gtk_widget_set_visible(self->reading_button, reading && !self->source->input->run);
  gtk_widget_set_visible(self->scale_button, is_large);
  gtk_widget_set_visible(self->reading_bar, (reading || is_large) && rbp_window_shows(self, "explore") &&
                                                !gtk_widget_has_css_class(GTK_WIDGET(self), RBP_PRESENTING));
  rbp_window_enable(self, "reading", reading && !self->source->input->run);
}

void rbp_window_refresh(RbpWindow *self) {
  if (self->is_closed || !self->document)
    return;
  const RbpMask *mask = rbp_document_mask(self->document);
  int k = rbp_explorer_options(self->explorer)->k;
  gtk_adjustment_set_value(self->k, k);
  rbp_tools_set_k(self->tools, k);
  gtk_stack_set_visible_child_name(self->pages, mask ? "views" : "welcome");
  gtk_widget_set_visible(self->switcher, mask != NULL);
  gtk_widget_set_visible(self->export_button, mask != NULL);
  rbp_window_enable(self, "save", mask && !self->is_saving);
  rbp_window_enable(self, "save-as", mask && !self->is_saving);
  refresh_title(self, mask);
  refresh_reading(self, mask);
  rbp_window_refresh_edit_actions(self);
  rbp_window_refresh_export_actions(self);
  rbp_window_refresh_view_actions(self);
}

static void on_k_changed(RbpWindow *self) {
  RbpOptions options = *rbp_explorer_options(self->explorer);
  options.k = (int)gtk_adjustment_get_value(self->k);
  rbp_explorer_set_options(self->explorer, &options);
}

static void on_document_changed(RbpWindow *self) {
  if (rbp_document_change(self->document) != RBP_CHANGE_OPENED)
    return;
  RbpCanvas *canvas = rbp_explore_view_canvas(self->explore);
  g_clear_pointer(&self->source, rbp_source_file_free);
  adw_view_stack_set_visible_child_name(self->views, "explore");
  rbp_window_refresh(self);
  rbp_camera_fit(rbp_canvas_camera(canvas));
  gtk_widget_grab_focus(GTK_WIDGET(canvas));
}

static void on_draft_failed(RbpWindow *self) {
  g_autofree char *text =
      g_strdup_printf(_("No safety copy of the drawing: %s"), rbp_drafts_failure(self->drafts));
  rbp_window_toast(self, text);
}

static void close_now(RbpWindow *self, gpointer unused) {
  rbp_window_store_preferences(self);
  self->is_closed = TRUE;
  rbp_explorer_stop(self->explorer);
  rbp_comparison_stop(self->comparison);
  rbp_sweeper_stop(self->sweeper);
  g_cancellable_cancel(self->loading);
  g_object_run_dispose(G_OBJECT(self->drafts));
  gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean close_request(GtkWindow *window) {
  rbp_window_confirm(RBP_WINDOW(window), (RbpIntent){.run = close_now});
  return TRUE;
}

void rbp_window_abort(RbpWindow *self) {
  rbp_drafts_leave(self->drafts);
  close_now(self, NULL);
}

static void dispose(GObject *object) {
  RbpWindow *self = RBP_WINDOW(object);
  self->is_closed = TRUE;
  rbp_window_drop_intent(self);
  g_clear_object(&self->chooser);
  G_OBJECT_CLASS(rbp_window_parent_class)->dispose(object);
}

static void finalize(GObject *object) {
  RbpWindow *self = RBP_WINDOW(object);
  g_clear_object(&self->drafts);
  g_clear_object(&self->sweeper);
  g_clear_object(&self->comparison);
  g_clear_object(&self->tools);
  g_clear_object(&self->explorer);
  g_clear_object(&self->document);
  g_clear_object(&self->settings);
  g_clear_object(&self->loading);
  g_clear_pointer(&self->source, rbp_source_file_free);
  G_OBJECT_CLASS(rbp_window_parent_class)->finalize(object);
}

static void rbp_window_class_init(RbpWindowClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  G_OBJECT_CLASS(class)->dispose = dispose;
  G_OBJECT_CLASS(class)->finalize = finalize;
  GTK_WINDOW_CLASS(class)->close_request = close_request;
  g_type_ensure(RBP_TYPE_EXPLORE_VIEW);
  g_type_ensure(RBP_TYPE_COMPARE_VIEW);
  g_type_ensure(RBP_TYPE_CHOOSE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/window.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, header);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, switcher);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, export_button);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, reading_bar);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, reading_button);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, scale_button);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, title);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, toasts);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, pages);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, views);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, gallery);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, reading_label);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, k);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, recent_menu);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, open_menu);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, explore);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, compare);
  gtk_widget_class_bind_template_child(widget_class, RbpWindow, choose);
  gtk_widget_class_bind_template_callback(widget_class, on_k_changed);
  gtk_widget_class_bind_template_callback(widget_class, rbp_window_refresh);
}

static void rbp_window_init(RbpWindow *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  g_autoptr(GMenuModel) examples = rbp_gallery_menu();
  g_menu_append_section(self->open_menu, _("Examples"), examples);
  rbp_gallery_fill(self->gallery);
  rbp_window_add_open_actions(self);
  rbp_window_add_save_actions(self);
  rbp_window_add_edit_actions(self);
  rbp_window_add_export_actions(self);
  rbp_window_add_view_actions(self);
}

static void create_state(RbpWindow *self) {
  g_autofree char *folder = g_build_filename(g_get_user_state_dir(), GETTEXT_PACKAGE, "drafts", NULL);
  RbpDocument *document = rbp_document_new();
  self->tools = rbp_tools_new(document);
  self->explorer = rbp_explorer_new(document);
  self->comparison = rbp_comparison_new(self->explorer);
  self->sweeper = rbp_sweeper_new(document);
  self->drafts = rbp_drafts_new(document, folder);
  rbp_explore_view_bind(self->explore, self->explorer, self->tools, self->k);
  rbp_compare_view_bind(self->compare, self->comparison, document, self->k);
  rbp_choose_view_bind(self->choose, self->sweeper, self->explorer);
  self->document = document;
  rbp_changing_watch(document, G_CALLBACK(on_document_changed), self);
  rbp_changing_watch(self->comparison, G_CALLBACK(rbp_window_refresh), self);
  rbp_changing_watch(self->sweeper, G_CALLBACK(rbp_window_refresh), self);
  rbp_changing_watch(self->drafts, G_CALLBACK(on_draft_failed), self);
}

RbpWindow *rbp_window_new(GtkApplication *application, GSettings *settings) {
  RbpWindow *self = g_object_new(RBP_TYPE_WINDOW, "application", application, NULL);
  g_set_object(&self->settings, settings);
  create_state(self);
  rbp_window_add_shortcuts(self);
  rbp_window_restore_preferences(self);
  rbp_name_controls(GTK_WIDGET(self));
  rbp_window_refresh(self);
  rbp_window_offer_recovery(self);
  return self;
}

const RbpOptions *rbp_window_options(RbpWindow *self) {
  return rbp_explorer_options(self->explorer);
}

void rbp_window_set_options(RbpWindow *self, const RbpOptions *options) {
  rbp_explorer_set_options(self->explorer, options);
}
