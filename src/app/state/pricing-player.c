#include "state/pricing-player.h"

#include "state/background.h"
#include "teach/pricing/search.h"
#include "teach/pricing/words.h"

#include <errno.h>
#include <glib/gi18n.h>

#define FOLD_STEP 2 /* as the playback counts */

struct _RbpPricingPlayer {
  RbpObservable parent_instance;
  RbpActivity *activity;
  RbpPlayback *playback;
  RbpPricingInput *input;
  RbpPricingKind kind;
  GCancellable *searching; /* NULL at other times */
  RbpPricingSteps *steps;
  GArray *choices; /* for each step, 1 + its answer */
  RbpPrompt prompt;
};

G_DEFINE_FINAL_TYPE(RbpPricingPlayer, rbp_pricing_player, RBP_TYPE_OBSERVABLE)

/* One search on its thread. It may outlive the player. */
typedef struct {
  GWeakRef player;
  GCancellable *cancellable;
  RbpPricingInput *input;
  RbpPricingKind kind;
  RbpRect band;
  RbpPricingSteps *steps;
  GError *error;
} Task;

static void stop_searching(RbpPricingPlayer *self) {
  g_cancellable_cancel(self->searching);
  g_clear_object(&self->searching);
}

static void finalize(GObject *object) {
  RbpPricingPlayer *self = RBP_PRICING_PLAYER(object);
  stop_searching(self);
  g_clear_object(&self->activity);
  g_clear_object(&self->playback);
  g_clear_pointer(&self->input, rbp_pricing_input_unref);
  g_clear_pointer(&self->steps, rbp_pricing_steps_unref);
  g_array_unref(self->choices);
  rbp_prompt_clear(&self->prompt);
  G_OBJECT_CLASS(rbp_pricing_player_parent_class)->finalize(object);
}

