/* The Edit view: a paint program for the mask and its zones, with the rules and the result in a side bar. */
#include "export/coco.h"
#include "proof/proof.h"
#include "state/summary.h"
#include "views/edit/edit-actions.h"
#include "views/edit/mask-editor.h"
#include "views/edit/toolbox.h"
#include "widgets/adaptive-bin.h"
#include "widgets/k-spin.h"
#include "widgets/notice-bar.h"
#include "widgets/result-panel.h"
#include "widgets/style.h"

#include <glib/gi18n.h>

/* A live run that ends within this time never shows a Stop button. */
#define QUICK_SECONDS 0.4

G_DECLARE_FINAL_TYPE(RbpEditView, rbp_edit_view, RBP, EDIT_VIEW, RbpView)

struct _RbpEditView {
  RbpView parent_instance;
  RbpToolbox *toolbox;
  RbpMaskEditor *editor;
  GtkSpinButton *k;
  RbpRulesPanel *rules;
  RbpNoticeBar *notices;
  RbpResultPanel *result;
  GtkLabel *selection;
  GtkWidget *selection_box, *selection_buttons, *pin, *unpin, *own_blanket_buttons, *watch;
  GtkButton *solve;
};

G_DEFINE_FINAL_TYPE(RbpEditView, rbp_edit_view, RBP_TYPE_VIEW)

static RbpExplorer *explorer_of(gpointer self) {
  return rbp_view_workspace(self)->explorer;
}

static RbpRectEditor *rect_editor_of(gpointer self) {
  return rbp_tools_rect_editor(rbp_view_workspace(self)->tools);
}

static void show_selection(RbpEditView *self, RbpWorkspace *workspace) {
  RbpRect selected = rbp_rect_editor_selected(rect_editor_of(self));
  gboolean is_pinned = rbp_problem_find_pin(rbp_document_shown(workspace->document), selected) >= 0;
  g_autofree char *rect = rbp_summarise_rect(rbp_document_shown(workspace->document),
                                             rbp_workspace_edited_blanket(workspace), selected);
  g_autofree char *text =
      rbp_rect_is_empty(selected)
          ? g_strdup(
                _("Click a rectangle, or press N, to select it. Drag it to pin it, and the others make way."))
          : g_strdup_printf(is_pinned ? _("Pinned: %s") : _("Selected: %s"), rect);
  rbp_set_text(self->selection, text);
  gtk_widget_set_visible(self->selection_box, rbp_tools_tool(workspace->tools) == RBP_TOOL_PIN);
  gtk_widget_set_visible(self->selection_buttons, !rbp_rect_is_empty(selected));
  gtk_widget_set_visible(self->pin, !is_pinned);
  gtk_widget_set_visible(self->unpin, is_pinned);
}

/* While the blanket follows the strokes by itself, there is no button. */
static void show_solve_button(RbpEditView *self, RbpWorkspace *workspace) {
  RbpExplorer *explorer = workspace->explorer;
  const RbpResult *result = rbp_explorer_result(explorer);
  gboolean is_busy = rbp_activity_is_busy(workspace->activity);
  gboolean is_needed = result ? result->status == RBP_STATUS_CANCELLED || rbp_result_is_tiling(result)
                              : !rbp_explorer_is_live(explorer);
  if (is_busy)
    is_needed = !rbp_explorer_is_live(explorer) || !rbp_explorer_is_busy(explorer) ||
                rbp_explorer_seconds(explorer) > QUICK_SECONDS;
  gtk_widget_set_visible(GTK_WIDGET(self->solve), is_needed);
  rbp_show_solve_button(self->solve, is_busy, _("Solve"), _("Stop"));
}

static void refresh(RbpView *view) {
  RbpEditView *self = RBP_EDIT_VIEW(view);
  RbpWorkspace *workspace = rbp_view_workspace(self);
  gboolean edits_own_blanket = rbp_tools_tool(workspace->tools) == RBP_TOOL_BLANKET;
  rbp_toolbox_show(self->toolbox, rbp_tools_tool(workspace->tools));
  rbp_mask_editor_refresh(self->editor);
  rbp_notice_bar_show(self->notices, workspace, RBP_NOTICE_READING,
                      rbp_explorer_options(workspace->explorer));
  rbp_result_panel_refresh(self->result);
  show_selection(self, workspace);
  show_solve_button(self, workspace);
  gtk_widget_set_visible(self->own_blanket_buttons, edits_own_blanket);
  gtk_widget_set_visible(self->watch, !edits_own_blanket && !rbp_explorer_tiling(workspace->explorer));
}

