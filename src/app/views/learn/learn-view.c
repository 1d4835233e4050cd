/* The Learn view. On its left is the board, a search or the lesson's runs, and on its right the coach or the
 * lesson. While there is no attempt, it offers the puzzles. The model can take the place of all that. */
#include "render/method-runs.h"
#include "render/tree.h"
#include "teach/coach.h"
#include "teach/method-runs.h"
#include "teach/pricing/words.h"
#include "teach/replay.h"
#include "views/learn/board.h"
#include "views/learn/coach-panel.h"
#include "views/learn/learn-actions.h"
#include "views/learn/lp-view.h"
#include "views/learn/model-page.h"
#include "views/learn/pointing.h"
#include "widgets/canvas.h"
#include "widgets/gallery.h"
#include "widgets/notice-bar.h"
#include "widgets/playbar.h"
#include "widgets/pricing-notes.h"
#include "widgets/pricing-picture.h"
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
  GtkWidget *bar, *body, *board_side, *side, *restart, *runs_picture;
  RbpPricingPicture *pricing_picture;
  RbpPricingNotes *pricing_notes;
  RbpPlaybar *pricing_playbar, *runs_playbar;
  RbpModelPage *model;
  RbpQuestionPanel *lesson_panel;
  RbpCoachPanel *coach;
  RbpTreeView *tree;
  RbpLpView *lp;

  RbpByHand *by_hand; /* the workspace's, like the next two */
  RbpLesson *lesson;
  RbpPricingPlayer *pricing;
  RbpPosition *shown;
  double tree_height;
  int focused_page; /* 2 × the lesson's step, plus 1 once the step is done; -1 outside the lesson */
  gboolean is_updating, shows_model;
};

G_DEFINE_FINAL_TYPE(RbpLearnView, rbp_learn_view, RBP_TYPE_VIEW)

typedef enum { STAGE_START, STAGE_BOARD, STAGE_SEARCH, STAGE_RUNS } Stage;

static Stage stage_of(RbpLearnView *self) {
  if (rbp_pricing_player_input(self->pricing))
    return STAGE_SEARCH;
  if (rbp_lesson_shown_runs(self->lesson))
    return STAGE_RUNS;
  return rbp_by_hand_position(self->by_hand) ? STAGE_BOARD : STAGE_START;
}

/* NULL if there is none, or while the lesson shows runs. */
static const RbpPosition *position_of(RbpLearnView *self) {
  return rbp_lesson_shown_runs(self->lesson) ? NULL : rbp_by_hand_position(self->by_hand);
}

/* NULL unless the lesson shows them, and they are ready. */
static const GPtrArray *runs_of(RbpLearnView *self) {
  return rbp_lesson_shown_runs(self->lesson) ? rbp_lesson_runs_list(rbp_lesson_shown_runs(self->lesson))
                                             : NULL;
}

static int round_of_runs(RbpLearnView *self) {
  return rbp_playback_round(rbp_lesson_runs_playback(rbp_lesson_shown_runs(self->lesson)));
}

static void draw_runs(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data) {
  RbpLearnView *self = data;
  RbpTheme theme = rbp_style_theme(GTK_WIDGET(area));
  rbp_draw_fill(cr, rbp_widget_box(area), theme.paper, 1);
  if (runs_of(self))
    rbp_method_runs_paint(cr, runs_of(self), rbp_lesson_steps[rbp_lesson_step(self->lesson)].compares_runs,
                          round_of_runs(self), rbp_widget_box(area), &theme);
}

static void show_runs(RbpLearnView *self) {
  g_autofree char *description = rbp_method_runs_describe(
      runs_of(self), rbp_lesson_steps[rbp_lesson_step(self->lesson)].compares_runs, round_of_runs(self));
  rbp_describe_widget(self->runs_picture, description);
  gtk_widget_queue_draw(self->runs_picture);
}

static void show_pointed(RbpLearnView *self) {
  if (!self->shown || self->shown != rbp_by_hand_position(self->by_hand))
    return;
  const RbpPrompt *prompt = rbp_lesson_prompt(self->lesson);
  g_autofree char *text =
      rbp_pointed_show(self->by_hand, self->board, self->lp, prompt ? prompt->marked : (RbpRect){0});
  rbp_set_text(self->explanation, text);
}

