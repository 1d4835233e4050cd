/* From the master's fractional solution to whole blankets, which are offered to the job. */
#pragma once

#include "exact/master/master.h"

/* Takes the columns by falling weight, skipping those that overlap. Cheap enough for every round. If the
 * options allow carve, that many @moves of it follow. */
void rbp_round_greedily(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                        const RbpSolution *solution, int moves);

/* Solves a 0/1 program over the heaviest columns. */
void rbp_round_exactly(RbpJob *job, const RbpGrid *grid, const RbpSubproblem *subproblem,
                       const RbpSolution *solution);
