/* The actions that choose the picture under the mask. */
#include "actions/file-dialog.h"
#include "views/edit/edit-actions.h"

#include <glib/gi18n.h>

static RbpPhotoLayer *layer_of(RbpShell *shell) {
  return rbp_shell_workspace(shell)->photo;
}

static void on_source_picture(RBP_ACTION) {
  const RbpSourceFile *source = rbp_shell_workspace(data)->source;
  rbp_photo_layer_load(layer_of(data), source->file, source->contents);
}

static void load_chosen(gpointer shell, GFile *file) {
  if (file)
    rbp_photo_layer_load(layer_of(shell), file, NULL);
}

static void on_other_picture(RBP_ACTION) {
  rbp_choose_file(data, _("Picture Under the Mask"), NULL, load_chosen, data);
}

static void on_no_picture(RBP_ACTION) {
  rbp_photo_layer_clear(layer_of(data));
}

static void on_failed(RbpShell *shell, const char *name, const GError *error) {
  rbp_shell_report(shell, _("Could Not Show the Picture"), name, error);
}

static void refresh(RbpShell *shell) {
  const RbpWorkspace *workspace = rbp_shell_workspace(shell);
  gboolean has_mask = rbp_document_mask(workspace->document) != NULL;
  rbp_shell_enable(shell, "picture-source",
                   workspace->source && !workspace->source->input->holds_run &&
                       !workspace->source->input->has_other_source);
  rbp_shell_enable(shell, "picture-file", has_mask);
  rbp_shell_enable(shell, "picture-none", rbp_photo_layer_is_set(workspace->photo));
}

void rbp_photo_actions_add(RbpShell *shell) {
  static const GActionEntry entries[] = {
      {.name = "picture-source", on_source_picture},
      {.name = "picture-file", on_other_picture},
      {.name = "picture-none", on_no_picture},
  };
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), shell, G_CALLBACK(refresh), NULL);
  g_signal_connect_object(layer_of(shell), "failed", G_CALLBACK(on_failed), shell, G_CONNECT_SWAPPED);
}
