#include "state/playback.h"

#define ROUND_SECONDS 0.45
#define LONGEST_SECONDS 30 /* rounds shorten so that a long run plays in this time */
#define TICK_MILLISECONDS 16

struct _RbpPlayback {
  RbpChanging parent_instance;
  int round, rounds;
  gboolean is_growing, is_following;
  double speed;
  double waited; /* on this round, in rounds */
  guint timer;   /* while it plays */
  gint64 ticked;
};

G_DEFINE_FINAL_TYPE(RbpPlayback, rbp_playback, RBP_TYPE_CHANGING)

static void finalize(GObject *object) {
  g_clear_handle_id(&RBP_PLAYBACK(object)->timer, g_source_remove);
  G_OBJECT_CLASS(rbp_playback_parent_class)->finalize(object);
}

static void rbp_playback_class_init(RbpPlaybackClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_playback_init(RbpPlayback *self) {
  self->speed = 1;
}

RbpPlayback *rbp_playback_new(void) {
  return g_object_new(RBP_TYPE_PLAYBACK, NULL);
}

static gboolean on_tick(gpointer data) {
  RbpPlayback *self = data;
  gint64 before = self->ticked;
  self->ticked = g_get_monotonic_time();
  rbp_playback_advance(self, 1e-6 * (double)(self->ticked - before));
  return G_SOURCE_CONTINUE;
}

static void set_playing(RbpPlayback *self, gboolean play) {
  g_clear_handle_id(&self->timer, g_source_remove);
  self->waited = 0;
  self->is_following = !play && self->round == self->rounds;
  self->ticked = g_get_monotonic_time();
  if (play) /* below drawing and input, so that a slow frame cannot starve them */
    self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, TICK_MILLISECONDS, on_tick, self, NULL);
  rbp_changing_emit(self);
}

void rbp_playback_restart(RbpPlayback *self, gboolean play) {
  self->round = self->rounds = 0;
  self->is_growing = TRUE;
  set_playing(self, play);
}

void rbp_playback_set_rounds(RbpPlayback *self, int rounds, gboolean is_growing) {
  if (rounds == self->rounds && is_growing == self->is_growing)
    return;
  self->rounds = rounds;
  self->is_growing = is_growing;
  self->round = self->is_following ? rounds : MIN(MAX(self->round, 1), rounds);
  rbp_changing_emit(self);
}

int rbp_playback_round(RbpPlayback *self) {
  return self->round;
}

int rbp_playback_rounds(RbpPlayback *self) {
  return self->rounds;
}

gboolean rbp_playback_is_playing(RbpPlayback *self) {
  return self->timer != 0;
}

gboolean rbp_playback_is_following(RbpPlayback *self) {
  return self->is_following;
}

void rbp_playback_seek(RbpPlayback *self, int round) {
  self->round = MIN(MAX(round, 1), self->rounds);
  set_playing(self, FALSE);
}

void rbp_playback_toggle(RbpPlayback *self) {
  gboolean play = !rbp_playback_is_playing(self) && self->rounds > 0;
  if (play && self->round == self->rounds)
    self->round = 1;
  set_playing(self, play);
}

void rbp_playback_set_speed(RbpPlayback *self, double speed) {
  self->speed = speed;
}

double rbp_playback_round_seconds(RbpPlayback *self) {
  return MIN(ROUND_SECONDS, (double)LONGEST_SECONDS / MAX(self->rounds, 1)) / self->speed;
}

void rbp_playback_advance(RbpPlayback *self, double seconds) {
  if (!rbp_playback_is_playing(self))
    return;
  self->waited = self->round > 0 ? self->waited + seconds / rbp_playback_round_seconds(self) : 0;
  int steps = (int)MIN(self->waited, self->rounds - self->round);
  self->waited = MIN(self->waited - steps, 1);
  self->round += steps;
  if (self->round == self->rounds && !self->is_growing)
    set_playing(self, FALSE);
  else if (steps > 0)
    rbp_changing_emit(self);
}
