#include "window/private.h"

#include <string.h>

typedef struct {
  RbpWindow *window;
  RbpChosen callback;
  gpointer data;
  char *extension; /* with its dot; NULL when opening */
} Request;

/* A name typed without an extension gets the suggested one, unless that would replace a file unasked. */
static GFile *with_extension(GFile *file, const char *extension) {
  g_autofree char *name = g_file_get_basename(file), *path = g_file_get_path(file);
  g_autofree char *longer =
      path && extension && !strchr(name, '.') ? g_strconcat(path, extension, NULL) : NULL;
  return longer && !g_file_test(longer, G_FILE_TEST_EXISTS) ? g_file_new_for_path(longer)
                                                            : g_object_ref(file);
}

static void on_response(GtkNativeDialog *dialog, int response, Request *request) {
  g_autoptr(GtkNativeDialog) finished = g_steal_pointer(&request->window->chooser);
  g_autoptr(GFile) chosen =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(finished)) : NULL;
  g_autoptr(GFile) file = chosen ? with_extension(chosen, request->extension) : NULL;
  request->callback(request->window, file && (!request->extension || g_file_peek_path(file)) ? file : NULL,
                    request->data);
}

static void request_free(gpointer data, GClosure *closure) {
  g_free(((Request *)data)->extension);
  g_free(data);
}

void rbp_window_choose(RbpWindow *self, const char *title, const char *suggestion, RbpChosen callback,
                       gpointer data) {
  if (self->chooser) {
    callback(self, NULL, data);
    return;
  }
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(
      title, GTK_WINDOW(self), suggestion ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, NULL,
      NULL);
  g_autoptr(GFile) folder = self->source && self->source->file ? g_file_get_parent(self->source->file) : NULL;
  if (folder)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  if (suggestion)
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), suggestion);
  Request request = {self, callback, data, suggestion ? g_strdup(strrchr(suggestion, '.')) : NULL};
  self->chooser = GTK_NATIVE_DIALOG(chooser);
  g_signal_connect_data(chooser, "response", G_CALLBACK(on_response), g_memdup2(&request, sizeof request),
                        request_free, 0);
  gtk_native_dialog_set_modal(self->chooser, TRUE);
  gtk_native_dialog_show(self->chooser);
}

char *rbp_window_suggest_name(RbpWindow *self, const char *suffix) {
  const char *name = rbp_document_name(self->document), *dot = strrchr(name, '.');
  return g_strdelimit(
      g_strdup_printf("%.*s%s", (int)(dot && dot > name ? (gsize)(dot - name) : strlen(name)), name, suffix),
      "/", '-');
}
