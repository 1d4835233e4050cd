#include "state/workspace.h"

#include "io/saved/problem-file.h"
#include "model/error.h"
#include "state/rule-labels.h"

G_DEFINE_FINAL_TYPE(RbpWorkspace, rbp_workspace, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  RbpWorkspace *self = RBP_WORKSPACE(object);
  g_clear_object(&self->watch);
  g_clear_object(&self->lesson);
  g_clear_object(&self->watch_pricing);
  g_clear_object(&self->learn_pricing);
  g_clear_object(&self->by_hand);
  g_clear_object(&self->folder_study);
  g_clear_object(&self->choose_k);
  g_clear_object(&self->comparison);
  rbp_refitter_reset(self->own_blanket);
  g_clear_object(&self->own_blanket);
  g_clear_object(&self->tools);
  g_clear_object(&self->explorer);
  g_clear_object(&self->photo);
  g_clear_object(&self->link);
  g_clear_object(&self->document);
  g_clear_object(&self->activity);
  g_clear_pointer(&self->source, rbp_source_file_free);
  G_OBJECT_CLASS(rbp_workspace_parent_class)->finalize(object);
}

static void rbp_workspace_class_init(RbpWorkspaceClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
  rbp_set_option_wording(rbp_rule_wording);
}

static void on_document_changed(RbpWorkspace *self) {
  RbpChange change = rbp_document_change(self->document);
  if (change == RBP_CHANGE_OPENED || change == RBP_CHANGE_SAVED)
    g_clear_pointer(&self->source, rbp_source_file_free);
  if (change == RBP_CHANGE_OPENED)
    rbp_file_watch_set(self->watch, NULL, NULL);
  rbp_observable_emit(self);
}

static void on_explorer_changed(RbpWorkspace *self) {
  rbp_tools_set_k(self->tools, rbp_explorer_k(self->explorer));
  rbp_observable_emit(self);
}

static void on_tools_changed(RbpWorkspace *self) {
  if (rbp_tools_tool(self->tools) == RBP_TOOL_BLANKET && rbp_document_mask(self->document))
    rbp_refitter_count(self->own_blanket, rbp_tools_rect_editor(self->tools)->rects);
  else
    rbp_refitter_reset(self->own_blanket);
  rbp_observable_emit(self);
}

static void rbp_workspace_init(RbpWorkspace *self) {
  self->activity = rbp_activity_new();
  self->document = rbp_document_new();
  self->link = rbp_source_link_new(self->document, self->activity);
  self->photo = rbp_photo_layer_new(self->document);
  self->tools = rbp_tools_new(self->document);
  self->own_blanket = rbp_refitter_new(self->document);
  self->explorer = rbp_explorer_new(self->document, self->activity);
  self->comparison = rbp_comparison_new(self->explorer, self->activity);
  self->choose_k = rbp_study_runner_new(self->activity, self->document);
  self->folder_study = rbp_folder_study_new(self->activity);
  self->by_hand = rbp_by_hand_new(self->activity);
  self->watch_pricing = rbp_pricing_player_new(self->activity);
  self->learn_pricing = rbp_pricing_player_new(self->activity);
  self->lesson = rbp_lesson_new(self->by_hand, self->learn_pricing);
  rbp_observable_watch(self->watch_pricing, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->learn_pricing, G_CALLBACK(rbp_observable_emit), self);
  self->watch = rbp_file_watch_new();
  rbp_observable_watch(self->watch, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->by_hand, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->link, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->photo, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->lesson, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->document, G_CALLBACK(on_document_changed), self);
  rbp_observable_watch(self->explorer, G_CALLBACK(on_explorer_changed), self);
  rbp_observable_watch(self->tools, G_CALLBACK(on_tools_changed), self);
  rbp_observable_watch(self->own_blanket, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->activity, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->comparison, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->choose_k, G_CALLBACK(rbp_observable_emit), self);
  rbp_observable_watch(self->folder_study, G_CALLBACK(rbp_observable_emit), self);
  on_explorer_changed(self);
}

RbpWorkspace *rbp_workspace_new(void) {
  return g_object_new(RBP_TYPE_WORKSPACE, NULL);
}

/* The path of @source if saving there would lose nothing that the file holds; else NULL. */
static const char *path_to_save_at(const RbpSourceFile *source) {
  const char *path = source->file ? g_file_peek_path(source->file) : NULL;
  return path && source->input->reading->is_whole && rbp_mask_check_extension(path, NULL) ? path : NULL;
}

static void take_source(RbpWorkspace *self, RbpSourceFile *source) {
  self->source = source;
  rbp_source_link_set(self->link, source->contents, &source->options, source->input);
  if (source->input->photo)
    rbp_photo_layer_restore(self->photo, source->input->photo,
                            source->file ? g_file_peek_path(source->file) : NULL);
  else
    rbp_photo_layer_clear(self->photo);
  gboolean is_watched = source->file && !source->input->run;
  rbp_file_watch_set(self->watch, is_watched ? source->file : NULL, is_watched ? source->digest : NULL);
}

void rbp_workspace_open(RbpWorkspace *self, RbpSourceFile *source) {
  const RbpInput *input = source->input;
  g_autofree char *name = rbp_file_display_name(source->file);
  rbp_document_open(self->document, input->run ? rbp_run_problem(input->run) : input->problem, name,
                    path_to_save_at(source), FALSE);
  if (input->run && rbp_result_is_tiling(rbp_run_result(input->run)))
    rbp_explorer_show_tiling(self->explorer, rbp_run_result(input->run));
  else if (input->run)
    rbp_explorer_show_run(self->explorer, input->run);
  take_source(self, source);
}

void rbp_workspace_change_reading(RbpWorkspace *self, RbpSourceFile *source) {
  const RbpProblem *before = rbp_document_problem(self->document);
  RbpProblem parts = *source->input->problem;
  g_autoptr(RbpProblem) scaled = rbp_problem_rescale(&(RbpProblem){before->mask, .rules = before->rules},
                                                     rbp_regrid_between(before->mask, parts.mask), NULL);
  parts.rules = scaled->rules;
  parts.rules.pad = before->rules.pad; /* scaling takes it for ordinary background */
  rbp_workspace_open(self, source);
  rbp_source_link_set_rules(self->link, &parts);
}

void rbp_workspace_reload(RbpWorkspace *self, RbpSourceFile *source) {
  rbp_tools_finish(self->tools);
  rbp_document_set_problem(self->document, source->input->problem);
  rbp_document_mark_saved(self->document, rbp_document_revision(self->document), path_to_save_at(source));
  take_source(self, source);
}

void rbp_workspace_mark_saved(RbpWorkspace *self, guint64 revision, const char *path, const char *digest) {
  g_autoptr(GFile) file = g_file_new_for_path(path);
  if (rbp_document_mark_saved(self->document, revision, path))
    rbp_file_watch_set(self->watch, file, digest);
}

const RbpBlanket *rbp_workspace_edited_blanket(RbpWorkspace *self) {
  return rbp_tools_tool(self->tools) == RBP_TOOL_BLANKET ? rbp_refitter_blanket(self->own_blanket)
                                                         : rbp_explorer_blanket(self->explorer);
}
