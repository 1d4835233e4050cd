/* Saving, and everything else that keeps work from being lost. */
#include "widgets/style.h"
#include "window/private.h"

#include <glib/gi18n.h>

static void intent_clear(RbpIntent *intent) {
  if (intent->free)
    intent->free(intent->data);
  *intent = (RbpIntent){0};
}

void rbp_window_drop_intent(RbpWindow *self) {
  intent_clear(&self->intent);
}

static void carry_out_intent(RbpWindow *self) {
  RbpIntent intent = self->intent;
  self->intent = (RbpIntent){0};
  if (intent.run)
    intent.run(self, intent.data);
  intent_clear(&intent);
}

static void ask_or_go_on(RbpWindow *self);

static void on_saved(GObject *object, GAsyncResult *result, gpointer data) {
  RbpWindow *self = RBP_WINDOW(object);
  g_autofree guint64 *revision = data;
  g_autoptr(GError) error = NULL;
  const char *path = rbp_write_finish(result, &error);
  g_autofree char *name = g_filename_display_name(path);
  g_autoptr(GFile) file = g_file_new_for_path(path);
  self->is_saving = FALSE;
  g_application_release(g_application_get_default());
  if (self->is_closed)
    return;
  if (error) {
    rbp_window_drop_intent(self);
    rbp_window_report(self, _("Could Not Save the Mask"), name, error);
  } else {
    g_clear_pointer(&self->source, rbp_source_file_free);
    rbp_document_mark_saved(self->document, *revision, path);
    rbp_window_note_recent(self, file);
  }
  rbp_window_refresh(self);
  if (self->intent.run)
    ask_or_go_on(self);
}

static void save_to(RbpWindow *self, const char *path) {
  guint64 revision = rbp_document_revision(self->document);
  self->is_saving = TRUE;
  g_application_hold(g_application_get_default());
  rbp_save_async(self, rbp_document_mask(self->document), path, on_saved,
                 g_memdup2(&revision, sizeof revision));
  rbp_window_refresh(self);
}

static void save_to_chosen(RbpWindow *self, GFile *file, gpointer unused) {
  if (file)
    save_to(self, g_file_peek_path(file));
  else
    rbp_window_drop_intent(self);
}

static void save_as(RbpWindow *self) {
  gboolean spares_source = self->source && !rbp_document_path(self->document);
  g_autofree char *name = rbp_window_suggest_name(self, spares_source ? "-mask.png" : ".png");
  rbp_window_choose(self, _("Save the Mask as PNG, PBM or CSV"), name, save_to_chosen, NULL);
}

static void save(RbpWindow *self) {
  if (rbp_document_path(self->document))
    save_to(self, rbp_document_path(self->document));
  else
    save_as(self);
}

static void on_answer(RbpWindow *self, const char *response) {
  if (g_str_equal(response, "save"))
    save(self);
  else if (g_str_equal(response, "discard"))
    carry_out_intent(self);
  else
    rbp_window_drop_intent(self);
}

/* A question whose middle answer destroys something, and whose last is the default. */
static AdwMessageDialog *question_new(RbpWindow *self, const char *heading, const char *body,
                                      const char *cancel, const char *keep) {
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG(adw_message_dialog_new(GTK_WINDOW(self), heading, body));
  adw_message_dialog_add_responses(dialog, "close", cancel, "discard", _("_Discard"), "save", keep, NULL);
  adw_message_dialog_set_response_appearance(dialog, "discard", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_response_appearance(dialog, "save", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response(dialog, "save");
  rbp_name_controls(GTK_WIDGET(dialog));
  gtk_window_present(GTK_WINDOW(dialog));
  return dialog;
}

static void ask_or_go_on(RbpWindow *self) {
  if (!rbp_document_is_modified(self->document)) {
    carry_out_intent(self);
    return;
  }
  g_autofree char *body =
      g_strdup_printf(_("“%s” has changes that are not saved."), rbp_document_name(self->document));
  g_signal_connect_object(question_new(self, _("Save Changes?"), body, _("_Cancel"), _("_Save")), "response",
                          G_CALLBACK(on_answer), self, G_CONNECT_SWAPPED);
}

void rbp_window_confirm(RbpWindow *self, RbpIntent intent) {
  gboolean is_waiting = self->intent.run || self->is_saving; /* then the answer, or the save, leads on */
  rbp_window_drop_intent(self);
  self->intent = intent;
  rbp_tools_release(self->tools);
  if (!is_waiting)
    ask_or_go_on(self);
}

static void recover(RbpWindow *self, gpointer data) {
  g_cancellable_cancel(self->loading);
  rbp_drafts_recover(self->drafts, g_steal_pointer((RbpOrphan **)data));
}

static void free_offer(gpointer data) {
  g_clear_pointer((RbpOrphan **)data, rbp_orphan_free);
  g_free(data);
}

static void on_recovery_answer(RbpWindow *self, const char *response, GObject *dialog) {
  RbpOrphan **orphan = g_object_get_data(dialog, "orphan");
  if (g_str_equal(response, "discard"))
    g_clear_pointer(orphan, rbp_drafts_discard);
  else if (g_str_equal(response, "save"))
    rbp_window_confirm(self, (RbpIntent){recover, g_object_steal_data(dialog, "orphan"), free_offer});
}

static void on_orphan_found(GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr(RbpWindow) self = data;
  RbpOrphan *orphan = rbp_drafts_find_finish(result);
  if (!orphan || self->is_closed) {
    g_clear_pointer(&orphan, rbp_orphan_free);
    return;
  }
  g_autofree char *body =
      g_strdup_printf(_("The program ended while “%s” had changes that were not saved."), orphan->name);
  AdwMessageDialog *dialog = question_new(self, _("Recover the Drawing?"), body, _("_Later"), _("_Recover"));
  RbpOrphan **offer = g_new(RbpOrphan *, 1);
  *offer = orphan;
  g_object_set_data_full(G_OBJECT(dialog), "orphan", offer, free_offer);
  g_signal_connect_object(dialog, "response", G_CALLBACK(on_recovery_answer), self, G_CONNECT_SWAPPED);
}

void rbp_window_offer_recovery(RbpWindow *self) {
  rbp_drafts_find_async(self->drafts, on_orphan_found, g_object_ref(self));
}

static void on_save(RBP_ACTION) {
  save(data);
}

static void on_save_as(RBP_ACTION) {
  save_as(data);
}

void rbp_window_add_save_actions(RbpWindow *self) {
  static const GActionEntry entries[] = {{.name = "save", on_save}, {.name = "save-as", on_save_as}};
  g_action_map_add_action_entries(G_ACTION_MAP(self), entries, G_N_ELEMENTS(entries), self);
}
