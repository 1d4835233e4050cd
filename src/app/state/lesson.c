#include "state/lesson.h"

#include <glib/gi18n.h>

struct _RbpLesson {
  RbpObservable parent_instance;
  RbpByHand *by_hand;
  RbpPricingPlayer *pricing;
  RbpLessonRuns *runs;
  int step, bookmark, choice;
  gboolean has_searched; /* the step's search has been followed to its end */
  RbpPosition *start;    /* of the step; NULL until it is ready */
  RbpPrompt prompt;
  char *response;
};

G_DEFINE_FINAL_TYPE(RbpLesson, rbp_lesson, RBP_TYPE_OBSERVABLE)

static void clear_step(RbpLesson *self) {
  g_clear_pointer(&self->start, rbp_position_unref);
  g_clear_pointer(&self->response, g_free);
  rbp_prompt_clear(&self->prompt);
  self->choice = -1;
  self->has_searched = FALSE;
}

static void finalize(GObject *object) {
  clear_step(RBP_LESSON(object));
  g_clear_object(&RBP_LESSON(object)->by_hand);
  g_clear_object(&RBP_LESSON(object)->pricing);
  g_clear_object(&RBP_LESSON(object)->runs);
  G_OBJECT_CLASS(rbp_lesson_parent_class)->finalize(object);
}

