/* Advice on the size of a mask, and on its rules. It is translated, and the caller frees it. */
#pragma once

#include "run/run.h"

/* The longest side of a mask that these options solve within seconds. */
int rbp_advise_side(const RbpOptions *options);

/* A warning if a simplex master has no hope of finishing on @mask; otherwise NULL. */
char *rbp_advise_against_simplex(const RbpOptions *options, const RbpMask *mask);

/* For a result without a blanket: why it has none, and which rule to loosen. */
char *rbp_advise_loosening(const RbpResult *result);
