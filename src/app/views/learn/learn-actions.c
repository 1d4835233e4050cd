#include "views/learn/learn-actions.h"

#include "actions/open.h"
#include "model/scale.h"
#include "teach/puzzles.h"
#include "teach/replay.h"

#include <glib/gi18n.h>

/* The example that is played when the lesson ends. */
#define FINAL_EXAMPLE "teapot"

typedef struct {
  RbpShell *shell;
  RbpWorkspace *workspace;
  RbpView *view;
  RbpMask *seen;   /* the open mask when the view was last shown */
  RbpRun *attempt; /* the last run that it played in Watch, or took up from there */
} LearnActions;

static RbpByHand *by_hand_of(LearnActions *self) {
  return self->workspace->by_hand;
}

static void begin(LearnActions *self, const char *title, const RbpMask *mask, int k) {
  rbp_lesson_go_to(self->workspace->lesson, -1);
  rbp_by_hand_begin(by_hand_of(self), title, mask, k, NULL, 0);
}

static void begin_open_mask(LearnActions *self) {
  RbpDocument *document = self->workspace->document;
  const RbpMask *open = rbp_document_mask(document);
  g_autoptr(RbpMask) mask =
      rbp_mask_fit(open, rbp_by_hand_suits(open) ? RBP_BY_HAND_MAX_SIDE : RBP_BY_HAND_SCALED_SIDE);
  begin(self, rbp_document_name(document), mask, rbp_explorer_options(self->workspace->explorer)->k);
}

/* Returns whether the open mask has changed since the last call. */
static gboolean note_open_mask(LearnActions *self) {
  const RbpMask *mask = rbp_document_mask(self->workspace->document);
  if (!mask || mask == self->seen)
    return FALSE;
  gboolean has_changed = !self->seen || !rbp_mask_same(mask, self->seen);
  g_clear_pointer(&self->seen, rbp_mask_unref);
  self->seen = rbp_mask_ref(mask);
  return has_changed;
}

static void note_attempt(LearnActions *self, RbpRun *run) {
  RbpRun *before = self->attempt;
  self->attempt = rbp_run_ref(run);
  g_clear_pointer(&before, rbp_run_unref);
}

static void continue_attempt(LearnActions *self) {
  note_attempt(self, rbp_explorer_attempt(self->workspace->explorer));
  note_open_mask(self);
  rbp_lesson_go_to(self->workspace->lesson, -1);
  rbp_by_hand_continue(by_hand_of(self), rbp_document_name(self->workspace->document), self->attempt);
}

/* Takes up an attempt that was opened, or starts on the open mask if that has changed. It does not interrupt
 * the lesson, or an attempt on the same mask. */
static void follow_open_mask(LearnActions *self) {
  RbpRun *attempt = rbp_explorer_attempt(self->workspace->explorer);
  if (attempt && attempt != self->attempt && rbp_lesson_step(self->workspace->lesson) < 0)
    continue_attempt(self);
  const RbpPosition *position = rbp_by_hand_position(by_hand_of(self));
  if (!note_open_mask(self) || rbp_lesson_step(self->workspace->lesson) >= 0 ||
      (position && rbp_mask_same(position->mask, self->seen)))
    return;
  if (rbp_by_hand_suits(self->seen))
    begin_open_mask(self);
  else
    rbp_by_hand_hide(by_hand_of(self));
}

static void on_play_mask(RBP_ACTION) {
  begin_open_mask(data);
}

static void on_puzzle(RBP_ACTION) {
  LearnActions *self = data;
  const RbpPuzzle *puzzle = &rbp_puzzles[CLAMP(g_variant_get_int32(parameter), 0, RBP_PUZZLES - 1)];
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(puzzle->rows);
  note_open_mask(self);
  begin(self, _(puzzle->title), mask, puzzle->k);
  rbp_shell_show(self->shell, rbp_view_info(self->view)->name);
}

static void on_lesson(RBP_ACTION) {
  LearnActions *self = data;
  rbp_lesson_resume(self->workspace->lesson);
  rbp_shell_show(self->shell, rbp_view_info(self->view)->name);
}

static void on_restart_lesson(RBP_ACTION) {
  rbp_lesson_go_to(((LearnActions *)data)->workspace->lesson, 0);
}

static void on_continue_attempt(RBP_ACTION) {
  LearnActions *self = data;
  continue_attempt(self);
  rbp_shell_show(self->shell, rbp_view_info(self->view)->name);
}

static void on_leave_lesson(RBP_ACTION) {
  rbp_lesson_go_to(((LearnActions *)data)->workspace->lesson, -1);
}

static void on_lesson_step(RBP_ACTION) {
  LearnActions *self = data;
  int step = rbp_lesson_step(self->workspace->lesson) + CLAMP(g_variant_get_int32(parameter), -1, 1);
  if (step >= 0)
    rbp_lesson_go_to(self->workspace->lesson, step);
  if (step == RBP_LESSON_STEPS)
    rbp_open_example(self->shell, FINAL_EXAMPLE, (RbpAfterOpening){.action = "watch"});
}

static void on_hint(RBP_ACTION) {
  rbp_by_hand_hint(by_hand_of(data));
}