static void rbp_lesson_class_init(RbpLessonClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_lesson_init(RbpLesson *self) {
  self->step = self->choice = -1;
}

static gboolean is_done(RbpLesson *self, RbpAsk ask, const RbpPosition *now) {
  if (rbp_ask_is_search(ask))
    return self->has_searched |= rbp_pricing_player_is_at_end(self->pricing);
  if (ask == RBP_ASK_QUESTION)
    return self->choice >= 0;
  return ask == RBP_ASK_PROOF ? now->phase == RBP_PHASE_PROVED : now != self->start;
}

/* A step's text describes particular positions, so only the kind of move that it asks for is allowed. */
static void restrict_moves(RbpLesson *self, RbpAsk ask) {
  static const guint kinds[] = {[RBP_ASK_COLUMN] = 1U << RBP_MOVE_ADD,
                                [RBP_ASK_SWITCH] = 1U << RBP_MOVE_SWITCH,
                                [RBP_ASK_BRANCH] = 1U << RBP_MOVE_BRANCH,
                                [RBP_ASK_PROOF] = RBP_ANY_MOVE,
                                [RBP_ASK_BISECTION] = 0};
  if (self->response)
    rbp_by_hand_restrict(self->by_hand, 0, _("This step is done. Press Next to go on."));
  else
    rbp_by_hand_restrict(self->by_hand, kinds[ask],
                         kinds[ask] || rbp_ask_is_search(ask) ? _("This step asks for something else.")
                                                              : _("Answer the question first."));
}

static char *response_new(RbpLesson *self, const RbpPosition *now) {
  GString *text = g_string_new(NULL);
  if (self->choice >= 0)
    rbp_prompt_judge(&self->prompt, self->choice, text);
  rbp_lesson_steps[self->step].respond(text, self->start, now);
  return g_string_free(text, FALSE);
}

static void open_search(RbpLesson *self, RbpAsk ask) {
  g_autoptr(RbpPricingInput) input = rbp_pricing_input_of_position(self->start);
  rbp_pricing_player_set_kind(self->pricing,
                              ask == RBP_ASK_SWEEP ? RBP_PRICING_SWEEP : RBP_PRICING_BISECTION);
  rbp_pricing_player_open(self->pricing, input);
}

static void refresh_on_board(RbpLesson *self) {
  const RbpPosition *now = rbp_by_hand_position(self->by_hand);
  if (self->step < 0 || !rbp_lesson_steps[self->step].board || !now ||
      (!self->start && rbp_by_hand_is_busy(self->by_hand)))
    return;
  const RbpLessonStep *step = &rbp_lesson_steps[self->step];
  if (!self->start) {
    self->start = rbp_position_ref(now);
    self->prompt = step->prompt(now);
    rbp_by_hand_limit_undo(self->by_hand, TRUE);
    if (rbp_ask_is_search(step->ask))
      open_search(self, step->ask);
  }
  gboolean was_done = self->response != NULL;
  g_clear_pointer(&self->response, g_free);
  if (is_done(self, step->ask, now))
    self->response = response_new(self, now);
  else if (was_done) /* undone */
    self->choice = -1;
  restrict_moves(self, step->ask);
  rbp_observable_emit(self);
}

static void on_pricing_changed(RbpLesson *self) {
  if (self->start && rbp_ask_is_search(rbp_lesson_steps[self->step].ask))
    refresh_on_board(self);
}

static void refresh_on_runs(RbpLesson *self) {
  if (rbp_lesson_shown_runs(self) && self->choice >= 0 && !self->response &&
      rbp_lesson_runs_list(self->runs)) {
    RbpPlayback *playback = rbp_lesson_runs_playback(self->runs);
    GString *text = g_string_new(NULL);
    rbp_prompt_judge(&self->prompt, self->choice, text);
    int round = rbp_lesson_steps[self->step].respond_to_runs(text, rbp_lesson_runs_list(self->runs));
    self->response = g_string_free(text, FALSE);
    rbp_playback_seek(playback, round);
    if (round == 0)
      rbp_playback_toggle(playback);
  }
  rbp_observable_emit(self);
}

RbpLesson *rbp_lesson_new(RbpByHand *by_hand, RbpPricingPlayer *pricing) {
  RbpLesson *self = g_object_new(RBP_TYPE_LESSON, NULL);
  self->by_hand = g_object_ref(by_hand);
  self->pricing = g_object_ref(pricing);
  rbp_observable_watch(by_hand, G_CALLBACK(refresh_on_board), self);
  rbp_observable_watch(pricing, G_CALLBACK(on_pricing_changed), self);
  return self;
}

void rbp_lesson_set_runs(RbpLesson *self, RbpLessonRuns *runs) {
  self->runs = g_object_ref(runs);
  rbp_observable_watch(runs, G_CALLBACK(refresh_on_runs), self);
}

RbpLessonRuns *rbp_lesson_shown_runs(RbpLesson *self) {
  return self->step >= 0 && !rbp_lesson_steps[self->step].board ? self->runs : NULL;
}

const char *rbp_lesson_bookmark(RbpLesson *self) {
  return rbp_lesson_steps[self->bookmark].name;
}

void rbp_lesson_set_bookmark(RbpLesson *self, const char *name) {
  for (int step = 0; step < RBP_LESSON_STEPS; step++)
    if (g_str_equal(name, rbp_lesson_steps[step].name))
      self->bookmark = step;
}

void rbp_lesson_resume(RbpLesson *self) {
  if (self->step < 0)
    rbp_lesson_go_to(self, self->bookmark);
}

int rbp_lesson_step(RbpLesson *self) {
  return self->step;
}

static void set_up(RbpLesson *self, const RbpLessonStep *step) {
  g_autoptr(RbpMask) mask = rbp_mask_new_from_rows(step->board->rows);
  rbp_by_hand_restrict(self->by_hand, 0, "");
  rbp_by_hand_begin(self->by_hand, _("Lesson"), mask, step->board->k, step->board->columns,
                    MAX(step->columns, 0));
  if (step->columns == RBP_ALL_COLUMNS)
    rbp_by_hand_demonstrate(self->by_hand, (RbpRect){0});
  rbp_by_hand_set_by_variable(self->by_hand, FALSE);
}

void rbp_lesson_go_to(RbpLesson *self, int step) {
  gboolean keeps_branch =
      self->response && step == self->step + 1 && rbp_lesson_steps[self->step].ask == RBP_ASK_BRANCH;
  RbpLessonRuns *left = rbp_lesson_shown_runs(self);
  clear_step(self);
  self->step = step >= 0 && step < RBP_LESSON_STEPS ? step : -1;
  self->bookmark = step < 0 ? self->bookmark : MAX(self->step, 0);
  if (self->step < 0) {
    rbp_by_hand_restrict(self->by_hand, RBP_ANY_MOVE, NULL);
    rbp_by_hand_limit_undo(self->by_hand, FALSE);
  } else if (rbp_lesson_shown_runs(self)) {
    self->prompt = rbp_lesson_steps[step].prompt(NULL);
    rbp_lesson_runs_rewind(self->runs);
  } else if (keeps_branch) {
    refresh_on_board(self);
  } else {
    set_up(self, &rbp_lesson_steps[step]);
  }
  if (left)
    rbp_playback_pause(rbp_lesson_runs_playback(left));
  rbp_pricing_player_close(self->pricing);
  rbp_observable_emit(self);
}

const RbpPrompt *rbp_lesson_prompt(RbpLesson *self) {
  return self->prompt.text ? &self->prompt : NULL;
}

void rbp_lesson_answer(RbpLesson *self, int choice) {
  if (self->choice >= 0 || !rbp_prompt_offers(&self->prompt, choice))
    return;
  self->choice = choice;
  if (rbp_lesson_shown_runs(self)) {
    refresh_on_runs(self);
    return;
  }
  if (rbp_lesson_steps[self->step].ask == RBP_ASK_AND_ADD)
    rbp_by_hand_demonstrate(self->by_hand, self->prompt.marked);
  rbp_by_hand_clear_remark(self->by_hand);
}

int rbp_lesson_choice(RbpLesson *self) {
  return self->choice;
}

const char *rbp_lesson_response(RbpLesson *self) {
  return self->response;
}