static void show_tree(RbpLearnView *self, const RbpPosition *position) {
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

static char *headline_of(RbpLearnView *self) {
  if (rbp_lesson_step(self->lesson) >= 0)
    return g_strdup(_(rbp_lesson_steps[rbp_lesson_step(self->lesson)].title));
  if (stage_of(self) == STAGE_SEARCH)
    return rbp_pricing_title(rbp_pricing_player_input(self->pricing), rbp_pricing_player_kind(self->pricing));
  return rbp_coach_headline(self->shown);
}

static void show_heading(RbpLearnView *self) {
  int step = rbp_lesson_step(self->lesson);
  g_autofree char *headline = headline_of(self),
                  *progress =
                      step < 0 ? NULL : g_strdup_printf(_("Step %d of %d"), step + 1, RBP_LESSON_STEPS);
  rbp_set_text(self->headline, headline);
  rbp_show_text(self->progress, progress);
  rbp_show_text(self->remark, stage_of(self) == STAGE_BOARD ? rbp_by_hand_remark(self->by_hand) : NULL);
  gtk_widget_set_visible(self->lesson_buttons, step >= 0);
  gtk_widget_set_visible(self->back, step > 0);
  gtk_widget_set_visible(self->setup, step < 0);
  gtk_widget_set_visible(self->replay, step < 0);
  gtk_button_set_label(self->next, step + 1 < RBP_LESSON_STEPS ? _("Next") : _("Finish"));
  rbp_style_set_class(GTK_WIDGET(self->next), "suggested-action", rbp_lesson_response(self->lesson) != NULL);
  if (rbp_lesson_prompt(self->lesson))
    rbp_question_panel_show(self->lesson_panel, rbp_lesson_prompt(self->lesson),
                            rbp_lesson_choice(self->lesson), rbp_lesson_response(self->lesson));
}

/* A step on the pricer has the lesson's words only at the search's first and last move, which leaves the room
 * to those of the others. */
static void arrange_side(RbpLearnView *self, Stage stage) {
  int step = rbp_lesson_step(self->lesson);
  RbpAsk ask = step >= 0 ? rbp_lesson_steps[step].ask : RBP_ASK_PROOF;
  gboolean is_on_pricer = rbp_ask_is_search(ask);
  gboolean is_between =
      rbp_pricing_player_index(self->pricing) > 0 && !rbp_pricing_player_is_at_end(self->pricing);
  gtk_widget_set_visible(GTK_WIDGET(self->lesson_panel),
                         step >= 0 && (stage != STAGE_SEARCH || (is_on_pricer && !is_between)));
  gtk_widget_set_visible(GTK_WIDGET(self->pricing_notes), stage == STAGE_SEARCH);
  rbp_pricing_notes_set_offers_pricers(self->pricing_notes, !is_on_pricer);
  gtk_widget_set_visible(GTK_WIDGET(self->coach),
                         stage == STAGE_BOARD && ask == RBP_ASK_PROOF && !rbp_lesson_response(self->lesson));
  gtk_widget_set_visible(GTK_WIDGET(self->tree), stage == STAGE_BOARD && self->shown->nodes->len > 1);
  gtk_widget_set_visible(self->master, stage == STAGE_BOARD && self->shown->columns->len > 0);
  rbp_style_set_class(self->side, "notes", stage != STAGE_BOARD);
}

static void arrange(RbpLearnView *self, Stage stage) {
  gboolean has_body = !self->shows_model && stage != STAGE_START;
  gtk_widget_set_visible(self->start_page, !self->shows_model && stage == STAGE_START);
  gtk_widget_set_visible(GTK_WIDGET(self->model), self->shows_model);
  gtk_widget_set_visible(self->attempt_page, has_body || stage == STAGE_BOARD);
  gtk_widget_set_visible(self->bar, stage == STAGE_BOARD);
  gtk_widget_set_visible(self->body, has_body);
  gtk_box_set_homogeneous(GTK_BOX(self->body), stage == STAGE_BOARD);
  gtk_widget_set_visible(self->board_side, stage == STAGE_BOARD);
  gtk_widget_set_visible(GTK_WIDGET(self->pricing_picture), stage == STAGE_SEARCH);
  gtk_widget_set_visible(GTK_WIDGET(self->pricing_playbar), has_body && stage == STAGE_SEARCH);
  gtk_widget_set_visible(self->runs_picture, stage == STAGE_RUNS);
  gtk_widget_set_visible(GTK_WIDGET(self->runs_playbar), has_body && stage == STAGE_RUNS);
  gtk_widget_set_visible(self->restart, stage == STAGE_BOARD && rbp_lesson_step(self->lesson) > 0);
  arrange_side(self, stage);
}

/* Focuses the control that is needed next: the lesson, the search, an answer, the Next button or the board.
 */
static void focus(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  if (self->shows_model)
    gtk_widget_child_focus(GTK_WIDGET(self->model), GTK_DIR_TAB_FORWARD);
  else if (stage_of(self) == STAGE_START)
    gtk_widget_grab_focus(self->begin_lesson);
  else if (stage_of(self) == STAGE_SEARCH)
    gtk_widget_grab_focus(GTK_WIDGET(self->pricing_picture));
  else if (rbp_lesson_response(self->lesson))
    gtk_widget_grab_focus(GTK_WIDGET(self->next));
  else if (!rbp_question_panel_focus(self->lesson_panel))
    gtk_widget_grab_focus(GTK_WIDGET(self->board));
}

static void show_attempt(RbpLearnView *self, const RbpPosition *position) {
  if (position != self->shown)
    show_position(self, position);
  rbp_coach_panel_show(self->coach, self->by_hand);
  show_error_and_bound(self);
  gtk_widget_set_size_request(GTK_WIDGET(self->tree), -1,
                              (int)(self->tree_height * rbp_style_theme(GTK_WIDGET(self)).zoom));
  show_pointed(self);
}

static void refresh(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  const RbpPosition *position = position_of(self);
  const RbpPricingInput *searched = rbp_pricing_player_input(self->pricing);
  if (searched && searched->round == 0 && (!position || searched->picture != position->round.picture))
    rbp_pricing_player_close(self->pricing);
  rbp_notice_bar_show(self->notices, rbp_view_workspace(self), RBP_NOTICE_UNUSED_RULES, NULL);
  if (position)
    show_attempt(self, position);
  if (runs_of(self))
    show_runs(self);
  if (self->shows_model)
    rbp_model_page_show(self->model, position);
  arrange(self, stage_of(self));
  if (stage_of(self) == STAGE_START)
    return;
  show_heading(self);
  int page = rbp_lesson_prompt(self->lesson)
                 ? 2 * rbp_lesson_step(self->lesson) + (rbp_lesson_response(self->lesson) != NULL)
                 : -1;
  GtkWidget *focused = gtk_root_get_focus(gtk_widget_get_root(GTK_WIDGET(self)));
  if (gtk_widget_get_mapped(GTK_WIDGET(self)) &&
      (page != self->focused_page || !focused || !gtk_widget_get_mapped(focused)))
    focus(view);
  self->focused_page = page;
}

static void on_answer(RbpLearnView *self, int choice) {
  rbp_lesson_answer(self->lesson, choice);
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
  RbpMove move = rbp_pointed_move(self->by_hand, self->board, self->lp);
  if (move.decision.kind == RBP_DECISION_FIX)
    rbp_by_hand_play(self->by_hand, move);
}

static void set_shows_model(GSimpleAction *action, GVariant *state, gpointer data) {
  RbpLearnView *self = data;
  g_simple_action_set_state(action, state);
  self->shows_model = g_variant_get_boolean(state);
  rbp_observable_emit(rbp_view_workspace(self));
}

static void bind(RbpView *view, RbpShell *shell) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  g_autoptr(RbpMask) example = rbp_example_load(RBP_METHOD_RUNS_EXAMPLE, &(const char *){NULL});
  g_autoptr(RbpLessonRuns) runs = rbp_lesson_runs_new(example);
  self->by_hand = rbp_view_workspace(self)->by_hand;
  self->lesson = rbp_view_workspace(self)->lesson;
  self->pricing = rbp_view_workspace(self)->learn_pricing;
  rbp_lesson_set_runs(self->lesson, runs);
  rbp_board_bind(self->board, self->by_hand);
  rbp_pricing_picture_bind(self->pricing_picture, self->pricing);
  rbp_pricing_notes_bind(self->pricing_notes, self->pricing);
  rbp_playbar_bind(self->pricing_playbar, rbp_pricing_player_playback(self->pricing));
  rbp_playbar_bind(self->runs_playbar, rbp_lesson_runs_playback(runs));
  gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(self->runs_picture), draw_runs, self, NULL);
  rbp_shell_add_group(shell, &(GActionEntry){.name = "model", .state = "false", set_shows_model}, 1, self,
                      NULL, NULL);
  rbp_learn_actions_add(shell, view);
}

