/* K = 1 needs no LP: the best blanket is the best rectangle. */
#pragma once

#include "run/job.h"

/* Finds the best rectangle and records its proof as a root without rounds. FALSE if the search must do it. */
gboolean rbp_solve_single(RbpJob *job, RbpGrid *grid);
