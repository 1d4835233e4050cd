/* The action that tiles the shape exactly with the fewest rectangles, in the background. */
#include "io/problem/exact-input.h"
#include "methods/tile.h"
#include "model/error.h"
#include "views/edit/edit-actions.h"

#include <glib/gi18n.h>

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpProblem *problem; /* the document's when the work began; NULL unless it is under way */
  GCancellable *cancellable;
} TileActions;

/* The last three are empty unless the mask is just what its file gives. */
typedef struct {
  RbpMask *mask;
  GBytes *contents;
  RbpReadOptions options;
  RbpExactRects *saved; /* the tiling that the file holds, if that was made with no grid */
} Work;

static Work *work_new(RbpWorkspace *workspace) {
  Work *work = g_new0(Work, 1);
  work->mask = rbp_mask_ref(rbp_document_problem(workspace->document)->mask);
  if (!rbp_source_link_is_unedited(workspace->link))
    return work;
  const RbpExactRects *saved = workspace->source ? rbp_input_exact(workspace->source->input) : NULL;
  work->contents = g_bytes_ref(rbp_source_link_contents(workspace->link));
  work->options = rbp_read_options_copy(rbp_source_link_options(workspace->link));
  work->saved = saved ? rbp_exact_rects_ref(saved) : NULL;
  return work;
}

static void work_free(gpointer data) {
  Work *work = data;
  rbp_mask_unref(work->mask);
  g_clear_pointer(&work->contents, g_bytes_unref);
  rbp_read_options_clear(&work->options);
  g_clear_pointer(&work->saved, rbp_exact_rects_unref);
  g_free(work);
}

/* An edit, a stroke or another file cancels the work. */
static void refresh(TileActions *self) {
  RbpDocument *document = self->workspace->document;
  if (self->problem && (rbp_document_has_stroke(document) || !rbp_document_holds(document, self->problem)))
    g_cancellable_cancel(self->cancellable);
  rbp_shell_enable(self->shell, "tile", !self->problem && rbp_shell_shows_open_mask(self->shell));
}

static void tile_in_thread(GTask *task, gpointer shell, gpointer data, GCancellable *cancellable) {
  Work *work = data;
  GError *error = NULL;
  g_autoptr(RbpExactRects) drawn =
      work->contents ? rbp_exact_shape_read(work->contents, &work->options, &error) : NULL;
  const RbpExactRects *shape = drawn ? drawn : work->saved;
  RbpResult *tiling = shape   ? rbp_tile_exactly(shape, work->mask, cancellable, &error)
                      : error ? NULL
                              : rbp_tile(work->mask, cancellable);
  if (error)
    g_task_return_error(task, error);
  else
    g_task_return_pointer(task, tiling, tiling ? (GDestroyNotify)rbp_result_unref : NULL);
}

static void show(TileActions *self, const RbpResult *tiling) {
  if (rbp_tools_edit_rectangles(self->workspace->tools))
    rbp_tools_set_tool(self->workspace->tools, RBP_TOOL_PAN);
  rbp_explorer_show_tiling(self->workspace->explorer, tiling);
}

static void on_tiled(GObject *shell, GAsyncResult *result, gpointer data) {
  TileActions *self = data;
  g_autoptr(GError) error = NULL;
  g_autoptr(RbpResult) tiling = g_task_propagate_pointer(G_TASK(result), &error);
  if (rbp_shell_window(self->shell) && tiling)
    show(self, tiling);
  else if (rbp_shell_window(self->shell) && error && error->domain == RBP_ERROR)
    rbp_shell_report(self->shell, _("Could Not Tile the Shape"), rbp_document_name(self->workspace->document),
                     error);
  g_clear_pointer(&self->problem, rbp_problem_unref);
  rbp_activity_end(self->workspace->activity, self->cancellable);
  g_clear_object(&self->cancellable);
  rbp_observable_emit(self->workspace);
}

/* With overlap it is a run like any other, under three more rules. */
static void tile_with_overlap(TileActions *self) {
  RbpProblem parts = *rbp_document_problem(self->workspace->document);
  parts.rules = rbp_source_link_rules(self->workspace->link);
  parts.rules.fewest = parts.rules.inside = parts.rules.cover = TRUE;
  rbp_shell_show(self->shell, RBP_EDIT);
  rbp_source_link_set_rules(self->workspace->link, &parts);
  if (rbp_rules_equal(&parts.rules, &rbp_document_problem(self->workspace->document)->rules))
    rbp_explorer_prove(self->workspace->explorer);
  rbp_shell_toast(self->shell, _("To tile with overlap, Inside, Cover and As few as possible are now on"));
}

static void on_tile(RBP_ACTION) {
  TileActions *self = data;
  rbp_tools_cancel(self->workspace->tools);
  if (rbp_source_link_rules(self->workspace->link).overlap) {
    tile_with_overlap(self);
    return;
  }
  self->problem = rbp_problem_ref(rbp_document_problem(self->workspace->document));
  self->cancellable = rbp_activity_begin(self->workspace->activity);
  g_autoptr(GTask) task = g_task_new(self->shell, self->cancellable, on_tiled, self);
  g_task_set_task_data(task, work_new(self->workspace), work_free);
  g_task_run_in_thread(task, tile_in_thread);
  rbp_shell_show(self->shell, RBP_EDIT);
}

void rbp_tile_action_add(RbpShell *shell) {
  TileActions *self = g_new(TileActions, 1);
  *self = (TileActions){.shell = shell, .workspace = rbp_shell_workspace(shell)};
  rbp_shell_add_group(shell, &(GActionEntry){.name = "tile", on_tile}, 1, self, G_CALLBACK(refresh), g_free);
}
