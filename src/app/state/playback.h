/* The one cursor that canvas, charts, tree and narration follow, and the clock that moves it. */
#pragma once

#include "explain/playback-position.h"
#include "state/observable.h"

#define RBP_TYPE_PLAYBACK (rbp_playback_get_type())
G_DECLARE_FINAL_TYPE(RbpPlayback, rbp_playback, RBP, PLAYBACK, RbpObservable)

RbpPlayback *rbp_playback_new(void);

/* Empties it for a new run. If it is not to @play, the cursor stays on the latest round until it is moved. */
void rbp_playback_restart(RbpPlayback *self, gboolean play);

/* Tells it how many rounds there are by now, and whether more may come. */
void rbp_playback_set_rounds(RbpPlayback *self, int rounds, gboolean is_growing);

/* What it steps through: whole rounds, which is the default; each round's three beats; a proof's leaves; or
 * the steps of pricing. */
typedef enum {
  RBP_PLAYBACK_ROUNDS,
  RBP_PLAYBACK_BEATS,
  RBP_PLAYBACK_LEAVES,
  RBP_PLAYBACK_PRICING
} RbpPlaybackSteps;

void rbp_playback_set_steps(RbpPlayback *self, RbpPlaybackSteps steps);
RbpPlaybackSteps rbp_playback_steps(RbpPlayback *self);

/* Playing waits before a round for which @is_ready returns FALSE. Seeking does not. @is_ready may be NULL. */
typedef gboolean (*RbpRoundTest)(gpointer data, int round);

void rbp_playback_set_readiness(RbpPlayback *self, RbpRoundTest is_ready, gpointer data);

/* From 1 to the number of rounds, or 0 while there are none. */
int rbp_playback_round(RbpPlayback *self);
int rbp_playback_rounds(RbpPlayback *self);

RbpPlaybackPosition rbp_playback_position(RbpPlayback *self);

gboolean rbp_playback_is_playing(RbpPlayback *self);

/* Whether the cursor stays on the latest round. */
gboolean rbp_playback_is_following(RbpPlayback *self);

/* Pauses at the end of that round, or of the nearest that exists. */
void rbp_playback_seek(RbpPlayback *self, int round);

/* Pauses so many beats further on, or back if @beats is negative. */
void rbp_playback_step_beats(RbpPlayback *self, int beats);

void rbp_playback_pause(RbpPlayback *self);

/* Playing from the end starts again. */
void rbp_playback_toggle(RbpPlayback *self);

/* At 1, a whole run takes about ten seconds. */
void rbp_playback_set_speed(RbpPlayback *self, double speed);

/* How long a round is shown at the current speed. */
double rbp_playback_round_seconds(RbpPlayback *self);

/* The same for each step that it plays: a beat, or a round if beats would be too short to see. */
double rbp_playback_step_seconds(RbpPlayback *self);

/* Lets time pass. While it plays, it calls this itself from the main loop. */
void rbp_playback_advance(RbpPlayback *self, double seconds);
