#include "actions/open.h"

#include "actions/file-dialog.h"
#include "dialogs/reading-dialog.h"
#include "dialogs/size-dialog.h"
#include "model/error.h"
#include "widgets/gallery.h"

#include <glib/gi18n.h>

#define NEW_SIDE 200
#define GROUP "rbp-open-actions" /* the key by which the shell holds them */

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpSaveActions *save_actions;
  GCancellable *loading;
} OpenActions;

typedef struct {
  OpenActions *open_actions;
  RbpSourceFile *source; /* or else a mask and its name */
  RbpMask *mask;
  char *name;
  RbpAfterOpening after;
  RbpRun *run;         /* on the mask, to be played; or NULL */
  RbpProblem *problem; /* in place of the mask, to be solved with these options */
  RbpOptions options;
  GFile *file;               /* that is being read */
  gboolean is_other_reading; /* of the open file */
} Request;

static void request_free(gpointer data) {
  Request *request = data;
  g_clear_pointer(&request->source, rbp_source_file_free);
  g_clear_pointer(&request->mask, rbp_mask_unref);
  g_clear_pointer(&request->run, rbp_run_unref);
  g_clear_pointer(&request->problem, rbp_problem_unref);
  g_clear_object(&request->file);
  g_free(request->name);
  g_free(request);
}

static void play(OpenActions *self, RbpRun *run) {
  rbp_document_share(self->workspace->document, rbp_run_problem(run));
  rbp_explorer_show_run(self->workspace->explorer, run);
  rbp_shell_show(self->shell, RBP_WATCH);
  rbp_explorer_replay(self->workspace->explorer);
}

static void show_opened(OpenActions *self, RbpAfterOpening after) {
  gboolean has_rounds = after.solves || rbp_explorer_run(self->workspace->explorer);
  rbp_shell_show(self->shell, after.view ? after.view : has_rounds ? RBP_WATCH : RBP_EDIT);
  RbpView *view = rbp_shell_view(self->shell);
  if (after.action)
    rbp_shell_activate(self->shell, after.action, NULL);
  else if (after.solves && rbp_view_class(view)->solve && !rbp_activity_is_busy(self->workspace->activity))
    rbp_view_class(view)->solve(view);
}

static void open_request(gpointer data) {
  Request *request = data;
  OpenActions *self = request->open_actions;
  rbp_shell_hide_view(self->shell);
  if (request->is_other_reading)
    rbp_workspace_change_reading(self->workspace, g_steal_pointer(&request->source));
  else if (request->source)
    rbp_workspace_open(self->workspace, g_steal_pointer(&request->source));
  else
    rbp_document_open(self->workspace->document,
                      request->problem ? request->problem : RBP_PLAIN(request->mask), request->name, NULL,
                      FALSE);
  if (request->problem)
    rbp_explorer_set_options(self->workspace->explorer, &request->options);
  if (request->run)
    play(self, request->run);
  else
    show_opened(self, request->after);
}

/* Another reading keeps the rules, so it loses nothing unless the mask was painted on, or has pins. */
static void confirm(Request request) {
  RbpWorkspace *workspace = request.open_actions->workspace;
  if (request.is_other_reading && rbp_source_link_is_unedited(workspace->link) &&
      rbp_document_problem(workspace->document)->pin_count == 0) {
    open_request(&request);
    return;
  }
  rbp_save_actions_confirm(
      request.open_actions->save_actions,
      (RbpPendingAction){open_request, g_memdup2(&request, sizeof request), request_free});
}

static void open_study(OpenActions *self, char *const *paths) {
  if (!rbp_shell_window(self->shell))
    return;
  rbp_folder_study_open(self->workspace->folder_study, paths);
  rbp_shell_show(self->shell, RBP_TABLE);
}

static void on_loaded(GObject *shell, GAsyncResult *result, gpointer data) {
  Request *request = data;
  g_autoptr(GError) error = NULL;
  RbpSourceFile *source = rbp_load_finish(result, &error);
  if (source)
    confirm((Request){request->open_actions, source, .after = request->after,
                      .is_other_reading = request->is_other_reading});
  else if (g_error_matches(error, RBP_ERROR, RBP_ERROR_STUDY) && request->file &&
           g_file_peek_path(request->file))
    open_study(request->open_actions, (char *[]){(char *)g_file_peek_path(request->file), NULL});
  else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    rbp_shell_report(RBP_SHELL(shell), _("Could Not Open the File"), request->name, error);
  request_free(request);
}

