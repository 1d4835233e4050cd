/* K = 1 needs no LP: the best blanket is the best rectangle. */
#pragma once

#include "run/job.h"

/* Offers it and proves it, as a root without rounds. FALSE if that is left to the search. */
gboolean rbp_solve_single(RbpJob *job, RbpGrid *grid);