static void on_do_it(RBP_ACTION) {
  LearnActions *self = data;
  const RbpPrompt *prompt = rbp_lesson_prompt(self->workspace->lesson);
  RbpPlayback *moves = rbp_pricing_player_playback(self->workspace->learn_pricing);
  if (rbp_pricing_player_input(self->workspace->learn_pricing))
    rbp_playback_seek(moves, rbp_playback_round(moves) + 1);
  else if (prompt && prompt->choices[0])
    rbp_lesson_answer(self->workspace->lesson, prompt->right);
  else
    rbp_by_hand_play_suggested(by_hand_of(self));
}

static void on_switch_prices(RBP_ACTION) {
  rbp_by_hand_play(by_hand_of(data), (RbpMove){.kind = RBP_MOVE_SWITCH});
}

static void on_prices(RBP_ACTION) {
  if (g_str_equal(g_variant_get_string(parameter, NULL), "interior") !=
      rbp_by_hand_position(by_hand_of(data))->is_interior)
    on_switch_prices(action, parameter, data);
}

static void on_branch_on(RBP_ACTION) {
  RbpView *view = ((LearnActions *)data)->view;
  rbp_view_class(view)->cancel(view);
  rbp_by_hand_set_by_variable(by_hand_of(data),
                              g_str_equal(g_variant_get_string(parameter, NULL), "variable"));
}

static void on_enter_node(RBP_ACTION) {
  rbp_by_hand_play(by_hand_of(data), (RbpMove){RBP_MOVE_ENTER, .node = g_variant_get_int32(parameter)});
}

static void on_replay(RBP_ACTION) {
  LearnActions *self = data;
  g_autoptr(RbpRun) run = rbp_position_to_run(rbp_by_hand_position(by_hand_of(self)));
  note_attempt(self, run);
  rbp_open_run(self->shell, run, rbp_by_hand_title(by_hand_of(self)));
}

static const GActionEntry entries[] = {
    {.name = "practise-mask", on_play_mask},
    {.name = "puzzle", on_puzzle, "i"},
    {.name = "lesson", on_lesson},
    {.name = "restart-lesson", on_restart_lesson},
    {.name = "continue-attempt", on_continue_attempt},
    {.name = "leave-lesson", on_leave_lesson},
    {.name = "turn", on_lesson_step, "i"},
    {.name = "hint", on_hint},
    {.name = "do-it", on_do_it},
    {.name = "switch-prices", on_switch_prices},
    {.name = "prices", on_prices, "s", "'vertex'"},
    {.name = "branch-on", on_branch_on, "s", "'pair'"},
    {.name = "enter-node", on_enter_node, "i"},
    {.name = "replay", on_replay},
};

static void refresh(LearnActions *self) {
  RbpShell *shell = self->shell;
  if (rbp_shell_view(shell) == self->view)
    follow_open_mask(self);
  RbpByHand *by_hand = by_hand_of(self);
  RbpLesson *lesson = self->workspace->lesson;
  const RbpPosition *position = rbp_by_hand_position(by_hand);
  gboolean is_shown = rbp_shell_view(shell) == self->view,
           is_in_lesson = is_shown && rbp_lesson_step(lesson) >= 0;
  gboolean is_playing = is_shown && position && !rbp_lesson_shown_runs(lesson);
  gboolean is_open = is_playing && position->phase != RBP_PHASE_PROVED && !rbp_lesson_response(lesson);
  gboolean can_switch =
      is_open && position->phase != RBP_PHASE_CHOOSING && rbp_by_hand_allows(by_hand, RBP_MOVE_SWITCH);
  rbp_shell_enable(shell, "practise-mask", is_shown && rbp_document_mask(self->workspace->document));
  rbp_shell_enable(shell, "continue-attempt", rbp_explorer_attempt(self->workspace->explorer) != NULL);
  rbp_shell_enable(shell, "model", is_shown);
  rbp_shell_enable(shell, "restart-lesson", is_in_lesson);
  rbp_shell_enable(shell, "leave-lesson", is_in_lesson);
  rbp_shell_enable(shell, "turn", is_in_lesson);
  rbp_shell_enable(
      shell, "hint",
      is_open &&
          rbp_by_hand_allows(by_hand, position->phase == RBP_PHASE_PRICING ? RBP_MOVE_ADD : RBP_MOVE_BRANCH));
  rbp_shell_enable(shell, "do-it",
                   is_open || (is_shown && (rbp_lesson_shown_runs(lesson) ||
                                            rbp_pricing_player_input(self->workspace->learn_pricing))));
  rbp_shell_enable(shell, "switch-prices", can_switch);
  rbp_shell_enable(shell, "prices", can_switch);
  rbp_shell_enable(shell, "branch-on", is_open);
  rbp_shell_enable(shell, "enter-node", is_open);
  rbp_shell_enable(shell, "replay", is_playing && !is_in_lesson);
  rbp_shell_set_state(shell, "prices",
                      g_variant_new_string(position && position->is_interior ? "interior" : "vertex"));
  rbp_shell_set_state(shell, "branch-on",
                      g_variant_new_string(rbp_by_hand_is_by_variable(by_hand) ? "variable" : "pair"));
}

static void actions_free(gpointer data) {
  g_clear_pointer(&((LearnActions *)data)->seen, rbp_mask_unref);
  g_clear_pointer(&((LearnActions *)data)->attempt, rbp_run_unref);
  g_free(data);
}

void rbp_learn_actions_add(RbpShell *shell, RbpView *view) {
  LearnActions *self = g_new(LearnActions, 1);
  *self = (LearnActions){shell, rbp_shell_workspace(shell), .view = view};
  rbp_shell_add_group(shell, entries, G_N_ELEMENTS(entries), self, G_CALLBACK(refresh), actions_free);
}
