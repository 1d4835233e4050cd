/* The action that opens the Export dialog, and one for each subject that goes straight to the file dialog.
 * Their parameter is the extension that it suggests. */
#include "actions/file-dialog.h"
#include "actions/groups.h"
#include "dialogs/export-dialog.h"
#include "state/export-subjects.h"

#include <glib/gi18n.h>

typedef struct {
  RbpShell *shell;
  RbpExport *pending; /* while the file dialog is open */
} ExportActions;

static void on_exported(GObject *object, GAsyncResult *result, gpointer data) {
  RbpWorkspace *workspace = rbp_shell_workspace(RBP_SHELL(object));
  g_autoptr(GCancellable) work = data;
  g_autoptr(GError) error = NULL;
  g_autofree char *name = g_filename_display_basename(rbp_write_finish(result, &error));
  g_autofree char *done = g_strdup_printf(_("Exported “%s”"), name);
  g_application_release(g_application_get_default());
  rbp_activity_end(workspace->activity, work);
  rbp_observable_emit(workspace);
  if (!error)
    rbp_shell_toast(RBP_SHELL(object), done);
  else if (!g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
    rbp_shell_report(RBP_SHELL(object), _("Could Not Export"), name, error);
}

/* Closing the window stops all work too, but a file that was asked for is still written. */
static void on_stopped(GCancellable *writing, GCancellable *work) {
  if (rbp_shell_window(g_object_get_data(G_OBJECT(work), "shell")))
    g_cancellable_cancel(writing);
}

/* A proof may have to be solved again, so it counts as work that Stop stops. */
static void write_to(RbpShell *shell, RbpExport *export, const char *path) {
  g_autoptr(GCancellable) writing = g_cancellable_new();
  GCancellable *work =
      export->subject == RBP_SUBJECT_PROOF ? rbp_activity_begin(rbp_shell_workspace(shell)->activity) : NULL;
  if (work) {
    g_object_set_data(G_OBJECT(work), "shell", shell);
    g_signal_connect_object(work, "cancelled", G_CALLBACK(on_stopped), writing, G_CONNECT_SWAPPED);
  }
  g_application_hold(g_application_get_default());
  rbp_export_async(shell, rbp_export_ref(export), path, writing, on_exported, work);
  rbp_observable_emit(rbp_shell_workspace(shell));
}

static void export_to_chosen(gpointer data, GFile *file) {
  ExportActions *self = data;
  g_autoptr(RbpExport) export = g_steal_pointer(&self->pending);
  if (file)
    write_to(self->shell, export, g_file_peek_path(file));
}

static void ask_for_file(gpointer data, RbpExport *export, const char *extension) {
  ExportActions *self = data;
  if (self->pending)
    return;
  self->pending = rbp_export_ref(export);
  g_autofree char *suffix = g_strdup_printf("%s.%s", rbp_subject_info(export->subject)->suffix, extension);
  g_autofree char *name = rbp_suggest_name(export->name, suffix);
  rbp_choose_file(self->shell, _("Export"), name, export_to_chosen, self);
}

static void on_export(RBP_ACTION) {
  ExportActions *self = data;
  RbpView *view = rbp_shell_view(self->shell);
  RbpSubject subjects = rbp_view_subjects(view);
  if (!subjects) {
    rbp_shell_toast(self->shell, _("There is no result to export yet"));
    return;
  }
  GPtrArray *exports = g_ptr_array_new_with_free_func((GDestroyNotify)rbp_export_unref);
  for (const RbpSubjectInfo *info = rbp_subject_infos; info->subject; info++)
    if (subjects & info->subject)
      g_ptr_array_add(exports, rbp_view_class(view)->export(view, info->subject));
  rbp_export_dialog_show(rbp_shell_window(self->shell), exports, ask_for_file, self);
}

/* The view that is shown, if it has @subject; else the first other view of the open mask that has. */
static RbpView *find_view_with(RbpShell *shell, RbpSubject subject) {
  const GPtrArray *views = rbp_shell_views(shell);
  if (rbp_view_subjects(rbp_shell_view(shell)) & subject)
    return rbp_shell_view(shell);
  for (guint i = 0; rbp_shell_window(shell) && i < views->len; i++)
    if (!rbp_view_class(views->pdata[i])->own_mask && rbp_view_subjects(views->pdata[i]) & subject)
      return views->pdata[i];
  return NULL;
}

static void on_export_subject(RBP_ACTION) {
  ExportActions *self = data;
  const RbpSubjectInfo *info = rbp_subject_infos;
  while (g_strcmp0(info->action, g_action_get_name(G_ACTION(action))) != 0)
    info++;
  RbpView *view = find_view_with(self->shell, info->subject);
  g_autoptr(RbpExport) export = rbp_view_class(view)->export(view, info->subject);
  ask_for_file(self, export, g_variant_get_string(parameter, NULL));
}

static void refresh(ExportActions *self) {
  rbp_shell_enable(self->shell, "export", rbp_shell_view(self->shell) != NULL);
  for (const RbpSubjectInfo *info = rbp_subject_infos; info->subject; info++)
    if (info->action)
      rbp_shell_enable(self->shell, info->action, find_view_with(self->shell, info->subject) != NULL);
}

static void actions_free(gpointer data) {
  g_clear_pointer(&((ExportActions *)data)->pending, rbp_export_unref);
  g_free(data);
}

void rbp_export_actions_add(RbpShell *shell) {
  ExportActions *self = g_new(ExportActions, 1);
  *self = (ExportActions){shell, NULL};
  for (const RbpSubjectInfo *info = rbp_subject_infos; info->subject; info++)
    if (info->action)
      rbp_shell_add_group(shell, &(GActionEntry){.name = info->action, on_export_subject, "s"}, 1, self, NULL,
                          NULL);
  rbp_shell_add_group(shell, &(GActionEntry){.name = "export", on_export}, 1, self, G_CALLBACK(refresh),
                      actions_free);
}
