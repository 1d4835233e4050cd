#include "dialogs/reading-dialog.h"
#include "dialogs/size-dialog.h"
#include "formats/write.h"
#include "views/gallery.h"
#include "window/private.h"

#include <glib/gi18n.h>

#define NEW_SIDE 200

typedef struct {
  RbpSourceFile *source; /* or else a mask and its name */
  RbpMask *mask;
  char *name;
  gboolean then_solve;
} Opening;

static void opening_free(gpointer data) {
  Opening *opening = data;
  g_clear_pointer(&opening->source, rbp_source_file_free);
  g_clear_pointer(&opening->mask, rbp_mask_unref);
  g_free(opening->name);
  g_free(opening);
}

static char *display_name(GFile *file) {
  g_autofree char *name = file ? g_file_get_basename(file) : NULL;
  return name ? g_filename_display_name(name) : g_strdup(_("standard input"));
}

void rbp_window_show_mask(RbpWindow *self, const RbpMask *mask, const char *name, gboolean is_unsaved) {
  g_cancellable_cancel(self->loading);
  rbp_document_open(self->document, mask, name, NULL, is_unsaved);
}

static void show_source(RbpWindow *self, RbpSourceFile *source) {
  const RbpInput *input = source->input;
  const char *path = source->file ? g_file_peek_path(source->file) : NULL;
  g_autofree char *name = display_name(source->file);
  gboolean may_overwrite = path && input->reading->is_whole && rbp_write_check_path(path, NULL);
  rbp_document_open(self->document, input->reading->mask, name, may_overwrite ? path : NULL, FALSE);
  self->source = source;
  if (input->run)
    rbp_explorer_show_run(self->explorer, input->run);
  if (source->file)
    rbp_window_note_recent(self, source->file);
  rbp_window_refresh(self);
}

static void finish_opening(RbpWindow *self, gpointer data) {
  Opening *opening = data;
  if (opening->source)
    show_source(self, g_steal_pointer(&opening->source));
  else
    rbp_window_show_mask(self, opening->mask, opening->name, FALSE);
  if (opening->then_solve)
    rbp_explorer_solve(self->explorer, TRUE);
}

static void confirm_opening(RbpWindow *self, Opening opening) {
  rbp_window_confirm(self, (RbpIntent){finish_opening, g_memdup2(&opening, sizeof opening), opening_free});
}

static void on_loaded(GObject *object, GAsyncResult *result, gpointer data) {
  RbpWindow *self = RBP_WINDOW(object);
  Opening *request = data;
  g_autoptr(GError) error = NULL;
  RbpSourceFile *source = rbp_load_finish(result, &error);
  if (source)
    confirm_opening(self, (Opening){.source = source, .then_solve = request->then_solve});
  else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    rbp_window_report(self, _("Could Not Open the File"), request->name, error);
  opening_free(request);
}

void rbp_window_open_file(RbpWindow *self, GFile *file, const RbpReadOptions *options, gboolean then_solve) {
  g_cancellable_cancel(self->loading);
  g_clear_object(&self->loading);
  self->loading = g_cancellable_new();
  Opening request = {.name = display_name(file), .then_solve = then_solve};
  rbp_load_async(self, file, NULL, options, self->loading, on_loaded, g_memdup2(&request, sizeof request));
}

gboolean rbp_window_open_example(RbpWindow *self, const char *name, gboolean then_solve) {
  const char *title = NULL;
  RbpMask *mask = rbp_example_load(name, &title);
  if (mask)
    confirm_opening(self, (Opening){NULL, mask, g_strdup(title), then_solve});
  return mask != NULL;
}

static void open_chosen(RbpWindow *self, GFile *file, gpointer unused) {
  if (file)
    rbp_window_open_file(self, file, &(RbpReadOptions){0}, FALSE);
}

static void on_open(RBP_ACTION) {
  rbp_window_choose(data, _("Open a Mask or a Saved Run"), NULL, open_chosen, NULL);
}

static void on_open_uri(RBP_ACTION) {
  g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(parameter, NULL));
  open_chosen(data, file, NULL);
}

static void on_open_example(RBP_ACTION) {
  rbp_window_open_example(data, g_variant_get_string(parameter, NULL), FALSE);
}

static void create_mask(gpointer window, int width, int height) {
  confirm_opening(window, (Opening){.mask = rbp_mask_new(width, height), .name = g_strdup(_("Untitled"))});
}

static void on_new(RBP_ACTION) {
  rbp_size_dialog_show(data, RBP_SIZE_NEW, NEW_SIDE, NEW_SIDE, create_mask);
}

static void use_reading(gpointer window, RbpSourceFile *source) {
  confirm_opening(window, (Opening){.source = source});
}

static void on_reading(RBP_ACTION) {
  rbp_reading_dialog_show(data, RBP_WINDOW(data)->source, use_reading);
}

static void begin_lesson(RbpWindow *self, gpointer unused) {
  g_cancellable_cancel(self->loading);
  adw_view_stack_set_visible_child_name(self->views, "explore");
  rbp_lesson_panel_begin(rbp_explore_view_lesson(self->explore));
}

static void on_lesson(RBP_ACTION) {
  rbp_window_confirm(data, (RbpIntent){.run = begin_lesson});
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, RbpWindow *self) {
  GSList *files = g_value_get_boxed(value);
  if (files)
    open_chosen(self, files->data, NULL);
  if (files && files->next)
    rbp_window_toast(self, _("Only the first of the files is opened"));
  return files != NULL;
}

void rbp_window_add_open_actions(RbpWindow *self) {
  static const GActionEntry entries[] = {
      {.name = "open", on_open},
      {.name = "open-uri", on_open_uri, "s"},
      {.name = "open-example", on_open_example, "s"},
      {.name = "new", on_new},
      {.name = "reading", on_reading},
      {.name = "lesson", on_lesson},
  };
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect(target, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}
