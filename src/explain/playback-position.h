/* A place in the playback of a run. */
#pragma once

/* A round of column generation is shown in three beats. A heuristic's round has just the last. */
typedef enum {
  RBP_BEAT_MASTER,  /* the master's weights shift */
  RBP_BEAT_PRICES,  /* the prices change */
  RBP_BEAT_COLUMNS, /* the new columns appear and move into the master; the round is complete */
  RBP_BEATS,
} RbpBeat;

typedef struct {
  int round; /* from 1 */
  RbpBeat beat;
} RbpPlaybackPosition;

static inline RbpPlaybackPosition rbp_playback_position_after(int round) {
  return (RbpPlaybackPosition){round, RBP_BEAT_COLUMNS};
}
