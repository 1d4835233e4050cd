/* The heuristic methods. Each offers its blankets to the job and records frames; none proves a bound.
 * docs/methods.md describes them. */
#pragma once

#include "run/job.h"

void rbp_solve_sf(RbpJob *job);
void rbp_solve_fast(RbpJob *job);
void rbp_solve_csa(RbpJob *job);
void rbp_solve_carve(RbpJob *job);
