#include "state/lesson.h"

#include "explain/words.h"

#include <glib/gi18n.h>

struct _RbpLesson {
  RbpObservable parent_instance;
  RbpByHand *by_hand;
  int step, choice;
  RbpPosition *start; /* of the step; NULL until it is ready */
  RbpPrompt prompt;
  char *response;
};

G_DEFINE_FINAL_TYPE(RbpLesson, rbp_lesson, RBP_TYPE_OBSERVABLE)

static void clear_step(RbpLesson *self) {
  g_clear_pointer(&self->start, rbp_position_unref);
  g_clear_pointer(&self->response, g_free);
  rbp_prompt_clear(&self->prompt);
  self->choice = -1;
}

static void finalize(GObject *object) {
  clear_step(RBP_LESSON(object));
  g_clear_object(&RBP_LESSON(object)->by_hand);
  G_OBJECT_CLASS(rbp_lesson_parent_class)->finalize(object);
}

static void rbp_lesson_class_init(RbpLessonClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_lesson_init(RbpLesson *self) {
  self->step = self->choice = -1;
}

static gboolean is_done(RbpLesson *self, RbpAsk ask, const RbpPosition *now) {
  if (ask == RBP_ASK_QUESTION)
    return self->choice >= 0;
  return ask == RBP_ASK_PROOF ? now->phase == RBP_PHASE_PROVED : now != self->start;
}

/* A step's text describes particular positions, so only the kind of move that it asks for is allowed. */
static void restrict_moves(RbpLesson *self, RbpAsk ask) {
  static const guint kinds[] = {[RBP_ASK_COLUMN] = 1U << RBP_MOVE_ADD,
                                [RBP_ASK_SWITCH] = 1U << RBP_MOVE_SWITCH,
                                [RBP_ASK_BRANCH] = 1U << RBP_MOVE_BRANCH,
                                [RBP_ASK_PROOF] = RBP_ANY_MOVE};
  if (self->response)
    rbp_by_hand_restrict(self->by_hand, 0, _("This step is done. Press Next to go on."));
  else
    rbp_by_hand_restrict(self->by_hand, kinds[ask],
                         kinds[ask] ? _("This step asks for something else.")
                                    : _("Answer the question first."));
}

static char *response_new(RbpLesson *self, const RbpPosition *now) {
  GString *text = g_string_new(NULL);
  if (self->choice >= 0)
    rbp_append_sentence(text, "%s", self->choice == self->prompt.right ? _("Right.") : _("Not quite."));
  rbp_lesson_steps[self->step].respond(text, self->start, now);
  return g_string_free(text, FALSE);
}

static void refresh(RbpLesson *self) {
  const RbpPosition *now = rbp_by_hand_position(self->by_hand);
  if (self->step < 0 || !now || (!self->start && rbp_by_hand_is_busy(self->by_hand)))
    return;
  const RbpLessonStep *step = &rbp_lesson_steps[self->step];
  if (!self->start) {
    self->start = rbp_position_ref(now);
    self->prompt = step->prompt(now);
    rbp_by_hand_limit_undo(self->by_hand, TRUE);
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

RbpLesson *rbp_lesson_new(RbpByHand *by_hand) {
  RbpLesson *self = g_object_new(RBP_TYPE_LESSON, NULL);
  self->by_hand = g_object_ref(by_hand);
  rbp_observable_watch(by_hand, G_CALLBACK(refresh), self);
  return self;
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
  clear_step(self);
  self->step = step >= 0 && step < RBP_LESSON_STEPS ? step : -1;
  if (self->step < 0) {
    rbp_by_hand_restrict(self->by_hand, RBP_ANY_MOVE, NULL);
    rbp_by_hand_limit_undo(self->by_hand, FALSE);
    rbp_observable_emit(self);
  } else if (keeps_branch) {
    refresh(self);
  } else {
    set_up(self, &rbp_lesson_steps[step]);
  }
}

const RbpPrompt *rbp_lesson_prompt(RbpLesson *self) {
  return self->start ? &self->prompt : NULL;
}

void rbp_lesson_answer(RbpLesson *self, int choice) {
  if (!self->start || self->choice >= 0 || choice < 0 || choice >= RBP_MAX_CHOICES ||
      !self->prompt.choices[choice])
    return;
  RbpAsk ask = rbp_lesson_steps[self->step].ask;
  self->choice = choice;
  if (ask != RBP_ASK_QUESTION)
    rbp_by_hand_demonstrate(self->by_hand, ask == RBP_ASK_AND_ADD ? self->prompt.marked : (RbpRect){0});
  rbp_by_hand_clear_remark(self->by_hand);
}

int rbp_lesson_choice(RbpLesson *self) {
  return self->choice;
}

const char *rbp_lesson_response(RbpLesson *self) {
  return self->response;
}
