#include "state/workspace.h"

#include "explain/advice.h"
#include "io/mask/write.h"

G_DEFINE_FINAL_TYPE(RbpWorkspace, rbp_workspace, RBP_TYPE_CHANGING)

static void finalize(GObject *object) {
  RbpWorkspace *self = RBP_WORKSPACE(object);
  g_clear_object(&self->lesson);
  g_clear_object(&self->practice);
  g_clear_object(&self->sweeper);
  g_clear_object(&self->comparison);
  g_clear_object(&self->tools);
  g_clear_object(&self->explorer);
  g_clear_object(&self->document);
  g_clear_pointer(&self->source, rbp_source_file_free);
  G_OBJECT_CLASS(rbp_workspace_parent_class)->finalize(object);
}

static void rbp_workspace_class_init(RbpWorkspaceClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void on_document_changed(RbpWorkspace *self) {
  RbpChange change = rbp_document_change(self->document);
  if (change == RBP_CHANGE_OPENED || change == RBP_CHANGE_SAVED)
    g_clear_pointer(&self->source, rbp_source_file_free);
  rbp_changing_emit(self);
}

static void on_explorer_changed(RbpWorkspace *self) {
  rbp_tools_set_k(self->tools, rbp_explorer_options(self->explorer)->k);
  rbp_changing_emit(self);
}

static void rbp_workspace_init(RbpWorkspace *self) {
  self->document = rbp_document_new();
  self->tools = rbp_tools_new(self->document);
  self->explorer = rbp_explorer_new(self->document);
  self->comparison = rbp_comparison_new(self->explorer);
  self->sweeper = rbp_sweeper_new(self->document);
  self->practice = rbp_practice_new();
  self->lesson = rbp_lesson_new(self->practice);
  rbp_changing_watch(self->practice, G_CALLBACK(rbp_changing_emit), self);
  rbp_changing_watch(self->lesson, G_CALLBACK(rbp_changing_emit), self);
  rbp_changing_watch(self->document, G_CALLBACK(on_document_changed), self);
  rbp_changing_watch(self->explorer, G_CALLBACK(on_explorer_changed), self);
  rbp_changing_watch(self->tools, G_CALLBACK(rbp_changing_emit), self);
  rbp_changing_watch(self->comparison, G_CALLBACK(rbp_changing_emit), self);
  rbp_changing_watch(self->sweeper, G_CALLBACK(rbp_changing_emit), self);
  on_explorer_changed(self);
}

RbpWorkspace *rbp_workspace_new(void) {
  return g_object_new(RBP_TYPE_WORKSPACE, NULL);
}

void rbp_workspace_open(RbpWorkspace *self, RbpSourceFile *source) {
  const RbpInput *input = source->input;
  const char *path = source->file ? g_file_peek_path(source->file) : NULL;
  g_autofree char *name = rbp_file_display_name(source->file);
  gboolean may_overwrite = path && input->reading->is_whole && rbp_write_check_path(path, NULL);
  rbp_document_open(self->document, input->run ? rbp_run_problem(input->run) : input->problem, name,
                    may_overwrite ? path : NULL, FALSE);
  self->source = source;
  if (input->run)
    rbp_explorer_show_run(self->explorer, input->run);
  rbp_changing_emit(self);
}

const RbpOptions *rbp_workspace_slowest(RbpWorkspace *self, const char *view) {
  if (g_strcmp0(view, "choose") == 0 && rbp_sweeper_has_started(self->sweeper))
    return rbp_sweeper_options(self->sweeper);
  if (g_strcmp0(view, "compare") != 0 || rbp_comparison_count(self->comparison) == 0)
    return rbp_explorer_options(self->explorer);
  const RbpOptions *slowest = rbp_comparison_options(self->comparison, 0);
  for (guint i = 1; i < rbp_comparison_count(self->comparison); i++)
    if (rbp_advise_side(rbp_comparison_options(self->comparison, i)) < rbp_advise_side(slowest))
      slowest = rbp_comparison_options(self->comparison, i);
  return slowest;
}

void rbp_workspace_stop(RbpWorkspace *self) {
  rbp_explorer_stop(self->explorer);
  rbp_comparison_stop(self->comparison);
  rbp_sweeper_stop(self->sweeper);
  rbp_practice_stop(self->practice);
}
