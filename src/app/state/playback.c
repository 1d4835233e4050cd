#include "state/playback.h"

#define RUN_SECONDS 10
#define LONGEST_BEAT_SECONDS 0.8 /* so a run of very few rounds ends sooner */
#define SHORTEST_BEAT_SECONDS 0.06
#define TICK_MILLISECONDS 16

struct _RbpPlayback {
  RbpObservable parent_instance;
  int round, rounds;
  RbpBeat beat;
  RbpPlaybackSteps steps;
  gboolean is_growing, is_following;
  double speed;
  double waited; /* on this step, in steps */
  guint timer;   /* while it plays */
  gint64 ticked;
  RbpRoundTest is_ready;
  gpointer readiness_data;
};

G_DEFINE_FINAL_TYPE(RbpPlayback, rbp_playback, RBP_TYPE_OBSERVABLE)

static void finalize(GObject *object) {
  g_clear_handle_id(&RBP_PLAYBACK(object)->timer, g_source_remove);
  G_OBJECT_CLASS(rbp_playback_parent_class)->finalize(object);
}

static void rbp_playback_class_init(RbpPlaybackClass *class) {
  G_OBJECT_CLASS(class)->finalize = finalize;
}

static void rbp_playback_init(RbpPlayback *self) {
  self->speed = 1;
  self->beat = RBP_BEAT_COLUMNS;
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

static gboolean has_beats(const RbpPlayback *self) {
  return self->steps == RBP_PLAYBACK_BEATS;
}

static gboolean is_at_end(const RbpPlayback *self) {
  return self->round == self->rounds && self->beat == RBP_BEAT_COLUMNS;
}

/* Goes on by @count beats, or back, as far as there are any. */
static void move(RbpPlayback *self, gint64 count) {
  gint64 last = (gint64)self->rounds * RBP_BEATS - 1,
         place = ((gint64)self->round - 1) * RBP_BEATS + self->beat + count;
  if (self->rounds == 0)
    return;
  place = CLAMP(place, 0, last);
  self->round = (int)(place / RBP_BEATS) + 1;
  self->beat = has_beats(self) ? place % RBP_BEATS : RBP_BEAT_COLUMNS;
}

static void set_playing(RbpPlayback *self, gboolean play) {
  g_clear_handle_id(&self->timer, g_source_remove);
  self->waited = 0;
  self->is_following = !play && is_at_end(self);
  self->ticked = g_get_monotonic_time();
  if (play) /* below drawing and input, so that a slow frame cannot starve them */
    self->timer = g_timeout_add_full(G_PRIORITY_DEFAULT_IDLE, TICK_MILLISECONDS, on_tick, self, NULL);
  rbp_observable_emit(self);
}

void rbp_playback_restart(RbpPlayback *self, gboolean play) {
  self->round = self->rounds = 0;
  self->beat = RBP_BEAT_COLUMNS;
  self->is_growing = TRUE;
  set_playing(self, play);
}

void rbp_playback_set_rounds(RbpPlayback *self, int rounds, gboolean is_growing) {
  if (rounds == self->rounds && is_growing == self->is_growing)
    return;
  if (self->round == 0 && rounds > 0 && !self->is_following && has_beats(self))
    self->beat = RBP_BEAT_MASTER;
  self->rounds = rounds;
  self->is_growing = is_growing;
  self->round = self->is_following ? rounds : MIN(MAX(self->round, 1), rounds);
  rbp_observable_emit(self);
}

void rbp_playback_set_steps(RbpPlayback *self, RbpPlaybackSteps steps) {
  self->steps = steps;
  self->beat = has_beats(self) ? self->beat : RBP_BEAT_COLUMNS;
}

void rbp_playback_set_readiness(RbpPlayback *self, RbpRoundTest is_ready, gpointer data) {
  self->is_ready = is_ready;
  self->readiness_data = data;
}

RbpPlaybackSteps rbp_playback_steps(RbpPlayback *self) {
  return self->steps;
}

RbpPlaybackPosition rbp_playback_position(RbpPlayback *self) {
  return (RbpPlaybackPosition){self->round, self->beat};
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
  self->beat = RBP_BEAT_COLUMNS;
  set_playing(self, FALSE);
}

void rbp_playback_step_beats(RbpPlayback *self, int beats) {
  move(self, (gint64)beats * (has_beats(self) ? 1 : RBP_BEATS));
  set_playing(self, FALSE);
}

void rbp_playback_pause(RbpPlayback *self) {
  if (rbp_playback_is_playing(self))
    set_playing(self, FALSE);
}

void rbp_playback_toggle(RbpPlayback *self) {
  gboolean play = !rbp_playback_is_playing(self) && self->rounds > 0;
  if (play && is_at_end(self))
    move(self, -(gint64)self->rounds * RBP_BEATS);
  set_playing(self, play);
}

void rbp_playback_set_speed(RbpPlayback *self, double speed) {
  self->speed = speed;
}

double rbp_playback_round_seconds(RbpPlayback *self) {
  if (self->steps == RBP_PLAYBACK_PRICING)
    return LONGEST_BEAT_SECONDS / self->speed;
  double longest = LONGEST_BEAT_SECONDS * (has_beats(self) ? RBP_BEATS : 1);
  return MIN(longest, (double)RUN_SECONDS / MAX(self->rounds, 1)) / self->speed;
}

static gboolean plays_beats(RbpPlayback *self) {
  return has_beats(self) && rbp_playback_round_seconds(self) / RBP_BEATS >= SHORTEST_BEAT_SECONDS;
}

double rbp_playback_step_seconds(RbpPlayback *self) {
  return rbp_playback_round_seconds(self) / (plays_beats(self) ? RBP_BEATS : 1);
}

void rbp_playback_advance(RbpPlayback *self, double seconds) {
  if (!rbp_playback_is_playing(self))
    return;
  RbpPlaybackPosition before = rbp_playback_position(self);
  self->waited = self->round > 0 ? self->waited + seconds / rbp_playback_step_seconds(self) : 0;
  int steps = (int)MIN(self->waited, G_MAXINT);
  if (steps > 0 && !is_at_end(self)) {
    self->waited -= steps;
    move(self, plays_beats(self) ? steps : (gint64)steps * RBP_BEATS + RBP_BEAT_COLUMNS - self->beat);
  }
  for (; self->round > before.round && self->is_ready && !self->is_ready(self->readiness_data, self->round);
       self->round--) {
    self->beat = RBP_BEAT_COLUMNS;
    self->waited = 1;
  }
  self->waited = MIN(self->waited, 1); /* time spent waiting for the solver is not made up for */
  if (is_at_end(self) && !self->is_growing)
    set_playing(self, FALSE);
  else if (self->round != before.round || self->beat != before.beat)
    rbp_observable_emit(self);
}
