/* The action that checks the proof of the explorer's run, in the background. */
#include "proof/proof.h"
#include "actions/groups.h"
#include "model/error.h"

#include <glib/gi18n.h>

typedef struct {
  RbpShell *shell;
  RbpExplorer *explorer;
  RbpRun *run; /* NULL unless a check is under way */
  RbpTrust before;
  GCancellable *cancellable;
} ProofActions;

/* Another run cancels the check. */
static void refresh(ProofActions *self) {
  RbpRun *run = rbp_explorer_result(self->explorer) ? rbp_explorer_run(self->explorer) : NULL;
  if (self->run && run != self->run)
    g_cancellable_cancel(self->cancellable);
  rbp_shell_enable(self->shell, "check-proof",
                   !self->run && rbp_result_claims_bound(rbp_explorer_result(self->explorer)) &&
                       rbp_shell_shows_open_mask(self->shell));
}

static void check_in_thread(GTask *task, gpointer shell, gpointer run, GCancellable *cancellable) {
  GError *error = NULL;
  if (rbp_proof_recheck(run, cancellable, &error))
    g_task_return_boolean(task, TRUE);
  else
    g_task_return_error(task, error);
}

static void on_checked(GObject *shell, GAsyncResult *result, gpointer data) {
  ProofActions *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpRun) run = g_steal_pointer(&self->run);
  gboolean holds = g_task_propagate_boolean(G_TASK(result), &error);
  gboolean is_refused = g_error_matches(error, RBP_ERROR, RBP_ERROR_INPUT);
  rbp_run_set_trust(run, holds ? RBP_TRUST_CHECKED : is_refused ? RBP_TRUST_REFUSED : self->before);
  if (holds) {
    g_autofree char *claim = rbp_proof_describe(rbp_run_result(run)),
                    *text = g_strdup_printf(_("The proof holds. %s"), claim);
    rbp_shell_toast(self->shell, text);
  } else if (!g_cancellable_is_cancelled(self->cancellable)) {
    rbp_shell_report(self->shell, is_refused ? _("The Proof Does Not Hold") : _("Could Not Check the Proof"),
                     rbp_document_name(rbp_explorer_document(self->explorer)), error);
  }
  rbp_activity_end(rbp_shell_workspace(self->shell)->activity, self->cancellable);
  g_clear_object(&self->cancellable);
  rbp_observable_emit(self->explorer);
  g_application_release(g_application_get_default());
}

static void on_check(RBP_ACTION) {
  ProofActions *self = data;
  self->run = rbp_run_ref(rbp_explorer_run(self->explorer));
  self->before = rbp_run_trust(self->run);
  self->cancellable = rbp_activity_begin(rbp_shell_workspace(self->shell)->activity);
  rbp_run_set_trust(self->run, RBP_TRUST_CHECKING);
  g_application_hold(g_application_get_default());
  g_autoptr(GTask) task = g_task_new(self->shell, self->cancellable, on_checked, self);
  g_task_set_task_data(task, self->run, NULL);
  g_task_run_in_thread(task, check_in_thread);
  if (!rbp_shell_shows_run(self->shell))
    rbp_shell_show(self->shell, RBP_EDIT);
  rbp_observable_emit(self->explorer);
}

static void on_stop(RBP_ACTION) {
  g_cancellable_cancel(((ProofActions *)data)->cancellable);
}

void rbp_proof_actions_add(RbpShell *shell) {
  static const GActionEntry entries[] = {{.name = "check-proof", on_check}, {.name = "stop-check", on_stop}};
  ProofActions *self = g_new(ProofActions, 1);
  *self = (ProofActions){.shell = shell, .explorer = rbp_shell_workspace(shell)->explorer};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), g_free);
}
