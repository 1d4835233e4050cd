/* Advice on the choice of K, and on the size of a mask. It is translated, and the caller frees it. */
#pragma once

#include "run/run.h"

/* The fewest rectangles for an error of at most @percent of the shape, and whether that is proved. @runs are
 * finished, on one mask, and by ascending K. */
char *rbp_advise_fewest(const GPtrArray *runs, double percent);

/* The longest side of a mask that these options solve within seconds. */
int rbp_advise_side(const RbpOptions *options);

/* A warning if a simplex master has no hope of finishing on @mask; otherwise NULL. */
char *rbp_advise_against_simplex(const RbpOptions *options, const RbpMask *mask);

/* For a result without a blanket: why it has none, and which rule to loosen. */
char *rbp_advise_loosening(const RbpResult *result);
