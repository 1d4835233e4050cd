/* The Learn view: the board, the restricted master, and the coach or the lesson. While there is no attempt,
 * it offers the puzzles. */
#include "render/tree.h"
#include "teach/coach.h"
#include "teach/replay.h"
#include "views/learn/board.h"
#include "views/learn/coach-panel.h"
#include "views/learn/learn-actions.h"
#include "views/learn/lp-view.h"
#include "widgets/canvas.h"
#include "widgets/gallery.h"
#include "widgets/notice-bar.h"
#include "widgets/question-panel.h"
#include "widgets/style.h"
#include "widgets/tree-view.h"

#include <glib/gi18n.h>

#define TRANSITION_SECONDS 0.3
#define THUMBNAIL_SCALE 24
#define MAX_TREE_HEIGHT 240

G_DECLARE_FINAL_TYPE(RbpLearnView, rbp_learn_view, RBP, LEARN_VIEW, RbpView)

struct _RbpLearnView {
  RbpView parent_instance;
  RbpNoticeBar *notices;
  GtkWidget *start_page, *begin_lesson, *attempt_page, *setup, *replay, *lesson_buttons, *back, *master;
  GtkButton *scale, *next;
  GtkMenuButton *puzzles;
  GtkFlowBox *gallery;
  GtkAdjustment *k;
  GtkLabel *introduction, *explanation, *best_error, *bound, *progress, *headline, *remark, *objective;
  RbpBoard *board;
  RbpCanvas *blanket;
  RbpLessonPanel *lesson_panel;
  RbpCoachPanel *coach;
  RbpTreeView *tree;
  RbpLpView *lp;