static void on_start_from_result(RbpEditView *self) {
  RbpRun *run = rbp_explorer_run(explorer_of(self));
  rbp_rect_editor_set_own_blanket(rect_editor_of(self), run ? rbp_run_best(run) : NULL);
}

static void on_clear_own_blanket(RbpEditView *self) {
  rbp_rect_editor_set_own_blanket(rect_editor_of(self), NULL);
  rbp_mask_editor_set_revealing(self->editor, FALSE);
}

static void on_reveal(RbpEditView *self) {
  rbp_explorer_prove(explorer_of(self));
  rbp_mask_editor_set_revealing(self->editor, TRUE);
}

static GtkWidget *picture(RbpView *view, RbpCamera **camera) {
  RbpCanvas *canvas = rbp_mask_editor_canvas(RBP_EDIT_VIEW(view)->editor);
  *camera = rbp_canvas_camera(canvas);
  return GTK_WIDGET(canvas);
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpEditView *self = RBP_EDIT_VIEW(view);
  rbp_mask_editor_bind(self->editor, rbp_view_workspace(self));
  rbp_k_spin_bind(self->k, explorer_of(self), TRUE);
  rbp_rules_panel_bind(self->rules, explorer_of(self), rbp_view_workspace(self)->link);
  rbp_result_panel_bind(self->result, rbp_view_workspace(self),
                        GTK_WIDGET(rbp_mask_editor_canvas(self->editor)), FALSE);
  rbp_drawing_actions_add(shell);
  rbp_photo_actions_add(shell);
  rbp_rule_actions_add(shell, self->rules);
  rbp_tile_action_add(shell);
}

/* Leaving ends a stroke as a release would, and drops what is selected. */
static void set_shown(RbpView *self, gboolean is_shown) {
  rbp_explorer_set_showing(explorer_of(self), is_shown ? RBP_SHOWING_RESULT : RBP_SHOWING_NOTHING);
  if (!is_shown)
    rbp_tools_finish(rbp_view_workspace(self)->tools);
}

static void solve(RbpView *self) {
  rbp_explorer_solve(explorer_of(self), FALSE);
}

static gboolean cancel(RbpView *self) {
  return rbp_tools_cancel(rbp_view_workspace(self)->tools);
}

static RbpSubject subjects(RbpView *self) {
  const RbpResult *result = rbp_explorer_result(explorer_of(self));
  if (!result)
    return 0;
  const RbpOrigin *origin = &result->problem->mask->origin;
  return RBP_SUBJECT_BLANKET | RBP_SUBJECT_SOURCE | RBP_SUBJECT_OUTLINES | RBP_SUBJECT_LABELS |
         RBP_SUBJECT_CANVAS | (origin->map.state != RBP_MAP_NONE ? RBP_SUBJECT_MAP : 0) |
         (rbp_coco_check(origin, NULL) ? RBP_SUBJECT_COCO : 0) |
         (rbp_result_claims_bound(result) ? RBP_SUBJECT_PROOF : 0);
}

static RbpExport *export_subject(RbpView *self, RbpSubject subject) {
  RbpExport *export = rbp_explorer_export(explorer_of(self), subject);
  RbpMaskEditor *editor = RBP_EDIT_VIEW(self)->editor;
  export->scene = rbp_canvas_colour_like(rbp_mask_editor_canvas(editor), rbp_mask_editor_scene(editor));
  return export;
}

static void rbp_edit_view_class_init(RbpEditViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->solve = solve;
  view_class->cancel = cancel;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->picture = picture;
  g_type_ensure(RBP_TYPE_ADAPTIVE_BIN);
  g_type_ensure(RBP_TYPE_MASK_EDITOR);
  g_type_ensure(RBP_TYPE_NOTICE_BAR);
  g_type_ensure(RBP_TYPE_RESULT_PANEL);
  g_type_ensure(RBP_TYPE_RULES_PANEL);
  g_type_ensure(RBP_TYPE_TOOLBOX);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/edit-view.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, toolbox);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, editor);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, k);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, rules);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, notices);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, result);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, selection);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, selection_box);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, selection_buttons);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, pin);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, unpin);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, own_blanket_buttons);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, watch);
  gtk_widget_class_bind_template_child(widget_class, RbpEditView, solve);
  gtk_widget_class_bind_template_callback(widget_class, on_start_from_result);
  gtk_widget_class_bind_template_callback(widget_class, on_clear_own_blanket);
  gtk_widget_class_bind_template_callback(widget_class, on_reveal);
}

static void rbp_edit_view_init(RbpEditView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
