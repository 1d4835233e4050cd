/* Random problems with rules, and a brute force that knows only the rules' definitions. */
#pragma once

#include "model/blanket.h"
#include "model/decision.h"

#define NO_BLANKET G_MAXINT64

RbpRules oracle_random_rules(GRand *random);

/* At most @side pixels a side. The others here take masks of at most 64 pixels. */
RbpProblem *oracle_random_problem(GRand *random, int side);

/* The same with overlap, listed sizes, snapping or "fewest" too. It may not be solvable. */
RbpProblem *oracle_random_pieces(GRand *random, int side);

gboolean oracle_allows_size(const RbpRules *rules, RbpRect rect);

/* The least error, or under "fewest" the least count; or NO_BLANKET. */
RbpScore oracle_optimum(const RbpProblem *problem, int k);

/* The same for the blankets that obey decisions of the kinds that overlap has. They are in pixels, and their
 * cores are not read. */
RbpScore oracle_optimum_under(const RbpProblem *problem, int k, RbpDecisions decisions);

/* The same for one blanket, by the definitions, or NO_BLANKET. */
RbpScore oracle_recount(const RbpProblem *problem, const RbpBlanket *blanket, int k);