  RbpByHand *by_hand; /* the workspace's, like the lesson */
  RbpLesson *lesson;
  RbpPosition *shown;
  double tree_height;
  int focused_page; /* 2 × the lesson's step, plus 1 once the step is done; -1 outside the lesson */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(RbpLearnView, rbp_learn_view, RBP_TYPE_VIEW)

/* Explains the numbers of the column, row, move or pixel that is pointed at. */
static char *explain_pointed(RbpLearnView *self, RbpMove move, RbpRect pixel) {
  if (rbp_lp_view_column(self->lp))
    return rbp_coach_column(self->shown, rbp_lp_view_column(self->lp));
  if (rbp_lp_view_row(self->lp))
    return rbp_coach_row(rbp_lp_view_row(self->lp));
  if (move.kind == RBP_MOVE_BRANCH && !rbp_rect_equal(move.decision.first, move.decision.second))
    return rbp_coach_losses(self->shown, move.decision);
  if (move.kind == RBP_MOVE_ADD)
    return rbp_coach_sum(self->shown, move.rect);
  return rbp_rect_is_empty(pixel) ? rbp_coach_key(self->shown) : rbp_coach_pixel(self->shown, pixel);
}

static RbpMove pending_move(RbpLearnView *self) {
  const RbpTableauColumn *column = rbp_lp_view_column(self->lp);
  gboolean by_variable = rbp_by_hand_is_by_variable(self->by_hand);
  if (rbp_board_move_input(self->board)->has_anchor)
    return rbp_move_input_move(rbp_board_move_input(self->board), self->shown, by_variable);
  if (column && by_variable && self->shown->phase == RBP_PHASE_BRANCHING)
    return (RbpMove){RBP_MOVE_BRANCH, .decision = {RBP_DECISION_FIX, .first = column->column.rect}};
  return (RbpMove){.kind = RBP_MOVE_START};
}

static void show_pointed(RbpLearnView *self) {
  if (!self->shown || self->shown != rbp_by_hand_position(self->by_hand))
    return;
  const RbpMoveInput *input = rbp_board_move_input(self->board);
  const RbpPrompt *prompt = rbp_lesson_prompt(self->lesson);
  RbpRect pixel = input->is_present ? rbp_rect_of_pixel(input->at.x, input->at.y) : (RbpRect){0};
  RbpMove move = pending_move(self);
  rbp_lp_view_show(self->lp, self->shown, (move.kind == RBP_MOVE_BRANCH ? move : self->shown->move).decision,
                   pixel);
  const RbpTableauColumn *column = rbp_lp_view_column(self->lp);
  const RbpTableauRow *row = rbp_lp_view_row(self->lp);
  GArray *lit = row ? g_array_ref(row->pixels) : rbp_rects_new();
  if (column)
    g_array_append_val(lit, column->column.rect);
  rbp_board_mark(self->board, prompt ? prompt->marked : (RbpRect){0}, lit);
  g_autofree char *text = explain_pointed(self, move, pixel);
  rbp_set_text(self->explanation, text);
  rbp_describe_widget(self->board, text);
  rbp_describe_widget(self->lp, text);
}

static void show_tree(RbpLearnView *self, const RbpPosition *position) {
  gtk_widget_set_visible(GTK_WIDGET(self->tree), position->nodes->len > 1);
  if (position->nodes->len == 1)
    return;
  g_autoptr(RbpRun) run = rbp_position_to_run(position);
  g_autoptr(RbpTree) tree = rbp_tree_new(run);
  self->tree_height = MIN(tree->height + 12, MAX_TREE_HEIGHT);
  rbp_tree_view_show(self->tree, run);
  rbp_tree_view_set_round(self->tree, rbp_run_rounds(run), position->node);
}

static void show_position(RbpLearnView *self, const RbpPosition *position) {
  RbpScene *scene = rbp_scene_new(RBP_PLAIN(position->mask));
  g_autofree char *objective = rbp_coach_objective(position);
  g_clear_pointer(&self->shown, rbp_position_unref);
  self->shown = rbp_position_ref(position);
  rbp_scene_set_blanket(scene, position->best->rects, position->best->count);
  rbp_canvas_show(self->blanket, scene, TRANSITION_SECONDS);
  gtk_widget_set_visible(self->master, position->columns->len > 0);
  rbp_set_text(self->objective, objective);
  rbp_lp_view_show(self->lp, position, position->move.decision, (RbpRect){0});
  rbp_coach_panel_list_nodes(self->coach, position);
  show_tree(self, position);
  self->is_updating = TRUE;
  gtk_adjustment_set_value(self->k, position->k);
  self->is_updating = FALSE;
}

/* The lesson shows the bound only once the learner has worked it out. */
static void show_error_and_bound(RbpLearnView *self) {
  int step = rbp_lesson_step(self->lesson);
  gboolean knows_bound = step < 0 || step + (rbp_lesson_response(self->lesson) != NULL) > RBP_BOUND_STEP;
  g_autofree char *bound = knows_bound ? rbp_coach_bound(self->shown) : NULL,
                  *best_error = g_strdup_printf(_("Best blanket: error %lld"), self->shown->best->error);
  rbp_set_text(self->best_error, best_error);
  rbp_show_text(self->bound, bound);
}

static void show_heading(RbpLearnView *self) {
  int step = rbp_lesson_step(self->lesson);
  gboolean is_done = rbp_lesson_response(self->lesson) != NULL;
  g_autofree char *headline =
                      step < 0 ? rbp_coach_headline(self->shown) : g_strdup(_(rbp_lesson_steps[step].title)),
                  *progress =
                      step < 0 ? NULL : g_strdup_printf(_("Step %d of %d"), step + 1, RBP_LESSON_STEPS);
  rbp_set_text(self->headline, headline);
  rbp_show_text(self->progress, progress);
  rbp_show_text(self->remark, rbp_by_hand_remark(self->by_hand));
  gtk_widget_set_visible(self->lesson_buttons, step >= 0);
  gtk_widget_set_visible(self->back, step > 0);
  gtk_widget_set_visible(self->setup, step < 0);
  gtk_widget_set_visible(self->replay, step < 0);
  gtk_widget_set_visible(GTK_WIDGET(self->coach),
                         step < 0 || (rbp_lesson_steps[step].ask == RBP_ASK_PROOF && !is_done));
  gtk_button_set_label(self->next, step + 1 < RBP_LESSON_STEPS ? _("Next") : _("Finish"));
  rbp_style_set_class(GTK_WIDGET(self->next), "suggested-action", is_done);
}

/* Focuses the control that is needed next: the lesson, an answer, the Next button or the board. */
static void focus(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  if (!rbp_by_hand_position(self->by_hand))
    gtk_widget_grab_focus(self->begin_lesson);
  else if (rbp_lesson_response(self->lesson))
    gtk_widget_grab_focus(GTK_WIDGET(self->next));
  else if (!rbp_lesson_panel_focus(self->lesson_panel))
    gtk_widget_grab_focus(GTK_WIDGET(self->board));
}

static void refresh(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  rbp_notice_bar_show(self->notices, rbp_view_workspace(self), RBP_NOTICE_UNUSED_RULES, NULL);
  const RbpPosition *position = rbp_by_hand_position(self->by_hand);
  gtk_widget_set_visible(self->start_page, position == NULL);
  gtk_widget_set_visible(self->attempt_page, position != NULL);
  if (!position)
    return;
  if (position != self->shown)
    show_position(self, position);
  rbp_coach_panel_show(self->coach, self->by_hand);
  show_error_and_bound(self);
  show_heading(self);
  gtk_widget_set_size_request(GTK_WIDGET(self->tree), -1,
                              (int)(self->tree_height * rbp_style_theme(GTK_WIDGET(self)).zoom));
  show_pointed(self);
  int page = rbp_lesson_prompt(self->lesson)
                 ? 2 * rbp_lesson_step(self->lesson) + (rbp_lesson_response(self->lesson) != NULL)
                 : -1;
  GtkWidget *focused = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
  if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
      (page != self->focused_page || !focused || !gtk_widget_get_mapped(focused)))
    focus(view);
  self->focused_page = page;
}

