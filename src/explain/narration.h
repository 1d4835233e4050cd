/* What happened in a round and why it matters, in a sentence or two made from its numbers. */
#pragma once

#include "explain/playback-position.h"
#include "run/run.h"

/* The last beat tells of the whole round. Translated. The caller frees it. */
char *rbp_narrate(RbpRun *run, RbpPlaybackPosition position);
