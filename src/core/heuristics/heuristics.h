/* The heuristic methods. Each offers its blankets to the job and records frames; none proves a bound.
 * docs/methods.md describes them. */
#pragma once

#include "run/job.h"

void rbp_solve_sf(RbpJob *job);
void rbp_solve_fast(RbpJob *job);
void rbp_solve_csa(RbpJob *job);
void rbp_solve_carve(RbpJob *job);

/* One short, unrecorded run of carve from the valid cells @start, for the exact search. A @heat of 1 forgets
 * most of the start, and less keeps more of it. */
void rbp_carve_briefly(RbpJob *job, const RbpGrid *grid, const GArray *start, int moves, double heat);

/* The whole method, unrecorded. */
void rbp_carve_fully(RbpJob *job, const RbpGrid *grid);

/* Enough to mend a nearly optimal blanket without losing its layout. */
#define RBP_GENTLE_HEAT 0.2