static void on_k_changed(RbpLearnView *self) {
  if (!self->is_updating && self->shown)
    rbp_by_hand_begin(self->by_hand, rbp_by_hand_title(self->by_hand), self->shown->mask,
                      (int)gtk_adjustment_get_value(self->k), NULL, 0);
}

static void on_node_picked(RbpLearnView *self, int round, int node) {
  rbp_by_hand_play(self->by_hand, (RbpMove){RBP_MOVE_ENTER, .node = node});
}

static void on_column_picked(RbpLearnView *self) {
  RbpMove move = pending_move(self);
  if (move.decision.kind == RBP_DECISION_FIX)
    rbp_by_hand_play(self->by_hand, move);
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  self->by_hand = rbp_view_workspace(self)->by_hand;
  self->lesson = rbp_view_workspace(self)->lesson;
  rbp_board_bind(self->board, self->by_hand);
  rbp_lesson_panel_bind(self->lesson_panel, self->lesson);
  rbp_learn_actions_add(shell, view);
}

static gboolean cancel(RbpView *self) {
  return rbp_board_cancel(RBP_LEARN_VIEW(self)->board);
}

static gboolean can_undo(RbpView *self, RbpUndoDirection direction) {
  return (direction == RBP_UNDO ? rbp_by_hand_can_undo : rbp_by_hand_can_redo)(RBP_LEARN_VIEW(self)->by_hand);
}

static void undo(RbpView *self, RbpUndoDirection direction) {
  (direction == RBP_UNDO ? rbp_by_hand_undo : rbp_by_hand_redo)(RBP_LEARN_VIEW(self)->by_hand);
}