static void rbp_pricing_player_class_init(RbpPricingPlayerClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void on_step_changed(RbpPricingPlayer *self) {
  if (self->steps) {
    rbp_prompt_clear(&self->prompt);
    self->prompt = rbp_pricing_prompt(self->steps, rbp_pricing_player_index(self));
  }
  rbp_observable_emit(self);
}

static void rbp_pricing_player_init(RbpPricingPlayer *self) {
  self->choices = g_array_new(FALSE, TRUE, sizeof(int));
  self->playback = rbp_playback_new();
  rbp_playback_set_steps(self->playback, RBP_PLAYBACK_PRICING);
  rbp_observable_watch(self->playback, G_CALLBACK(on_step_changed), self);
}

RbpPricingPlayer *rbp_pricing_player_new(RbpActivity *activity) {
  RbpPricingPlayer *self = g_object_new(RBP_TYPE_PRICING_PLAYER, NULL);
  self->activity = g_object_ref(activity);
  return self;
}

/* Shows @reason in place of steps. */
static void drop_steps(RbpPricingPlayer *self, const char *reason) {
  g_clear_pointer(&self->steps, rbp_pricing_steps_unref);
  rbp_prompt_clear(&self->prompt);
  self->prompt = (RbpPrompt){.text = g_strdup(reason)};
  rbp_playback_restart(self->playback, FALSE);
}

/* The playback is given its steps first, so that nobody is shown the last of them on the way. */
static void take_steps(RbpPricingPlayer *self, Task *task) {
  g_clear_pointer(&self->steps, rbp_pricing_steps_unref);
  rbp_playback_set_rounds(self->playback, (int)task->steps->steps->len, FALSE);
  rbp_playback_seek(self->playback, rbp_rect_is_empty(task->band) ? 1 : FOLD_STEP);
  self->steps = g_steal_pointer(&task->steps);
  g_array_set_size(g_array_set_size(self->choices, 0), self->steps->steps->len);
  on_step_changed(self);
}

static void on_searched(gpointer data) {
  g_autofree Task *task = data;
  g_autoptr(RbpPricingPlayer) self = g_weak_ref_get(&task->player);
  if (self && self->searching == task->cancellable) {
    rbp_activity_end(self->activity, self->searching);
    g_clear_object(&self->searching);
    if (g_cancellable_is_cancelled(task->cancellable))
      rbp_pricing_player_close(self);
    else if (task->steps)
      take_steps(self, task);
    else
      drop_steps(self, task->error ? task->error->message : g_strerror(EAGAIN));
  }
  g_weak_ref_clear(&task->player);
  g_object_unref(task->cancellable);
  rbp_pricing_input_unref(task->input);
  g_clear_pointer(&task->steps, rbp_pricing_steps_unref);
  g_clear_error(&task->error);
}

static void search_in_thread(gpointer data, GCancellable *cancellable) {
  Task *task = data;
  task->steps = rbp_pricing_search(task->input, task->kind, task->band, cancellable, &task->error);
}

static void search(RbpPricingPlayer *self, RbpRect band) {
  stop_searching(self);
  if (!self->input)
    return;
  self->searching = rbp_activity_begin(self->activity);
  Task *task = g_new(Task, 1);
  *task = (Task){
      .cancellable = g_object_ref(self->searching), rbp_pricing_input_ref(self->input), self->kind, band};
  g_weak_ref_init(&task->player, self);
  rbp_background_run(search_in_thread, task, task->cancellable, on_searched);
}

void rbp_pricing_player_open(RbpPricingPlayer *self, const RbpPricingInput *input) {
  if (!input && !self->input)
    return;
  RbpPricingInput *before = self->input;
  self->input = input ? rbp_pricing_input_ref(input) : NULL;
  search(self, (RbpRect){0});
  drop_steps(self, _("Searching…"));
  g_clear_pointer(&before, rbp_pricing_input_unref);
}

gboolean rbp_pricing_player_close(RbpPricingPlayer *self) {
  gboolean was_open = self->input != NULL;
  rbp_pricing_player_open(self, NULL);
  return was_open;
}

const RbpPricingInput *rbp_pricing_player_input(RbpPricingPlayer *self) {
  return self->input;
}

RbpPricingKind rbp_pricing_player_kind(RbpPricingPlayer *self) {
  return self->kind;
}

void rbp_pricing_player_set_kind(RbpPricingPlayer *self, RbpPricingKind kind) {
  if (kind == self->kind)
    return;
  self->kind = kind;
  rbp_pricing_player_open(self, self->input);
}

void rbp_pricing_player_choose_band(RbpPricingPlayer *self, RbpRect pixels) {
  if (self->kind == RBP_PRICING_SWEEP)
    search(self, pixels);
}

const RbpPricingSteps *rbp_pricing_player_steps(RbpPricingPlayer *self) {
  return self->steps;
}

RbpExport *rbp_pricing_player_fill_export(RbpPricingPlayer *self, RbpExport *export) {
  export->pricing = self->steps ? rbp_pricing_steps_ref(self->steps) : NULL;
  export->pricing_step = rbp_pricing_player_index(self);
  return export;
}

RbpPlayback *rbp_pricing_player_playback(RbpPricingPlayer *self) {
  return self->playback;
}

int rbp_pricing_player_index(RbpPricingPlayer *self) {
  return MAX(rbp_playback_round(self->playback), 1) - 1;
}

gboolean rbp_pricing_player_is_at_end(RbpPricingPlayer *self) {
  return self->steps && rbp_playback_round(self->playback) == (int)self->steps->steps->len;
}

const RbpPrompt *rbp_pricing_player_prompt(RbpPricingPlayer *self) {
  return &self->prompt;
}

void rbp_pricing_player_answer(RbpPricingPlayer *self, int choice) {
  if (!rbp_prompt_offers(&self->prompt, choice) || rbp_pricing_player_choice(self) >= 0)
    return;
  g_array_index(self->choices, int, rbp_pricing_player_index(self)) = 1 + choice;
  rbp_playback_pause(self->playback);
  rbp_observable_emit(self);
}

int rbp_pricing_player_choice(RbpPricingPlayer *self) {
  return self->steps ? g_array_index(self->choices, int, rbp_pricing_player_index(self)) - 1 : -1;
}