static void cancel(OpenActions *self) {
  g_cancellable_cancel(self->loading);
  g_clear_object(&self->loading);
}

static OpenActions *actions_of(RbpShell *shell) {
  return g_object_get_data(G_OBJECT(shell), GROUP);
}

void rbp_open_cancel(RbpShell *shell) {
  cancel(actions_of(shell));
}

/* With @contents, it is another reading of the open file. */
static void load(OpenActions *self, GFile *file, GBytes *contents, const RbpReadOptions *options,
                 RbpAfterOpening after) {
  cancel(self);
  self->loading = g_cancellable_new();
  Request request = {self, .name = rbp_file_display_name(file), .after = after,
                     .file = file ? g_object_ref(file) : NULL, .is_other_reading = contents != NULL};
  rbp_load_async(self->shell, file, contents, options, self->loading, on_loaded,
                 g_memdup2(&request, sizeof request));
}

void rbp_open_file(RbpShell *shell, GFile *file, RbpAfterOpening after) {
  load(actions_of(shell), file, NULL, &(RbpReadOptions){0}, after);
}

void rbp_open_example(RbpShell *shell, const char *name, RbpAfterOpening after) {
  const char *title = NULL;
  RbpMask *mask = rbp_example_load(name, &title);
  after.solves = TRUE;
  if (mask)
    confirm((Request){actions_of(shell), NULL, mask, g_strdup(title), .after = after});
}

void rbp_open_run(RbpShell *shell, RbpRun *run, const char *name) {
  OpenActions *self = actions_of(shell);
  const RbpProblem *open = rbp_document_problem(self->workspace->document);
  if (open && rbp_problem_is_plain(open) && rbp_mask_same(open->mask, rbp_run_mask(run)))
    play(self, run);
  else
    confirm((Request){self, NULL, rbp_mask_ref(rbp_run_mask(run)), g_strdup(name), .run = rbp_run_ref(run)});
}

void rbp_open_case(RbpShell *shell, const RbpProblem *problem, const char *name, const RbpOptions *options) {
  confirm((Request){actions_of(shell), .name = g_strdup(name), .after = {RBP_WATCH, TRUE, NULL},
                    .problem = rbp_problem_ref(problem), .options = *options});
}