static RbpSubject subjects(RbpView *self) {
  return rbp_by_hand_position(RBP_LEARN_VIEW(self)->by_hand)
             ? RBP_SUBJECTS_OF_ROUNDS | RBP_SUBJECT_CANVAS | RBP_SUBJECT_BLANKET | RBP_SUBJECT_TREE
             : 0;
}

static RbpExport *export_subject(RbpView *self, RbpSubject subject) {
  RbpByHand *by_hand = RBP_LEARN_VIEW(self)->by_hand;
  g_autoptr(RbpRun) attempt = rbp_position_to_run(rbp_by_hand_position(by_hand));
  RbpExport *export = rbp_export_new(subject, rbp_by_hand_title(by_hand));
  rbp_export_add(export, rbp_run_result(attempt), attempt);
  return export;
}

static const RbpMask *own_mask(RbpView *self, const char **title) {
  const RbpPosition *position = rbp_by_hand_position(RBP_LEARN_VIEW(self)->by_hand);
  *title = rbp_by_hand_title(RBP_LEARN_VIEW(self)->by_hand);
  return position ? position->mask : NULL;
}

static void finalize(GObject *object) {
  RbpLearnView *self = RBP_LEARN_VIEW(object);
  g_clear_pointer(&self->shown, rbp_position_unref);
  G_OBJECT_CLASS(rbp_learn_view_parent_class)->finalize(object);
}

static void rbp_learn_view_class_init(RbpLearnViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  view_class->bind = bind;
  view_class->refresh = refresh;
  view_class->cancel = cancel;
  view_class->can_undo = can_undo;
  view_class->undo = undo;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->focus = focus;
  view_class->own_mask = own_mask;
  g_type_ensure(RBP_TYPE_NOTICE_BAR);
  g_type_ensure(RBP_TYPE_BOARD);
  g_type_ensure(RBP_TYPE_CANVAS);
  g_type_ensure(RBP_TYPE_COACH_PANEL);
  g_type_ensure(RBP_TYPE_LESSON_PANEL);
  g_type_ensure(RBP_TYPE_LP_VIEW);
  g_type_ensure(RBP_TYPE_TREE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/learn-view.ui");
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, notices);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, start_page);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, begin_lesson);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, attempt_page);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, setup);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, replay);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, lesson_buttons);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, back);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, scale);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, next);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, puzzles);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, gallery);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, k);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, introduction);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, explanation);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, best_error);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, bound);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, progress);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, headline);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, remark);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, objective);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, board);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, blanket);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, lesson_panel);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, coach);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, tree);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, lp);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, master);
  gtk_widget_class_bind_template_callback(widget_class, show_pointed);
  gtk_widget_class_bind_template_callback(widget_class, on_k_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_node_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_column_picked);
}

static void rbp_learn_view_init(RbpLearnView *self) {
  g_autoptr(RbpCamera) camera = rbp_camera_new(THUMBNAIL_SCALE);
  g_autoptr(GMenuModel) menu = rbp_puzzles_menu();
  g_autofree char *introduction = g_strdup_printf(
                      _("You find the columns and choose the branches, and the program solves the master. "
                        "This takes a mask of at most %d × %d pixels."),
                      RBP_BY_HAND_MAX_SIDE, RBP_BY_HAND_MAX_SIDE),
                  *scale = g_strdup_printf(_("Scale the Open Mask to %d Pixels"), RBP_BY_HAND_SCALED_SIDE);
  self->focused_page = -1;
  gtk_widget_init_template(GTK_WIDGET(self));
  rbp_canvas_use_camera(self->blanket, camera);
  gtk_widget_set_can_target(GTK_WIDGET(self->blanket), FALSE);
  gtk_menu_button_set_menu_model(self->puzzles, menu);
  rbp_puzzles_fill(self->gallery);
  gtk_label_set_text(self->introduction, introduction);
  gtk_button_set_label(self->scale, scale);
  g_object_bind_property(self->scale, "sensitive", self->scale, "visible", G_BINDING_SYNC_CREATE);
}