static RbpPlayback *playback(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  if (stage_of(self) == STAGE_SEARCH)
    return rbp_pricing_player_playback(self->pricing);
  return stage_of(self) == STAGE_RUNS ? rbp_lesson_runs_playback(rbp_lesson_shown_runs(self->lesson)) : NULL;
}

static void set_shown(RbpView *self, gboolean is_shown) {
  if (!is_shown && playback(self))
    rbp_playback_pause(playback(self));
}

static RbpPricingPlayer *pricing_player(RbpView *self) {
  return RBP_LEARN_VIEW(self)->pricing;
}

static RbpPricingInput *pricing_input(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  if (self->shows_model)
    return NULL;
  if (runs_of(self))
    return rbp_pricing_input_of_round(runs_of(self)->pdata[RBP_RUN_TEXTBOOK], round_of_runs(self));
  return position_of(self) ? rbp_pricing_input_of_position(position_of(self)) : NULL;
}

static gboolean cancel(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  if (self->shows_model)
    return gtk_widget_activate_action(GTK_WIDGET(self), "win.model", NULL);
  return rbp_pricing_player_close(self->pricing) || rbp_board_cancel(self->board);
}

static gboolean can_undo(RbpView *view, RbpUndoDirection direction) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  return !rbp_lesson_shown_runs(self->lesson) &&
         (direction == RBP_UNDO ? rbp_by_hand_can_undo : rbp_by_hand_can_redo)(self->by_hand);
}

