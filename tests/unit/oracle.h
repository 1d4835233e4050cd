/* Random problems with rules, and a brute force that knows only the rules' definitions. */
#pragma once

#include "model/blanket.h"

#define NO_BLANKET G_MAXINT64

RbpRules oracle_random_rules(GRand *random);

/* At most @side pixels a side. The others here take masks of at most 64 pixels. */
RbpProblem *oracle_random_problem(GRand *random, int side);

gboolean oracle_allows_size(const RbpRules *rules, RbpRect rect);

/* The least error, or NO_BLANKET. */
RbpScore oracle_optimum(const RbpProblem *problem, int k);

/* The blanket's error by the definitions, or NO_BLANKET. */
RbpScore oracle_recount(const RbpProblem *problem, const RbpBlanket *blanket, int k);
