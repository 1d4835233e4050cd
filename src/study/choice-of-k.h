/* What a sweep says about the choice of K. Each function takes the RbpCase of one problem and method, by
 * ascending K. */
#pragma once

#include "study/case.h"

/* The knee, where more rectangles begin to help less: the index of the case that lies furthest below the
 * straight line from the first blanket to the last; or -1. */
int rbp_sweep_knee(const GPtrArray *cases);

/* The index of the first case whose error is at most @percent of the error of covering nothing, or -1. */
int rbp_sweep_fewest(const GPtrArray *cases, double percent);

/* That answer in words, and whether it is proved. It is translated, and the caller frees it. */
char *rbp_sweep_advise_fewest(const GPtrArray *cases, double percent);