static void on_reloaded(GObject *shell, GAsyncResult *result, gpointer data) {
  OpenActions *self = data;
  g_autoptr(GError) error = NULL;
  RbpSourceFile *source = rbp_load_finish(result, &error);
  if (source)
    rbp_workspace_reload(self->workspace, source);
  else if (!g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    rbp_shell_report(self->shell, _("Could Not Open the File"), rbp_document_name(self->workspace->document),
                     error);
}

/* The file is read by the same rule as before. */
static void on_reload(RBP_ACTION) {
  OpenActions *self = data;
  const RbpSourceFile *source = self->workspace->source;
  cancel(self);
  self->loading = g_cancellable_new();
  rbp_load_async(self->shell, rbp_file_watch_file(self->workspace->watch), NULL,
                 source ? &source->options : &(RbpReadOptions){0}, self->loading, on_reloaded, self);
}

static void open_chosen(gpointer self, GFile *file) {
  if (file)
    rbp_open_file(((OpenActions *)self)->shell, file, (RbpAfterOpening){0});
}

static void on_open(RBP_ACTION) {
  rbp_choose_file(((OpenActions *)data)->shell, _("Open a Mask, a Saved Run, a Proof or a Study"), NULL,
                  open_chosen, data);
}

static void on_open_folder(RBP_ACTION) {
  rbp_choose_folder(((OpenActions *)data)->shell, _("Open a Folder of Masks"), open_chosen, data);
}

static void on_open_uri(RBP_ACTION) {
  g_autoptr(GFile) file = g_file_new_for_uri(g_variant_get_string(parameter, NULL));
  open_chosen(data, file);
}

static void on_open_example(RBP_ACTION) {
  rbp_open_example(((OpenActions *)data)->shell, g_variant_get_string(parameter, NULL), (RbpAfterOpening){0});
}

static void create_mask(gpointer self, int width, int height) {
  confirm((Request){self, .mask = rbp_mask_new(width, height), .name = g_strdup(_("Untitled"))});
}

static void on_new(RBP_ACTION) {
  OpenActions *self = data;
  rbp_size_dialog_show(rbp_shell_window(self->shell), RBP_SIZE_NEW, NEW_SIDE, NEW_SIDE, create_mask, self);
}

static void use_reading(gpointer self, RbpSourceFile *source) {
  confirm((Request){self, .source = source, .is_other_reading = TRUE});
}

static void on_other_reading(RBP_ACTION) {
  OpenActions *self = data;
  const RbpSourceFile *source = self->workspace->source;
  guint index = g_variant_get_uint32(parameter);
  if (index >= source->input->reading->others->len)
    return;
  const RbpOtherReading *other = source->input->reading->others->pdata[index];
  RbpReadOptions options = source->options;
  options.shape = other->shape;
  options.labels = other->label;
  options.has_threshold = FALSE;
  load(self, source->file, source->contents, &options, (RbpAfterOpening){0});
}

static void on_reading(RBP_ACTION) {
  OpenActions *self = data;
  rbp_reading_dialog_show(rbp_shell_window(self->shell), self->workspace->source, use_reading, self);
}

static gboolean on_drop(GtkDropTarget *target, const GValue *value, double x, double y, OpenActions *self) {
  GSList *files = g_value_get_boxed(value);
  g_autoptr(GPtrArray) paths = g_ptr_array_new_null_terminated(0, g_free, TRUE);
  for (GSList *link = files; link; link = link->next)
    g_ptr_array_add(paths,
                    g_file_is_native(link->data) ? g_file_get_path(link->data) : g_file_get_uri(link->data));
  if (paths->len > 1)
    open_study(self, (char **)paths->pdata);
  else if (files)
    open_chosen(self, files->data);
  return files != NULL;
}

static void refresh(OpenActions *self) {
  const RbpSourceFile *source = self->workspace->source;
  g_autofree char *name = NULL;
  g_autoptr(GError) error = rbp_folder_study_take_error(self->workspace->folder_study, &name);
  if (error)
    rbp_shell_report(self->shell, _("Could Not Run the Study"), name, error);
  rbp_shell_enable(self->shell, "reload", rbp_file_watch_file(self->workspace->watch) != NULL);
  rbp_shell_enable(self->shell, "reading", source && !source->input->run);
  rbp_shell_enable(self->shell, "other-reading", source && source->input->reading->others->len > 0);
}

/* If another mask is opened while a file is still being read, that file must not replace it. */
static void on_document_changed(OpenActions *self) {
  if (rbp_document_change(self->workspace->document) == RBP_CHANGE_OPENED)
    cancel(self);
}

static void actions_free(gpointer data) {
  OpenActions *self = data;
  g_signal_handlers_disconnect_by_data(self->workspace->document, self);
  cancel(self);
  g_free(self);
}

void rbp_open_actions_add(RbpShell *shell, RbpSaveActions *save_actions) {
  static const GActionEntry entries[] = {
      {.name = "open", on_open},
      {.name = "open-folder", on_open_folder},
      {.name = "open-uri", on_open_uri, "s"},
      {.name = "open-example", on_open_example, "s"},
      {.name = "new", on_new},
      {.name = "reading", on_reading},
      {.name = "other-reading", on_other_reading, "u"},
      {.name = "reload", on_reload},
  };
  OpenActions *self = g_new(OpenActions, 1);
  *self = (OpenActions){shell, rbp_shell_workspace(shell), save_actions, NULL};
  g_object_set_data(G_OBJECT(shell), GROUP, self);
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), actions_free);
  g_signal_connect_swapped(self->workspace->document, "changed", G_CALLBACK(on_document_changed), self);
  GtkDropTarget *target = gtk_drop_target_new(GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  g_signal_connect(target, "drop", G_CALLBACK(on_drop), self);
  gtk_widget_add_controller(GTK_WIDGET(rbp_shell_window(shell)), GTK_EVENT_CONTROLLER(target));
}
