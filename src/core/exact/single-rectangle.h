/* K = 1 needs no LP: the best blanket is the best rectangle. */
#pragma once

#include "run/job.h"

/* Raises the bound by one pricing at prices of 0: no K rectangles gain more than K times the best. */
void rbp_bound_by_best_rectangle(RbpJob *job, const RbpGrid *grid);

/* If no allowed rectangle holds some required cell, one pricing proves that there is no blanket. Returns
 * whether it did. */
gboolean rbp_prove_unreachable(RbpJob *job, RbpGrid *grid);

/* Finds the best rectangle and records its proof as a root without rounds. FALSE if the search must do it. */
gboolean rbp_solve_single(RbpJob *job, RbpGrid *grid);
