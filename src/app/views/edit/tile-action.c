/* The action that tiles the shape exactly with the fewest rectangles, in the background. */
#include "methods/tile.h"
#include "views/edit/edit-actions.h"

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpProblem *problem; /* the document's when the work began; NULL unless it is under way */
  GCancellable *cancellable;
} TileActions;

/* An edit, a stroke or another file cancels the work. */
static void refresh(TileActions *self) {
  RbpDocument *document = self->workspace->document;
  if (self->problem && (rbp_document_has_stroke(document) || !rbp_document_holds(document, self->problem)))
    g_cancellable_cancel(self->cancellable);
  rbp_shell_enable(self->shell, "tile", !self->problem && rbp_shell_shows_open_mask(self->shell));
}

static void tile_in_thread(GTask *task, gpointer shell, gpointer mask, GCancellable *cancellable) {
  RbpResult *tiling = rbp_tile(mask, cancellable);
  g_task_return_pointer(task, tiling, tiling ? (GDestroyNotify)rbp_result_unref : NULL);
}

static void show(TileActions *self, const RbpResult *tiling) {
  if (rbp_tools_edit_rectangles(self->workspace->tools))
    rbp_tools_set_tool(self->workspace->tools, RBP_TOOL_PAN);
  rbp_explorer_show_tiling(self->workspace->explorer, tiling);
}

static void on_tiled(GObject *shell, GAsyncResult *result, gpointer data) {
  TileActions *self = data;
  g_autoptr(RbpResult) tiling = g_task_propagate_pointer(G_TASK(result), NULL);
  if (rbp_shell_window(self->shell) && tiling)
    show(self, tiling);
  g_clear_pointer(&self->problem, rbp_problem_unref);
  rbp_activity_end(self->workspace->activity, self->cancellable);
  g_clear_object(&self->cancellable);
  rbp_observable_emit(self->workspace);
}

static void on_tile(RBP_ACTION) {
  TileActions *self = data;
  rbp_tools_cancel(self->workspace->tools);
  self->problem = rbp_problem_ref(rbp_document_problem(self->workspace->document));
  self->cancellable = rbp_activity_begin(self->workspace->activity);
  g_autoptr(GTask) task = g_task_new(self->shell, self->cancellable, on_tiled, self);
  g_task_set_task_data(task, rbp_mask_ref(self->problem->mask), (GDestroyNotify)rbp_mask_unref);
  g_task_run_in_thread(task, tile_in_thread);
  rbp_shell_show(self->shell, RBP_EDIT);
}

void rbp_tile_action_add(RbpShell *shell) {
  TileActions *self = g_new(TileActions, 1);
  *self = (TileActions){.shell = shell, .workspace = rbp_shell_workspace(shell)};
  rbp_shell_add_group(shell, &(GActionEntry){.name = "tile", on_tile}, 1, self, G_CALLBACK(refresh), g_free);
}
