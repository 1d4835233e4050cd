#include "actions/save.h"

#include "actions/file-dialog.h"
#include "state/drafts.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

struct RbpSaveActions {
  RbpShell *shell;
  RbpDocument *document;
  RbpDrafts *drafts;
  RbpPendingAction pending;
  gboolean is_saving;
  guint64 revision;         /* that is being saved */
  RbpLeftDraft *left_draft; /* while the user is asked whether to recover it */
};

static void pending_clear(RbpPendingAction *pending) {
  if (pending->free)
    pending->free(pending->data);
  *pending = (RbpPendingAction){0};
}

static void run_pending(RbpSaveActions *self) {
  G_GNUC_UNUSED g_autoptr(RbpShell) shell = g_object_ref(self->shell); /* it may close the window */
  RbpPendingAction pending = self->pending;
  self->pending = (RbpPendingAction){0};
  if (pending.run)
    pending.run(pending.data);
  pending_clear(&pending);
}

/* A view with a mask of its own saves what it shows as a run. */
static gboolean has_attempt(RbpSaveActions *self) {
  return !rbp_shell_shows_open_mask(self->shell) &&
         rbp_view_subjects(rbp_shell_view(self->shell)) & RBP_SUBJECT_RUN;
}

static void refresh(RbpSaveActions *self) {
  gboolean is_possible = has_attempt(self) || (rbp_document_mask(self->document) && !self->is_saving);
  rbp_shell_enable(self->shell, "save", is_possible);
  rbp_shell_enable(self->shell, "save-as", is_possible);
}

static void confirm_pending(RbpSaveActions *self);
static void ask_about_overwriting(RbpSaveActions *self);

static void on_saved(GObject *object, GAsyncResult *result, gpointer data) {
  RbpSaveActions *self = data;
  g_autoptr(GError) error = NULL;
  const char *path = rbp_write_finish(result, &error);
  g_autofree char *name = g_filename_display_name(path);
  self->is_saving = FALSE;
  g_application_release(g_application_get_default());
  if (!rbp_shell_window(self->shell))
    return;
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WRONG_ETAG)) {
    refresh(self);
    ask_about_overwriting(self);
    return;
  }
  if (error) {
    pending_clear(&self->pending);
    rbp_shell_report(self->shell, _("Could Not Save the Mask"), name, error);
  } else {
    rbp_workspace_mark_saved(rbp_shell_workspace(self->shell), self->revision, path,
                             rbp_saved_digest(result));
  }
  refresh(self);
  if (self->pending.run)
    confirm_pending(self);
}

/* @digest is as in RbpSaving. */
static void save_to(RbpSaveActions *self, const char *path, const char *digest) {
  g_autoptr(RbpPhotoLink) photo = rbp_photo_layer_link(rbp_shell_workspace(self->shell)->photo);
  self->revision = rbp_document_revision(self->document);
  self->is_saving = TRUE;
  g_application_hold(g_application_get_default());
  rbp_save_async(self->shell, (RbpSaving){rbp_document_problem(self->document), photo, path, digest},
                 on_saved, self);
  refresh(self);
}

static void save_to_chosen(gpointer data, GFile *file) {
  RbpSaveActions *self = data;
  if (file)
    save_to(self, g_file_peek_path(file), NULL);
  else
    pending_clear(&self->pending);
}

static void save_as(RbpSaveActions *self) {
  gboolean avoids_overwriting =
      rbp_shell_workspace(self->shell)->source && !rbp_document_path(self->document);
  g_autofree char *name =
      rbp_suggest_name(rbp_document_name(self->document), avoids_overwriting ? "-mask.png" : ".png");
  rbp_choose_file(self->shell, _("Save the Mask as PNG, PBM or CSV"), name, save_to_chosen, self);
}

static void save(RbpSaveActions *self) {
  if (rbp_document_path(self->document))
    save_to(self, rbp_document_path(self->document),
            rbp_file_watch_digest(rbp_shell_workspace(self->shell)->watch));
  else
    save_as(self);
}

/* An answer may destroy the window while GTK still holds the dialog, which must then not point to it. */
static void on_answer(RbpSaveActions *self, const char *response, GtkWindow *dialog) {
  gtk_window_set_transient_for(dialog, NULL);
  if (!rbp_shell_window(self->shell))
    return;
  if (g_str_equal(response, "save"))
    save(self);
  else if (g_str_equal(response, "discard"))
    run_pending(self);
  else
    pending_clear(&self->pending);
}

static void present(RbpSaveActions *self, AdwMessageDialog *dialog, GCallback on_response) {
  rbp_name_controls(GTK_WIDGET(dialog));
  /* The shell owns @self, so this keeps it alive until the response. */
  g_object_set_data_full(G_OBJECT(dialog), "shell", g_object_ref(self->shell), g_object_unref);
  g_signal_connect_swapped(dialog, "response", on_response, self);
  gtk_window_present(GTK_WINDOW(dialog));
}

/* Shows a dialog with the buttons @cancel, Discard and @keep. The last is the default, and responds
 * "save". */
