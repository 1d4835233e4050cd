#include "actions/file-dialog.h"

#include <string.h>

#define OPEN_DIALOG "rbp-chooser" /* the key by which the window holds its dialog */

typedef struct {
  GtkWindow *window;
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
  g_autoptr(GtkNativeDialog) finished = g_object_steal_data(G_OBJECT(request->window), OPEN_DIALOG);
  g_autoptr(GFile) chosen =
      response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(finished)) : NULL;
  g_autoptr(GFile) file = chosen ? with_extension(chosen, request->extension) : NULL;
  request->callback(request->data, file && (!request->extension || g_file_peek_path(file)) ? file : NULL);
}

static void request_free(gpointer data, GClosure *closure) {
  g_free(((Request *)data)->extension);
  g_free(data);
}

static void choose(RbpShell *shell, const char *title, GtkFileChooserAction action, const char *suggestion,
                   RbpChosen callback, gpointer data) {
  GtkWindow *window = rbp_shell_window(shell);
  const RbpSourceFile *source = rbp_shell_workspace(shell)->source;
  if (!window || g_object_get_data(G_OBJECT(window), OPEN_DIALOG)) {
    callback(data, NULL);
    return;
  }
  GtkFileChooserNative *chooser = gtk_file_chooser_native_new(title, window, action, NULL, NULL);
  g_autoptr(GFile) folder = source && source->file ? g_file_get_parent(source->file) : NULL;
  if (folder)
    gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(chooser), folder, NULL);
  if (suggestion)
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(chooser), suggestion);
  Request request = {window, callback, data, suggestion ? g_strdup(strrchr(suggestion, '.')) : NULL};
  g_object_set_data_full(G_OBJECT(window), OPEN_DIALOG, chooser, g_object_unref);
  g_signal_connect_data(chooser, "response", G_CALLBACK(on_response), g_memdup2(&request, sizeof request),
                        request_free, 0);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(chooser), TRUE);
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(chooser));
}

void rbp_choose_file(RbpShell *shell, const char *title, const char *suggestion, RbpChosen callback,
                     gpointer data) {
  choose(shell, title, suggestion ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN, suggestion,
         callback, data);
}

void rbp_choose_folder(RbpShell *shell, const char *title, RbpChosen callback, gpointer data) {
  choose(shell, title, GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, NULL, callback, data);
}

char *rbp_suggest_name(const char *name, const char *suffix) {
  const char *dot = strrchr(name, '.');
  return g_strdelimit(
      g_strdup_printf("%.*s%s", (int)(dot && dot > name ? (gsize)(dot - name) : strlen(name)), name, suffix),
      "/", '-');
}