static void undo(RbpView *self, RbpUndoDirection direction) {
  (direction == RBP_UNDO ? rbp_by_hand_undo : rbp_by_hand_redo)(RBP_LEARN_VIEW(self)->by_hand);
}

static RbpSubject subjects(RbpView *view) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  if (!position_of(self) && !runs_of(self))
    return 0;
  return RBP_SUBJECTS_OF_ROUNDS | RBP_SUBJECT_CANVAS | RBP_SUBJECT_BLANKET | RBP_SUBJECT_TREE |
         (rbp_pricing_player_steps(self->pricing) ? RBP_SUBJECT_PRICING : 0);
}

static const RbpMask *own_mask(RbpView *view, const char **title) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  *title = runs_of(self) ? _("Lesson") : rbp_by_hand_title(self->by_hand);
  if (runs_of(self))
    return rbp_run_mask(runs_of(self)->pdata[RBP_RUN_TEXTBOOK]);
  return position_of(self) ? position_of(self)->mask : NULL;
}

static RbpExport *export_subject(RbpView *view, RbpSubject subject) {
  RbpLearnView *self = RBP_LEARN_VIEW(view);
  const char *title = NULL;
  own_mask(view, &title);
  g_autoptr(RbpRun) run = runs_of(self) ? rbp_run_ref(runs_of(self)->pdata[RBP_RUN_TEXTBOOK])
                                        : rbp_position_to_run(position_of(self));
  RbpExport *export = rbp_export_new(subject, title);
  rbp_export_add(export, rbp_run_result(run), run);
  return rbp_pricing_player_fill_export(self->pricing, export);
}

static void finalize(GObject *object) {
  RbpLearnView *self = RBP_LEARN_VIEW(object);
  g_clear_pointer(&self->shown, rbp_position_unref);
  G_OBJECT_CLASS(rbp_learn_view_parent_class)->finalize(object);
}

static void bind_children(GtkWidgetClass *widget_class) {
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
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, bar);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, body);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, board_side);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, side);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, restart);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, runs_picture);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, pricing_picture);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, pricing_notes);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, pricing_playbar);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, runs_playbar);
  gtk_widget_class_bind_template_child(widget_class, RbpLearnView, model);
}

static void rbp_learn_view_class_init(RbpLearnViewClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
  RbpViewClass *view_class = RBP_VIEW_CLASS(class);
  G_OBJECT_CLASS(class)->finalize = finalize;
  view_class->bind = bind;
  view_class->set_shown = set_shown;
  view_class->refresh = refresh;
  view_class->cancel = cancel;
  view_class->can_undo = can_undo;
  view_class->undo = undo;
  view_class->subjects = subjects;
  view_class->export = export_subject;
  view_class->focus = focus;
  view_class->playback = playback;
  view_class->pricing_player = pricing_player;
  view_class->pricing_input = pricing_input;
  view_class->own_mask = own_mask;
  g_type_ensure(RBP_TYPE_BOARD);
  g_type_ensure(RBP_TYPE_CANVAS);
  g_type_ensure(RBP_TYPE_COACH_PANEL);
  g_type_ensure(RBP_TYPE_LP_VIEW);
  g_type_ensure(RBP_TYPE_MODEL_PAGE);
  g_type_ensure(RBP_TYPE_NOTICE_BAR);
  g_type_ensure(RBP_TYPE_PLAYBAR);
  g_type_ensure(RBP_TYPE_PRICING_NOTES);
  g_type_ensure(RBP_TYPE_PRICING_PICTURE);
  g_type_ensure(RBP_TYPE_QUESTION_PANEL);
  g_type_ensure(RBP_TYPE_TREE_VIEW);
  gtk_widget_class_set_template_from_resource(widget_class, RBP_RESOURCES "/learn-view.ui");
  bind_children(widget_class);
  gtk_widget_class_bind_template_callback(widget_class, show_pointed);
  gtk_widget_class_bind_template_callback(widget_class, on_answer);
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
