/* Under the rule "fewest", any cover of the least count is an answer. This picks one with a small error. */
#pragma once

#include "run/job.h"

/* A short run of carve lowers the error of the job's best blanket, with no more rectangles. It also runs when
 * the job is out of time. */
void rbp_polish(RbpJob *job);
