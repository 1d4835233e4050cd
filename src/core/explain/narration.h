/* What happened in a round and why it matters, in a sentence or two made from its numbers. */
#pragma once

#include "run/run.h"

/* Translated. The caller frees it. */
char *rbp_narrate(RbpRun *run, int round);