static void ask(RbpSaveActions *self, const char *heading, const char *body, const char *cancel,
                const char *keep, GCallback on_response) {
  AdwMessageDialog *dialog =
      ADW_MESSAGE_DIALOG(adw_message_dialog_new(rbp_shell_window(self->shell), heading, body));
  adw_message_dialog_add_responses(dialog, "close", cancel, "discard", _("_Discard"), "save", keep, NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  present(self, dialog, on_response);
}

static void on_overwriting_answer(RbpSaveActions *self, const char *response, GtkWindow *dialog) {
  const char *path = g_object_get_data(G_OBJECT(dialog), "path");
  gboolean is_same = rbp_shell_window(self->shell) && g_strcmp0(path, rbp_document_path(self->document)) == 0;
  gtk_window_set_transient_for(dialog, NULL);
  if (is_same && g_str_equal(response, "overwrite"))
    save_to(self, path, NULL);
  else if (is_same && g_str_equal(response, "save-as"))
    save_as(self);
  else
    pending_clear(&self->pending);
  if (is_same && g_str_equal(response, "reload"))
    rbp_shell_activate(self->shell, "reload", NULL);
}

static void ask_about_overwriting(RbpSaveActions *self) {
  g_autofree char *body =
      g_strdup_printf(_("Another program has changed “%s” since it was opened or saved here. "
                        "Overwriting loses that change. Reloading can be undone."),
                      rbp_document_name(self->document));
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(rbp_shell_window(self->shell), _("The File Has Changed"), body));
  adw_message_dialog_add_responses(dialog, "close", _("_Cancel"), "overwrite", _("_Overwrite"), "reload",
                                   _("_Reload"), "save-as", _("Save _As…"), NULL);
  adw_message_dialog_set_response_appearance(dialog, "overwrite", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response(dialog, "close");
  g_object_set_data_full(G_OBJECT(dialog), "path", g_strdup(rbp_document_path(self->document)), g_free);
  present(self, dialog, G_CALLBACK(on_overwriting_answer));
}

static void confirm_pending(RbpSaveActions *self) {
  if (!rbp_document_is_modified(self->document)) {
    run_pending(self);
    return;
  }
  g_autofree char *body =
      g_strdup_printf(_("“%s” has changes that are not saved."), rbp_document_name(self->document));
  ask(self, _("Save Changes?"), body, _("_Cancel"), _("_Save"), G_CALLBACK(on_answer));
}

void rbp_save_actions_confirm(RbpSaveActions *self, RbpPendingAction pending) {
  gboolean is_waiting = self->pending.run || self->is_saving; /* the open dialog or the save will run it */
  pending_clear(&self->pending);
  self->pending = pending;
  rbp_tools_release(rbp_shell_workspace(self->shell)->tools);
  if (!is_waiting)
    confirm_pending(self);
}

static void recover(gpointer data) {
  RbpSaveActions *self = data;
  rbp_shell_hide_view(self->shell);
  rbp_drafts_recover(self->drafts, g_steal_pointer(&self->left_draft));
  rbp_shell_show(self->shell, RBP_EDIT);
}

/* Unless the draft was recovered or discarded, it stays on disk and is offered again at the next start. */
static void release_left_draft(gpointer data) {
  g_clear_pointer(&((RbpSaveActions *)data)->left_draft, rbp_left_draft_free);
}

static void on_recovery_answer(RbpSaveActions *self, const char *response) {
  if (g_str_equal(response, "discard"))
    g_clear_pointer(&self->left_draft, rbp_drafts_discard);
  else if (g_str_equal(response, "save") && self->left_draft)
    rbp_save_actions_confirm(self, (RbpPendingAction){recover, self, release_left_draft});
  else
    release_left_draft(self);
}

static void on_left_draft_found(GObject *source, GAsyncResult *result, gpointer data) {
  RbpSaveActions *self = data;
  g_autoptr(RbpShell) shell = self->shell; /* held during the search */
  self->left_draft = rbp_drafts_find_finish(result);
  if (!self->left_draft || !rbp_shell_window(shell)) {
    release_left_draft(self);
    return;
  }
  g_autofree char *body = g_strdup_printf(_("The program ended while “%s” had changes that were not saved."),
                                          self->left_draft->name);
  ask(self, _("Recover the Drawing?"), body, _("_Later"), _("_Recover"), G_CALLBACK(on_recovery_answer));
}

static void on_draft_failed(RbpShell *shell, RbpDrafts *drafts) {
  g_autofree char *text = g_strdup_printf(_("No safety copy of the drawing: %s"), rbp_drafts_failure(drafts));
  rbp_shell_toast(shell, text);
}

static void on_save(RBP_ACTION) {
  RbpSaveActions *self = data;
  if (has_attempt(self))
    rbp_shell_activate(self->shell, "export-canvas", g_variant_new_string("rbprun"));
  else
    (g_str_equal(g_action_get_name(G_ACTION(action)), "save") ? save : save_as)(self);
}

static void actions_free(gpointer data) {
  RbpSaveActions *self = data;
  pending_clear(&self->pending);
  release_left_draft(self);
  g_clear_object(&self->drafts);
  g_free(self);
}

RbpSaveActions *rbp_save_actions_add(RbpShell *shell) {
  static const GActionEntry entries[] = {{.name = "save", on_save}, {.name = "save-as", on_save}};
  g_autofree char *folder = g_build_filename(g_get_user_state_dir(), GETTEXT_PACKAGE, "drafts", NULL);
  RbpSaveActions *self = g_new0(RbpSaveActions, 1);
  self->shell = shell;
  self->document = rbp_shell_workspace(shell)->document;
  self->drafts = rbp_drafts_new(self->document, rbp_shell_workspace(shell)->photo, folder);
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), actions_free);
  rbp_observable_watch(self->drafts, G_CALLBACK(on_draft_failed), shell);
  g_object_ref(shell);
  rbp_drafts_find_async(self->drafts, on_left_draft_found, self);
  return self;
}

void rbp_save_actions_end(RbpSaveActions *self, gboolean keeps_draft) {
  pending_clear(&self->pending);
  if (keeps_draft)
    rbp_drafts_leave(self->drafts);
  g_object_run_dispose(G_OBJECT(self->drafts));
}
